#pragma once

#include <optional>
#include <vector>

#include "cover/bounded/problem.hpp"

namespace trigon::cover {

/// What is left of an exact problem once its forced options are taken.
struct Unforced {
  Problem problem;
  /// For each of its items, the number in the whole problem.
  std::vector<std::uint32_t> items;
};

/// Takes each option that alone can cover some item, and drops those that then do not fit, for a few passes.
/// Each item's two bounds must be equal. Nothing if no option is forced, or if the forced ones clash.
std::optional<Unforced> take_forced(const Problem& problem);

}  // namespace trigon::cover
