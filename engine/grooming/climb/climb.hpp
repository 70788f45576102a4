#pragma once

#include <cstdint>

#include <trigon/control.hpp>
#include <trigon/grooming.hpp>

namespace trigon::grooming {

struct ClimbParameters {
  /// For all runs together. A step takes about 200 ns.
  std::uint64_t steps = 0;
  /// The search ends once it is down to this many ADMs.
  std::int64_t target = 0;
  std::uint64_t seed = 1;
  /// How many times each request is to be carried, on different wavelengths.
  int copies = 1;
  /// A grooming to polish, or null to begin from nothing.
  const Wavelengths* start = nullptr;
};

/// The factors whose wavelengths are small enough for the climb.
constexpr bool climbable(int factor) {
  return factor >= 3 && factor <= 16;
}

/// Whether the bound is met by tight wavelengths alone, which the climb then finds in a few hundred steps a
/// request.
constexpr bool all_tight(const GroomingProblem& problem) {
  return problem.topology == Topology::path && problem.factor == 3 && !problem.requests;
}

/// Whether the climb does better than annealing with one copy of each request.
constexpr bool climb_pays(const GroomingProblem& problem) {
  return problem.topology == Topology::path && climbable(problem.factor) && problem.factor <= 5 &&
         !problem.requests;
}

/// Grooms all-to-all traffic. The result may be worse than a start. If `control` stops it, it gives what it
/// has. It needs memory for N³ / C bits.
Wavelengths climb(const GroomingProblem& problem, const ClimbParameters& parameters, const Control& control);

}  // namespace trigon::grooming
