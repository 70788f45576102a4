#include <trigon/design.hpp>

#include <algorithm>
#include <map>
#include <numeric>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "model/arguments.hpp"

namespace trigon {
namespace {

std::vector<std::uint16_t> number_groups(const std::vector<std::vector<Point>>& lists) {
  std::size_t points = 0;
  for (const auto& list : lists) {
    if (list.empty()) throw Error("a group has no points");
    points += list.size();
  }
  if (points > max_points) throw Error(fmt::format("the groups pass the limit of {} points", max_points));
  std::vector<const std::vector<Point>*> list_of(points, nullptr);
  for (const auto& list : lists) {
    for (const Point point : list) {
      if (point >= points) {
        throw Error(fmt::format("the groups hold {} points, so point {} is out of range", points, point));
      }
      if (list_of[point] != nullptr) throw Error(fmt::format("point {} is in the groups twice", point));
      list_of[point] = &list;
    }
  }
  std::vector<std::uint16_t> group_of(points);
  std::uint16_t next = 0;
  for (const std::vector<Point>* list : list_of) {
    if (list == nullptr) continue;
    for (const Point point : *list) {
      group_of[point] = next;
      list_of[point] = nullptr;
    }
    ++next;
  }
  return group_of;
}

GroupType type_of_numbering(const std::vector<std::uint16_t>& group_of, std::size_t groups) {
  std::vector<int> sizes(groups, 0);
  for (const std::uint16_t group : group_of) ++sizes[group];
  return GroupType(std::move(sizes));
}

/// A stable counting sort on one position of the blocks.
void sort_by_position(const std::vector<Block>& from, std::vector<Block>& to, int position, int points) {
  std::vector<std::size_t> next(points + 1, 0);
  for (const Block& block : from) ++next[block[position] + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (const Block& block : from) to[next[block[position]]++] = block;
}

}  // namespace

Groups::Groups(const GroupType& type) : type_(type) {
  group_of_.reserve(type.points());
  std::uint16_t group = 0;
  for (const int size : type.sizes()) group_of_.insert(group_of_.end(), size, group++);
}

Groups::Groups(const std::vector<std::vector<Point>>& lists)
    : group_of_(number_groups(lists)), type_(type_of_numbering(group_of_, lists.size())) {}

std::vector<std::vector<Point>> Groups::lists() const {
  std::vector<std::vector<Point>> result(type_.group_count());
  for (int point = 0; point < points(); ++point)
    result[group_of_[point]].push_back(static_cast<Point>(point));
  return result;
}

void sort_blocks(std::vector<Block>& blocks) {
  int points = 0;
  for (Block& block : blocks) {
    block = make_block(block[0], block[1], block[2]);
    points = std::max(points, block[2] + 1);
  }
  if (std::ranges::is_sorted(blocks)) return;
  std::vector<Block> other(blocks.size());
  for (const int position : {2, 1, 0}) {
    sort_by_position(blocks, other, position, points);
    blocks.swap(other);
  }
}

Design relabel(const Design& design, std::span<const Point> permutation) {
  if (static_cast<int>(permutation.size()) != design.points()) {
    throw Error(fmt::format("a permutation of {} points cannot relabel a design on {}", permutation.size(),
                            design.points()));
  }
  arguments::require_permutation(permutation);
  arguments::require_in_range(design);
  auto lists = design.groups.lists();
  for (auto& list : lists) {
    for (Point& point : list) point = permutation[point];
  }
  Design image{Groups(lists), design.blocks};
  for (Block& block : image.blocks) {
    for (Point& point : block) point = permutation[point];
  }
  sort_blocks(image.blocks);
  return image;
}

Permutation map_onto_runs(const Groups& groups, const GroupType& type) {
  if (groups.type().sorted() != type.sorted()) {
    throw Error(fmt::format("the groups have type {}, not {}", groups.type().to_string(), type.to_string()));
  }
  // For each size, where its runs start, last run first.
  std::map<int, std::vector<int>> starts;
  int start = type.points();
  for (int group = type.group_count() - 1; group >= 0; --group) {
    const int size = type.sizes()[group];
    starts[size].push_back(start -= size);
  }
  Permutation map(type.points());
  for (const auto& list : groups.lists()) {
    std::vector<int>& unused = starts[static_cast<int>(list.size())];
    int next = unused.back();
    unused.pop_back();
    for (const Point point : list) map[point] = static_cast<Point>(next++);
  }
  return map;
}

Permutation inverse(std::span<const Point> permutation) {
  arguments::require_permutation(permutation);
  Permutation result(permutation.size());
  for (std::size_t i = 0; i < permutation.size(); ++i) result[permutation[i]] = static_cast<Point>(i);
  return result;
}

}  // namespace trigon
