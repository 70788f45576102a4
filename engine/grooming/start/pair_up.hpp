#pragma once

#include <trigon/grooming.hpp>

namespace trigon::grooming {

/// A grooming of the ring at factor 2. Repeated requests go two to a wavelength. The others are paired at
/// shared nodes, leaving at most one alone in each connected part, which is optimal if no request is
/// repeated.
Wavelengths pair_up(const GroomingProblem& problem);

}  // namespace trigon::grooming
