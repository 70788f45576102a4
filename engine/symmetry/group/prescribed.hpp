#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include <trigon/design.hpp>

#include "symmetry/group/elements.hpp"

namespace trigon::symmetry {

/// A group that every design is to have, and what a search up to its normaliser needs to know of it.
class Prescribed {
 public:
  /// A group that is too large to list is taken to be trivial.
  Prescribed(std::span<const Permutation> generators, int points);

  [[nodiscard]] std::size_t order() const { return elements_.size(); }
  [[nodiscard]] const Elements& elements() const { return elements_; }
  /// The given ones, less any that earlier ones make.
  [[nodiscard]] const std::vector<Permutation>& generators() const { return generators_; }
  /// Elements that make the group, and that its normaliser permutes. So the normaliser is just the
  /// permutations that do so. Null for the trivial group.
  [[nodiscard]] const std::shared_ptr<const std::vector<Permutation>>& normal_set() const {
    return normal_set_;
  }

  /// The orbits on the points, each with its least point first.
  [[nodiscard]] const std::vector<std::vector<Point>>& orbits() const { return orbits_; }
  [[nodiscard]] std::span<const Point> orbit_of(int point) const { return orbits_[orbit_of_[point]]; }
  /// A number that two points share if the same elements fix them.
  [[nodiscard]] std::uint32_t stabiliser_of(int point) const { return stabiliser_of_[point]; }

 private:
  std::vector<Permutation> generators_;
  Elements elements_;
  std::shared_ptr<const std::vector<Permutation>> normal_set_;
  std::vector<std::vector<Point>> orbits_;
  std::vector<std::uint32_t> orbit_of_;
  std::vector<std::uint32_t> stabiliser_of_;
};

}  // namespace trigon::symmetry
