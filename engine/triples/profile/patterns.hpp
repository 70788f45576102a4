#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include <trigon/control.hpp>
#include <trigon/design.hpp>

namespace trigon::triples {

/// The classes of the three points of a block, in increasing order.
struct BlockPattern {
  std::array<std::uint8_t, 3> classes;
  /// The equations of its three pairs, in increasing order.
  std::array<int, 3> equations;
  /// How many open triples have this pattern.
  double triples;

  /// Calls visit(equation, coefficient) once for each equation that the pattern appears in.
  template <typename Visit>
  void for_each_equation(Visit&& visit) const {
    const auto [low, middle, high] = equations;
    if (low != middle) visit(low, 1);
    visit(middle, 1 + static_cast<int>(low == middle) + static_cast<int>(middle == high));
    if (middle != high) visit(high, 1);
  }
};

/// The linear system behind a profile. Points fall into classes; each pair of classes gives an equation,
/// which says that the blocks use up its open pairs; each pattern is a variable, which counts blocks.
struct PatternSystem {
  int classes = 0;
  /// Class 0 holds the points with the fewest open pairs, which are the hardest to serve.
  std::vector<std::uint8_t> class_of;
  /// The open pairs of each equation.
  std::vector<std::int64_t> pairs;
  /// Only the patterns that have an open triple.
  std::vector<BlockPattern> patterns;

  static constexpr int equation(int low_class, int high_class) {
    return high_class * (high_class + 1) / 2 + low_class;
  }
};

/// The system of a type. Class i holds the groups of size type.size_classes()[i].
PatternSystem patterns_of_type(const GroupType& type);

/// The system of what a partial design leaves open, with points classed by group and by how full they are.
PatternSystem patterns_of_partial(const Design& partial, const Control& control);

/// The points, listed class by class. Class i has the positions starts[i]..starts[i+1]-1.
struct ClassOrder {
  Permutation points;
  std::vector<int> starts;
};

ClassOrder order_by_class(std::span<const std::uint8_t> class_of, int classes);

}  // namespace trigon::triples
