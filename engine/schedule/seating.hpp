#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <trigon/control.hpp>
#include <trigon/design.hpp>

namespace trigon::scheduling {

/// Everybody in a row: the groups one after another, and then those who sit out.
using Row = std::vector<Point>;
using Seating = std::vector<Row>;

struct Reseating {
  int size = 3;
  /// Each row stands for so many rounds: its images under a shift that moves the people in cycles of this
  /// length, and fixes the last few, who make no whole cycle. Those must be fewer than the groups in a round,
  /// and be allowed never to sit out.
  int period = 1;
  /// It ends once the clashes are so few. A pair that meets m times makes m(m - 1)/2.
  std::int64_t enough = 0;
  /// In swaps that are weighed.
  std::int64_t steps = 0;
  std::uint64_t seed = 1;
};

struct Seated {
  /// A row for every round.
  Seating seating;
  /// With a period, this is only sure to be 0 when the true number is.
  std::int64_t clashes = 0;
  std::int64_t steps = 0;
};

/// Evens out the turns at sitting out, and then seeks the fewest clashes by tabu search. Returns the best
/// that it met, at once if `control` stops.
Seated reseat(Seating start, const Reseating& parameters, const Control& control);

}  // namespace trigon::scheduling
