#pragma once

#include <cstdint>

#include <trigon/find.hpp>

#include "cover/attempt.hpp"
#include "search/find/problem.hpp"

namespace trigon {

/// Gives the searches that `method` allows a turn each, with budgets that double from round to round, until
/// one decides or `rounds` are over. No search can tell how long it needs, and this costs only a constant
/// factor more than the best of them. Throws Stopped.
Attempt run_portfolio(const Problem& problem, Method method, std::uint64_t seed, int rounds,
                      const Control& control);

}  // namespace trigon
