#pragma once

#include <cstdint>
#include <optional>

#include <trigon/control.hpp>

#include "search/find/local/demand.hpp"
#include "support/random.hpp"

namespace trigon::finding {

/// Stinson's climb on the orbits of the question's group, for a decomposition that avoids configurations. It
/// takes no orbit that closes one. A group leaves few orbits to keep clear of each other, and gives the last
/// open pairs far more switches than they have alone. Returns all the blocks, not yet verified, or nothing
/// after about `budget`. Adds what it spent to `work`. Throws Stopped.
std::optional<BlockList> climb_orbits(const Question& question, const Demand& demand, support::Random& random,
                                      std::uint64_t budget, std::uint64_t& work, const Control& control);

}  // namespace trigon::finding
