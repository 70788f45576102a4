#pragma once

#include <cstdint>

#include <trigon/grooming.hpp>

#include "construct/supply.hpp"

namespace trigon::grooming {

/// Raises `lower_bound` and lowers the cost of `best` until the two meet, the control stops the work, or the
/// problem proves too large. Either way, the bound is proved.
void close_gap(const GroomingProblem& problem, Wavelengths& best, std::int64_t& lower_bound, Supply& supply);

}  // namespace trigon::grooming
