#pragma once

#include <optional>
#include <span>

#include "cover/bounded/part.hpp"
#include "support/random.hpp"

namespace trigon::cover {

/// One step of a random descent, for Knuth's estimator. Replaces `part` by one of the children among which
/// its solutions are shared out, and returns 1 over the chance of that child, or 0 at a dead end. Returns
/// nothing if no item of `focus` lacks cover. An empty focus is all the items.
std::optional<long double> take_random_branch(const Problem& problem, Part& part,
                                              std::span<const std::uint32_t> focus, support::Random& random);

}  // namespace trigon::cover
