#pragma once

// What a design must have beyond its pairs. The blocks must be sound.

#include <trigon/verify_general.hpp>

namespace trigon::verifying {

void check_rounds(const GeneralDesign& design, GeneralFaults& faults);

/// The blocks are triples, and no pair is in two.
void check_avoided(const GeneralDesign& design, GeneralFaults& faults);

}  // namespace trigon::verifying
