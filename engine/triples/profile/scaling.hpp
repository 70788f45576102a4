#pragma once

#include <vector>

#include "triples/profile/patterns.hpp"

namespace trigon::triples {

/// Iterative scaling toward the solution of greatest entropy. `blocks` holds a count for each pattern, and is
/// improved in place; a count of 0 stays 0. Returns whether every equation then holds to a fraction of a
/// pair. It converges fast where every pattern can occur, slowly where some cannot, and never without a
/// solution.
bool scale_to_equations(const PatternSystem& system, std::vector<double>& blocks, int max_sweeps,
                        const Control& control);

}  // namespace trigon::triples
