#pragma once

#include <algorithm>
#include <cstdint>

#include <trigon/group_type.hpp>

namespace trigon::model {

/// The number of pairs of points from two different groups, one of each of these sizes.
inline std::int64_t pairs_between_sizes(const GroupType& type, int first_size, int second_size) {
  const std::int64_t first = std::ranges::count(type.sizes(), first_size);
  const std::int64_t second = std::ranges::count(type.sizes(), second_size);
  const std::int64_t group_pairs = first_size == second_size ? first * (first - 1) / 2 : first * second;
  return group_pairs * first_size * second_size;
}

}  // namespace trigon::model
