#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include <trigon/group_type.hpp>

namespace trigon {

using Point = std::uint16_t;
using Block = std::array<Point, 3>;
/// Point i goes to the point at index i.
using Permutation = std::vector<Point>;

/// The block on three points, in increasing order.
constexpr Block make_block(int x, int y, int z) {
  const int low_pair = x < y ? x : y;
  const int high_pair = x < y ? y : x;
  const int low = low_pair < z ? low_pair : z;
  const int high = high_pair < z ? z : high_pair;
  return {static_cast<Point>(low), static_cast<Point>(x + y + z - low - high), static_cast<Point>(high)};
}

/// A split of the points 0..v-1 into groups, which are numbered in the order of their first points.
class Groups {
 public:
  /// Runs of consecutive points, in the order of the type.
  explicit Groups(const GroupType& type);
  /// Throws Error unless the lists hold each of the points 0..v-1 once.
  explicit Groups(const std::vector<std::vector<Point>>& lists);

  [[nodiscard]] int points() const { return static_cast<int>(group_of_.size()); }
  [[nodiscard]] const GroupType& type() const { return type_; }
  /// Like an index into a vector, `point` must be in range, here and below.
  [[nodiscard]] int group_of(int point) const { return group_of_[point]; }
  [[nodiscard]] int size_of_group_at(int point) const { return type_.sizes()[group_of_[point]]; }
  /// The points of each group, in increasing order.
  [[nodiscard]] std::vector<std::vector<Point>> lists() const;

  friend bool operator==(const Groups&, const Groups&) = default;

 private:
  std::vector<std::uint16_t> group_of_;
  GroupType type_;
};

/// Groups and blocks. Only verify() says whether they make a 3-GDD, so this also holds partial designs.
struct Design {
  Groups groups;
  std::vector<Block> blocks;

  [[nodiscard]] int points() const { return groups.points(); }
  [[nodiscard]] const GroupType& type() const { return groups.type(); }

  friend bool operator==(const Design&, const Design&) = default;
};

/// Puts the points of each block, and then the blocks, in increasing order.
void sort_blocks(std::vector<Block>& blocks);

/// The image of a design under a permutation of its points, with sorted blocks. Throws Error if
/// `permutation` is not one, or if a block has a point out of range.
Design relabel(const Design& design, std::span<const Point> permutation);

/// A permutation that takes `groups` onto the runs of `type`, keeping the order of groups of one size and of
/// the points in each. Throws Error unless the two have the same sizes.
Permutation map_onto_runs(const Groups& groups, const GroupType& type);

/// The permutation that undoes `permutation`. Throws Error if that is not a permutation.
Permutation inverse(std::span<const Point> permutation);

}  // namespace trigon
