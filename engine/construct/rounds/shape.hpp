#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include <trigon/general.hpp>

namespace trigon::constructing {

/// A question that the constructions can take or give: a GDD of type size^groups extra^1, plain, resolvable
/// or a frame. Its groups are runs of points, and the extra one is last.
struct Shape {
  Resolution resolution = Resolution::none;
  int block_size = 3;
  int size = 1;
  int groups = 1;
  /// The size of one more group, which differs from the others, or 0.
  int extra = 0;
  int index = 1;
  /// Never set at index 1, where it would say nothing.
  bool simple = false;

  /// Nothing if the question has more to it than a shape can say.
  static std::optional<Shape> of(const Question& question);
  /// TD(groups, order), with no rounds.
  static Shape transversal(int groups, int order) { return {Resolution::none, groups, order, groups}; }

  /// The same but for what is given.
  [[nodiscard]] Shape with_type(int new_size, int new_groups, int new_extra = 0) const;
  [[nodiscard]] Shape with_index(int new_index) const;
  [[nodiscard]] Shape with_resolution(Resolution new_resolution) const;

  [[nodiscard]] int points() const { return size * groups + extra; }
  [[nodiscard]] int all_groups() const { return groups + (extra > 0 ? 1 : 0); }
  [[nodiscard]] int size_of(int group) const { return group < groups ? size : extra; }
  [[nodiscard]] bool is_transversal() const { return groups == block_size && extra == 0; }
  /// The rounds that it takes to bring a point together with so many others. In a frame, that many also miss
  /// a group of that size.
  [[nodiscard]] std::size_t rounds_for(int others) const {
    return static_cast<std::size_t>(others) * index / (block_size - 1);
  }
  /// Whether the counts come out whole. It only steers the planner, and is behind no verdict.
  [[nodiscard]] bool plausible() const;

  [[nodiscard]] Question question() const;
  /// As in "3-frame of type 6^5". It may have more points than a question can.
  [[nodiscard]] std::string to_string() const;

  friend auto operator<=>(const Shape&, const Shape&) = default;
};

}  // namespace trigon::constructing
