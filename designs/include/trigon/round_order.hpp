#pragma once

// Rounds, and the order in which blocks are listed.

#include <trigon/general.hpp>

namespace trigon {

/// The blocks round by round. The design's rounds must hold each block once, unless it has none.
BlockList blocks_by_round(const GeneralDesign& design);

/// Cuts the list before each block that meets the round so far. A whole round leaves no room for another
/// block, so this undoes blocks_by_round().
Rounds consecutive_rounds(const BlockList& blocks);

/// As GeneralDesign::sort(), but the rounds keep their order, as the days of a schedule should.
void sort_within_rounds(GeneralDesign& design);

}  // namespace trigon
