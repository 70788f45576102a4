#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "triples/profile/patterns.hpp"

namespace trigon::triples {

/// Integer weights, one for each equation, under which no pattern weighs less than 0.
struct ExactWeights {
  std::vector<std::int64_t> values;
  /// The weight of the open pairs. Below 0 there is no design. Otherwise it is exactly 0, and no
  /// design has a block of positive weight, since no other block could make up for it.
  std::int64_t total = 0;

  [[nodiscard]] bool refutes() const { return total < 0; }

  [[nodiscard]] std::int64_t of(const BlockPattern& pattern) const {
    return values[pattern.equations[0]] + values[pattern.equations[1]] + values[pattern.equations[2]];
  }
};

/// A vertex of a programme is rational, nearly always with a small common denominator. This guesses it.
double common_denominator(std::span<const double> weights);

/// Rounds weights from a linear programme to integers that pass an exact check, small ones where it can.
std::optional<ExactWeights> make_exact(const PatternSystem& system,
                                       const std::optional<std::vector<double>>& rough);

}  // namespace trigon::triples
