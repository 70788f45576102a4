#pragma once

#include <cstdint>

namespace trigon {

/// Share `index` of a job that is split `count` ways. Shards count from 0.
struct Shard {
  std::uint32_t index = 0;
  std::uint32_t count = 1;

  friend bool operator==(const Shard&, const Shard&) = default;
};

}  // namespace trigon
