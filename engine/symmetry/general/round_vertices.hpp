#pragma once

#include <trigon/general.hpp>

#include "symmetry/general/hypergraph.hpp"

namespace trigon::labelling {

/// `frame` with the blocks of a design. Each round is a further vertex, which joins its blocks, in a colour
/// that no point has. Equal rounds share one, so the group acts faithfully on the points. Throws Error for
/// too many rounds.
Hypergraph with_design(Hypergraph frame, const GeneralDesign& design);

}  // namespace trigon::labelling
