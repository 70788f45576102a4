#pragma once

#include <cstddef>
#include <span>

#include <trigon/design.hpp>

namespace trigon::symmetry {

/// The one closure under a group. Calls reach(member, map) for each of `members` from `next` on and each
/// generator. `reach` appends the image to `members` if it is new, and returns false to give up, which is
/// then the result. It gets a copy of the member, since the list may move.
template <typename Members, typename Reach>
bool close_orbit(const Members& members, std::size_t next, std::span<const Permutation> generators,
                 Reach&& reach) {
  for (; next < members.size(); ++next) {
    const auto member = members[next];  // NOLINT(performance-unnecessary-copy-initialization)
    for (const Permutation& map : generators) {
      if (!reach(member, map)) return false;
    }
  }
  return true;
}

}  // namespace trigon::symmetry
