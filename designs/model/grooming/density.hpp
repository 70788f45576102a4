#pragma once

#include <cstdint>
#include <span>

#include <trigon/grooming.hpp>

namespace trigon::bounding {

/// Two nodes, and the number of requests between them.
struct PairTraffic {
  Request ends;
  int requests = 0;
};

/// Lowers capacity[p], for p from 2 to the number of nodes, towards the most requests among any p nodes,
/// counting at most `factor` of a pair. It gets there if `budget` steps suffice, and never goes below what a
/// wavelength can hold. It does nothing if there are no pairs, or too many for the budget.
void limit_by_density(std::span<std::int64_t> capacity, std::span<const PairTraffic> pairs, Topology topology,
                      int factor, std::int64_t budget);

}  // namespace trigon::bounding
