#pragma once

#include <optional>

#include <trigon/grooming.hpp>

#include "construct/supply.hpp"

namespace trigon::grooming {

/// All-to-all traffic on the ring at factors 3 to 7, put together from designs and small groomings. Nothing
/// for any other problem, for too few nodes, or if the control stops it before it has the ingredients of one
/// plan. `ingredients` may be null.
std::optional<Wavelengths> ring_start(const GroomingProblem& problem, Ingredients* ingredients,
                                      Supply& supply);

}  // namespace trigon::grooming
