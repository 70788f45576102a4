#pragma once

#include <trigon/general_find.hpp>

namespace trigon::finding {

/// As settle_general(), but unknown once the methods have had so many turns. Each turn costs twice the last,
/// and four take about a tenth of a second. Throws Stopped.
GeneralSettlement settle_in_turns(const Question& question, std::uint64_t seed, int turns,
                                  const Control& control);

}  // namespace trigon::finding
