#pragma once

#include <optional>

#include "search/find/local/demand.hpp"
#include "support/random.hpp"

namespace trigon::finding {

/// Draws what a packing with `blocks` further blocks might leave open, or a covering cover too often: a
/// multigraph with the right number of edges, and the right degrees modulo k - 1. Returns the demand that
/// those blocks must then meet exactly, or nothing if a short search found no such multigraph.
///
/// A climb that is left to find its own remainder needs some v^3 steps for its last block, and one that is
/// given it about v.
std::optional<Demand> with_remainder(const Question& question, const Demand& demand, std::int64_t blocks,
                                     support::Random& random);

}  // namespace trigon::finding
