#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include <trigon/design.hpp>

namespace trigon::counting {

using PointSet = std::uint64_t;
inline constexpr int max_leave_points = 64;

constexpr PointSet only(int point) {
  return PointSet{1} << point;
}

/// Removes the least point from a set that is not empty, and returns it.
constexpr int take_least(PointSet& set) {
  const int point = __builtin_ctzll(set);
  set &= set - 1;
  return point;
}

/// The order of the groups that suits the search. Ties between pairs go to the least points, and the pairs
/// among small groups are the ones that a design can least afford to misuse.
GroupType smallest_first(const GroupType& type);

/// An open pair and the points that can complete its block. Every completion uses exactly one of them.
struct Branch {
  int x = 0;
  int y = 0;
  PointSet thirds = 0;
};

/// The graph of the pairs that a partial design leaves open, on at most max_leave_points points.
class Leave {
 public:
  /// `blocks` must be valid as a partial design.
  Leave(const Groups& groups, std::span<const Block> blocks);
  /// Any graph, by the partners of each point.
  explicit Leave(std::span<const PointSet> rows);

  [[nodiscard]] int points() const { return points_; }
  [[nodiscard]] PointSet partners(int x) const { return rows_[x]; }
  /// The points that still have an open pair.
  [[nodiscard]] PointSet live() const { return live_; }
  [[nodiscard]] bool restricted() const { return restricted_; }
  /// The points that tighten() has not ruled out as a third for x and y.
  [[nodiscard]] PointSet allowed(int x, int y) const {
    const auto wanted = [this](int by, int given) {
      return (must_meet_[by] & only(given)) != 0 ? ~PointSet{0} : must_meet_[by];
    };
    return wanted(x, y) & wanted(y, x) & (satisfies_[x] | satisfies_[y]);
  }
  [[nodiscard]] PointSet thirds(int x, int y) const {
    return rows_[x] & rows_[y] & (restricted_ ? allowed(x, y) : ~PointSet{0});
  }

  /// Places a block on three open pairs, or takes it back.
  void toggle(int x, int y, int z) {
    const PointSet block = only(x) | only(y) | only(z);
    const auto flip = [&](int point) {
      rows_[point] ^= block ^ only(point);
      return static_cast<PointSet>(rows_[point] == 0) << point;
    };
    const PointSet finished = flip(x) | flip(y) | flip(z);
    live_ = (live_ | block) ^ finished;
  }

  /// Rules out blocks that would unbalance a point. Returns false if the leave has no completion. What it
  /// rules out holds until a block placed before the call is taken back.
  bool tighten();

  /// A pair with the fewest thirds, or the first with at most one. The leave must not be empty.
  [[nodiscard]] Branch narrowest_pair() const;
  /// The same among the pairs on a live point.
  [[nodiscard]] Branch narrowest_pair_at(int x) const;
  /// A rough size of the search tree, which doubles for about 8 more, or -1 if some pair has no third. It is
  /// in whole numbers so that every machine splits a search in the same way.
  [[nodiscard]] int bulk() const;

 private:
  friend bool tighten_leave(Leave& leave);

  using Sets = std::array<PointSet, max_leave_points>;

  int points_;
  PointSet live_ = 0;
  bool restricted_ = false;
  Sets rows_{};
  /// Every block on x has a point in must_meet_[x], and satisfies_[y] holds each x with y in must_meet_[x].
  Sets must_meet_{};
  Sets satisfies_{};
  /// The groups that tighten() looks at, followed by empty sets.
  std::array<PointSet, max_leave_points / 2 + 1> large_groups_{};
};

}  // namespace trigon::counting
