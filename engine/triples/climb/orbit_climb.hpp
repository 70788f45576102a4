#pragma once

#include <cstdint>

#include "cover/attempt.hpp"
#include "cover/exact_cover.hpp"

namespace trigon {

/// Hill-climbs on an exact cover for about `work` options looked at. Each step covers an open item by the
/// option that displaces the fewest others, which on plain triples is Stinson's switch. Throws Stopped.
Attempt climb_orbits(const ExactCover& cover, std::uint64_t seed, std::uint64_t work, const Control& control);

}  // namespace trigon
