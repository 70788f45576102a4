#pragma once

#include "grooming/exact/cases/cases.hpp"

namespace trigon::grooming {

/// try_cases() for each list of sizes, with one budget for all. The result is the same at any thread count.
/// Past the limits of a RefutedTotal it may still find a grooming, but refutes nothing.
CaseResult try_total(const Instance& instance, const std::vector<std::vector<int>>& lists,
                     std::int64_t budget, const Control& control);

}  // namespace trigon::grooming
