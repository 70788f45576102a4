#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "formats/points/resolve.hpp"

namespace trigon::reading {

Groups infer_groups(const BlockList& blocks, int points) {
  if (blocks.empty()) return Groups(GroupType({points}));
  const std::size_t stride = (points + 63) / 64;
  std::vector<std::uint64_t> met(stride * points, 0);
  std::vector<std::size_t> degree(points, 0);
  const auto bit = [](int point) { return std::uint64_t{1} << (point % 64); };
  const auto meet = [&](const auto& block) {
    if (std::ranges::max(block) >= points) return;
    for (std::size_t i = 0; i < block.size(); ++i) {
      ++degree[block[i]];
      for (std::size_t j = 0; j < i; ++j) {
        met[block[i] * stride + block[j] / 64] |= bit(block[j]);
        met[block[j] * stride + block[i] / 64] |= bit(block[i]);
      }
    }
  };
  for (const std::span<const Point> block : blocks) {
    // A size that the compiler knows halves the time.
    block.size() == 3 ? meet(block.first<3>()) : meet(block);
  }
  for (int point = 0; point < points; ++point) met[point * stride + point / 64] |= bit(point);
  // A point that has lost a block has strangers outside its group, so the best-covered points choose first.
  const auto better_covered = [&](Point x, Point y) { return degree[x] > degree[y]; };
  std::vector<Point> order(points);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, better_covered);

  std::vector<std::uint64_t> unplaced(stride, 0);
  for (const Point point : order) unplaced[point / 64] |= degree[point] > 0 ? bit(point) : 0;
  std::vector<std::vector<Point>> groups;
  std::vector<Point> strangers;
  for (const Point first : order) {
    if (degree[first] == 0) groups.push_back({first});
    if ((unplaced[first / 64] & bit(first)) == 0) continue;
    strangers.assign(1, first);
    for (std::size_t word = 0; word < stride; ++word) {
      for (std::uint64_t bits = unplaced[word] & ~met[first * stride + word]; bits != 0; bits &= bits - 1) {
        strangers.push_back(static_cast<Point>(word * 64 + std::countr_zero(bits)));
      }
    }
    std::ranges::stable_sort(strangers, better_covered);
    std::vector<Point>& group = groups.emplace_back();
    for (const Point point : strangers) {
      const auto meets = [&](Point member) { return (met[point * stride + member / 64] & bit(member)) != 0; };
      if (std::ranges::any_of(group, meets)) continue;
      group.push_back(point);
      unplaced[point / 64] &= ~bit(point);
    }
  }
  return Groups(groups);
}

bool crosses_groups(const BlockList& blocks, const Groups& groups) {
  // Only a repeated point could fail here, and no other groups would mend that.
  if (groups.type().group_count() == groups.points()) return true;
  std::vector<std::size_t> last_block_in(groups.type().group_count(), blocks.size());
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    for (const Point point : blocks[i]) {
      if (point < groups.points() && std::exchange(last_block_in[groups.group_of(point)], i) == i)
        return false;
    }
  }
  return true;
}

}  // namespace trigon::reading
