#pragma once

#include <span>
#include <vector>

#include <trigon/control.hpp>

#include "construct/rounds/shape.hpp"
#include "support/random.hpp"

namespace trigon::constructing {

/// A design on the points of its shape, in the form that the constructions pass on.
class Piece {
 public:
  /// With all its rounds, and no blocks yet. `control` must outlive it.
  Piece(const Shape& shape, const Control& control);
  /// From a valid design that answers shape.question().
  Piece(const Shape& shape, const GeneralDesign& design, const Control& control);

  [[nodiscard]] const Shape& shape() const { return shape_; }
  /// The blocks of each round, end to end. A frame's rounds are in the order of the groups that they miss, so
  /// those for the group that starts at point x start at shape().rounds_for(x). A plain GDD has one round.
  [[nodiscard]] const std::vector<std::vector<Point>>& rounds() const { return rounds_; }

  /// Adds whole blocks to a round: as they are, or their images under `map`. Throws Stopped.
  void add(std::size_t round, std::span<const Point> blocks);
  void add(std::size_t round, std::span<const Point> blocks, std::span<const Point> map);
  /// Adds the images of `count` rounds of `part` from `from` on, to the rounds from `to` on. Throws Stopped.
  void add_rounds(std::size_t to, const Piece& part, std::size_t from, std::size_t count,
                  std::span<const Point> map);

  /// Renames the points and reorders the rounds at random. Pieces so treated meet in another way each time,
  /// which gives designs that are not isomorphic. Throws Stopped.
  void scramble(support::Random& random);
  /// Sorted, on the points of a question of this shape, and not yet verified. Throws Stopped.
  [[nodiscard]] GeneralDesign into_design(const Question& question) &&;

 private:
  void count_work(std::size_t points);

  Shape shape_;
  std::vector<std::vector<Point>> rounds_;
  const Control* control_;
  std::size_t work_ = 0;
};

}  // namespace trigon::constructing
