#pragma once

#include <trigon/grooming.hpp>

#include "construct/supply.hpp"

namespace trigon::grooming {

/// An optimal grooming of all-to-all traffic on the path at factor 2, on the least number of wavelengths, by
/// the recursion of Bermond, Braud and Coudert. Throws Stopped.
Wavelengths construct_factor_two(int nodes, Supply& supply);

/// An optimal grooming of any traffic on the path at factor 1, on the least number of wavelengths. Throws
/// Stopped.
Wavelengths construct_factor_one(const GroomingProblem& problem, Supply& supply);

}  // namespace trigon::grooming
