#pragma once

#include <cstdint>

#include <trigon/control.hpp>

#include "cover/short/short_cover.hpp"

namespace trigon::cover {

/// Hill-climbs on an exact cover for about `work` options looked at. Each step covers an open item by the
/// option that displaces the fewest others. Throws Stopped.
Attempt climb(const ShortCover& cover, std::uint64_t seed, std::uint64_t work, const Control& control);

}  // namespace trigon::cover
