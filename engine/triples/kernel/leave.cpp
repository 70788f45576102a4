#include "triples/kernel/leave.hpp"

#include <algorithm>

#include "support/cpu.hpp"

namespace trigon::counting {
namespace {

constexpr PointSet above(int point) {
  return ~PointSet{1} << point;
}

Branch narrowest_pair_in(const Leave& leave) {
  Branch best;
  int fewest = max_leave_points;
  for (PointSet xs = leave.live(); xs != 0;) {
    const int x = take_least(xs);
    for (PointSet ys = leave.partners(x) & above(x); ys != 0;) {
      const int y = take_least(ys);
      const PointSet thirds = leave.thirds(x, y);
      const int count = std::popcount(thirds);
      if (count <= 1) return {x, y, thirds};
      if (count < fewest) {
        fewest = count;
        best = {x, y, thirds};
      }
    }
  }
  return best;
}

Branch narrowest_pair_on(const Leave& leave, int x) {
  Branch best{x, x, ~PointSet{0}};
  for (PointSet ys = leave.partners(x); ys != 0;) {
    const int y = take_least(ys);
    const PointSet thirds = leave.thirds(x, y);
    if (std::popcount(thirds) < std::popcount(best.thirds)) best = {x, y, thirds};
  }
  return best;
}

int bulk_of(const Leave& leave) {
  int pairs = 0;
  int extra_thirds = 0;
  for (int x = 0; x < leave.points(); ++x) {
    for (PointSet ys = leave.partners(x) & above(x); ys != 0;) {
      const int count = std::popcount(leave.thirds(x, take_least(ys)));
      if (count == 0) return -1;
      ++pairs;
      extra_thirds += count - 1;
    }
  }
  // Fitted to triple systems and Latin squares: the spare triples, and 4 for each of up to 40 blocks to go.
  return (extra_thirds + 4 * std::min(pairs, 120)) / 3;
}

}  // namespace

GroupType smallest_first(const GroupType& type) {
  std::vector<int> sizes = type.sizes();
  std::ranges::sort(sizes);
  return GroupType(std::move(sizes));
}

// The blocks still to come on x pair off its partners, and never pair two of one group. So no group holds
// more than half of them, and a group that holds exactly half meets every one of those blocks.
bool tighten_leave(Leave& leave) {
  for (PointSet xs = leave.live_; xs != 0;) {
    const int x = take_least(xs);
    const int degree = std::popcount(leave.rows_[x]);
    if (degree % 2 != 0) return false;
    for (const PointSet* group = leave.large_groups_.data(); *group != 0; ++group) {
      const int share = 2 * std::popcount(leave.rows_[x] & *group);
      if (share > degree) return false;
      if (share < degree || leave.must_meet_[x] != ~PointSet{0}) continue;
      leave.restricted_ = true;
      leave.must_meet_[x] = *group;
      for (PointSet ys = leave.live_ & ~*group; ys != 0;) leave.satisfies_[take_least(ys)] &= ~only(x);
    }
  }
  return true;
}

Leave::Leave(const Groups& groups, std::span<const Block> blocks) : points_(groups.points()) {
  Sets members{};
  const PointSet all = ~above(points_ - 1);
  for (int x = 0; x < points_; ++x) members[groups.group_of(x)] |= only(x);
  for (int x = 0; x < points_; ++x) rows_[x] = all & ~members[groups.group_of(x)];
  // With three groups every block meets each of them, so tighten() would learn nothing.
  for (int group = 0, next = 0; group < groups.type().group_count() && groups.type().group_count() > 3;
       ++group) {
    if (groups.type().sizes()[group] > 1) large_groups_[next++] = members[group];
  }
  must_meet_.fill(~PointSet{0});
  satisfies_.fill(~PointSet{0});
  for (const auto& [x, y, z] : blocks) {
    rows_[x] ^= only(y) | only(z);
    rows_[y] ^= only(x) | only(z);
    rows_[z] ^= only(x) | only(y);
  }
  for (int x = 0; x < points_; ++x) live_ |= rows_[x] != 0 ? only(x) : 0;
}

Leave::Leave(std::span<const PointSet> rows) : points_(static_cast<int>(rows.size())) {
  std::ranges::copy(rows, rows_.begin());
  must_meet_.fill(~PointSet{0});
  satisfies_.fill(~PointSet{0});
  for (int x = 0; x < points_; ++x) live_ |= rows_[x] != 0 ? only(x) : 0;
}

bool Leave::tighten() {
  return support::with_best_instructions([&] { return tighten_leave(*this); });
}

Branch Leave::narrowest_pair() const {
  return support::with_best_instructions([&] { return narrowest_pair_in(*this); });
}

Branch Leave::narrowest_pair_at(int x) const {
  return support::with_best_instructions([&] { return narrowest_pair_on(*this, x); });
}

int Leave::bulk() const {
  return support::with_best_instructions([&] { return bulk_of(*this); });
}

}  // namespace trigon::counting
