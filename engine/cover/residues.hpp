#pragma once

#include <optional>
#include <vector>

#include <trigon/control.hpp>

#include "cover/bounded/problem.hpp"

namespace trigon::cover {

/// A weight for each item under which every option weighs 0, and the items' lower bounds together do not. No
/// solution then meets those bounds exactly, however near a search may come.
struct Congruence {
  int modulus = 0;
  std::vector<int> weights{};
};

/// Whether there is no such congruence modulo a prime below 128.
bool solvable_modulo(const Problem& problem, int prime);

/// Looks for one modulo 2, 3, 5 and 7 and their powers up to 128, and gives the least modulus for the first
/// prime that has one. It gives up after `work`, in units of about a nanosecond. Throws Stopped.
std::optional<Congruence> find_congruence(const Problem& problem, std::uint64_t work, const Control& control);

}  // namespace trigon::cover
