#pragma once

#include "cover/bounded/problem.hpp"

namespace trigon::cover {

/// Whether some multiples of the options add up to the items' lower bounds, modulo a prime below 256. If not,
/// no solution meets those bounds exactly, however near a search may come.
bool solvable_modulo(const Problem& problem, int prime);

}  // namespace trigon::cover
