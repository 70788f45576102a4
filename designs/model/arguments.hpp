#pragma once

// Checks of what callers pass to the public functions. Each takes linear time, and throws Error with the
// cause.

#include <span>

#include <trigon/design.hpp>
#include <trigon/grooming.hpp>

namespace trigon::arguments {

/// `map` holds each of its own indices once.
void require_permutation(std::span<const Point> map);

/// The blocks use only points of the groups. They need not make a design.
void require_in_range(const Design& design);
void require_in_range(std::span<const Point> in_blocks, int points);

/// The problem is well formed, and the wavelengths use only its nodes. They need not make a grooming.
void require_in_range(const Grooming& grooming);

/// From 0 to max_points. The parts of a network may be too small to be networks themselves.
void require_node_count(int nodes);

}  // namespace trigon::arguments
