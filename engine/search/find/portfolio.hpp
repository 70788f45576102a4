#pragma once

#include <cstdint>

#include <trigon/find.hpp>

#include "triples/problem/problem.hpp"

namespace trigon::finding {

/// What the searches established within their budget.
struct Attempt {
  Status status = Status::unknown;
  /// With Status::exists, the blocks to add, or one block of each orbit to add.
  std::vector<Block> blocks{};
};

/// Gives the searches that `method` allows a turn each, with budgets that double from round to round, until
/// one decides or `rounds` are over. No search can tell how long it needs, and this costs only a constant
/// factor more than the best of them. Throws Stopped.
Attempt run_portfolio(const triples::Problem& problem, Method method, std::uint64_t seed, int rounds,
                      const Control& control);

}  // namespace trigon::finding
