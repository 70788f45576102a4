#pragma once

// The two linear programmes on a pattern system. Their answers are floating-point weights, one for each
// equation, and prove nothing until weights.hpp has made them exact.

#include <optional>
#include <vector>

#include "triples/profile/patterns.hpp"

namespace trigon::triples {

/// Packs as many blocks as possible. If pairs are left over, returns weights of at least -1 under which no
/// pattern is negative and the pairs together are.
std::optional<std::vector<double>> packing_weights(const PatternSystem& system, const Control& control);

/// For a system with a solution: weights under which no pattern is negative, the pairs together weigh 0, and
/// the patterns that are 0 in every solution weigh 1 or more.
std::optional<std::vector<double>> support_weights(const PatternSystem& system, const Control& control);

}  // namespace trigon::triples
