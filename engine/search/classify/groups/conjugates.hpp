#pragma once

#include <optional>

#include <trigon/general.hpp>

#include "search/classify/general/space.hpp"

namespace trigon::general {

/// A class falls into several orbits of the normaliser if its group holds copies of the prescribed one that
/// are not conjugate there. One copy is picked, in a way that depends on the class alone. Returns the order
/// of the design's group if the prescribed group is that copy, up to an automorphism. Throws Stopped.
std::optional<BigInt> order_if_first_copy(const Space& space, const GeneralDesign& design,
                                          const Control& control);

}  // namespace trigon::general
