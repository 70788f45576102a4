#pragma once

#include <cstdint>
#include <span>

namespace trigon::bounding {

/// Wavelengths must hold `requests`, of which `load` cross one link. One of size p >= 2 holds at most
/// capacity[p] requests, and at most peak[p] >= 1 of those cross the link.
struct Crossing {
  std::span<const std::int64_t> capacity;
  std::span<const std::int64_t> peak;
  std::int64_t requests = 0;
  std::int64_t load = 0;
};

/// A lower bound on their total size, where no peak is above `factor`. It is the exact least total if that
/// can be worked out in `budget` steps.
std::int64_t crossing_bound(const Crossing& crossing, int factor, std::int64_t budget);

}  // namespace trigon::bounding
