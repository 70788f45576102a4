#pragma once

#include <cstdint>
#include <span>

namespace trigon::bounding {

/// A lower bound on the total size of `wavelengths` or more wavelengths that hold `requests` between them,
/// where one of size p >= 2 holds at most capacity[p]. It is the exact least total if that can be worked out
/// in `budget` steps.
std::int64_t counting_bound(std::span<const std::int64_t> capacity, std::int64_t requests,
                            std::int64_t wavelengths, std::int64_t budget);

constexpr std::int64_t divide_up(std::int64_t dividend, std::int64_t divisor) {
  return (dividend + divisor - 1) / divisor;
}

}  // namespace trigon::bounding
