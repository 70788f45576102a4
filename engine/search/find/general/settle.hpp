#pragma once

#include <trigon/general_find.hpp>

namespace trigon::finding {

/// As settle_general(), but unknown once the census's budget of steps is spent. Throws Stopped.
GeneralSettlement settle_within_budget(const Question& question, std::uint64_t seed, const Control& control);

}  // namespace trigon::finding
