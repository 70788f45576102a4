#pragma once

#include "grooming/compose/compose.hpp"

namespace trigon::grooming {

/// A first grooming of any problem, in time about linear in its requests, beside the searches of compose().
Wavelengths build_start(const GroomingProblem& problem, Bases& bases, Supply& supply);

}  // namespace trigon::grooming
