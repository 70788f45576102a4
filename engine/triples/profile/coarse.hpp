#pragma once

#include <optional>

#include "triples/profile/weights.hpp"

namespace trigon::triples {

/// A linear programme of linear_programme.hpp.
using WeightProgramme = std::optional<std::vector<double>> (*)(const PatternSystem&, const Control&);

/// Exact weights from `programme`, run with all but the first `classes` - 1 classes merged into one. The
/// programme then stays small however many group sizes there are. It can miss a proof, but seldom does, since
/// obstacles come from the largest groups.
std::optional<ExactWeights> solve_coarsely(const PatternSystem& system, int classes,
                                           WeightProgramme programme, const Control& control);

}  // namespace trigon::triples
