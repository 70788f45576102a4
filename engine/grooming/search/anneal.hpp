#pragma once

#include <cstdint>
#include <span>

#include <trigon/control.hpp>

#include "grooming/search/demand.hpp"

namespace trigon::grooming {

/// How far one run of the annealer strays from its start.
struct Heat {
  /// The first temperature, in units of the price of a pooled request.
  double temperature = 0;
  /// The share of the requests that is held in the pool at first.
  double pool_share = 0;
};

struct AnnealParameters {
  Heat heat;
  /// In the units of Plan::work().
  std::uint64_t work = 0;
  /// The run ends once it is down to this many ADMs.
  std::int64_t target = 0;
  std::uint64_t seed = 1;
};

/// One run of simulated annealing. It returns the best grooming that it met, which may
/// be worse than the start. If `control` stops it, it ends early with what it has, or on large traffic throws
/// Stopped.
Wavelengths anneal(const GroomingProblem& problem, std::span<const Flow> demands, const Wavelengths& start,
                   const AnnealParameters& parameters, const Control& control);

}  // namespace trigon::grooming
