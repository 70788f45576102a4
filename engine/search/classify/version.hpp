#pragma once

#include <trigon/general_classify.hpp>

namespace trigon::classifying {

/// The version by which a run goes: that of its saved state, or the one asked for, or the newest. Throws
/// Error if the question has no such version.
int version_of_run(const Question& question, std::optional<int> asked, const ClassifyState& resume);

}  // namespace trigon::classifying
