#pragma once

#include <trigon/grooming.hpp>

#include "construct/supply.hpp"

namespace trigon::grooming {

/// A first grooming of any problem, in time about linear in its requests. Throws Stopped.
Wavelengths build_start(const GroomingProblem& problem, Supply& supply);

}  // namespace trigon::grooming
