#pragma once

#include <cstdint>

#include <trigon/control.hpp>
#include <trigon/grooming.hpp>

namespace trigon::grooming {

struct ImproveParameters {
  /// For all runs together, in the units of Plan::work().
  std::uint64_t work = 0;
  /// After that, go on with longer runs until the control stops them.
  bool until_stopped = false;
  /// A lower bound, at which the search ends.
  std::int64_t target = 0;
  std::uint64_t seed = 1;
};

/// Whether the local search can hold a grooming of this size.
bool searchable(const GroomingProblem& problem, const Wavelengths& wavelengths);

/// Local search, in rounds of parallel annealing runs. Returns the best grooming met, which is `start` if
/// that is not searchable. The budget alone decides the result, unless `control` ends the search.
Wavelengths improve(const GroomingProblem& problem, Wavelengths start, const ImproveParameters& parameters,
                    const Control& control);

}  // namespace trigon::grooming
