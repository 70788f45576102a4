#pragma once

#include <string_view>

#include <trigon/design.hpp>

namespace trigon {

/// Reads disjoint cycles on the points 0..points-1, such as "(0 1 2)(3 4 5)" or "(0,1,2)". Points that are
/// not named stay fixed, and "(0 1 ... 12)" stands for the whole run. Throws Error with the cause.
Permutation parse_cycles(std::string_view text, int points);

/// Throws Error unless `map` is a permutation of the points that takes each group onto a group.
void require_preserves(const Permutation& map, const Groups& groups);

}  // namespace trigon
