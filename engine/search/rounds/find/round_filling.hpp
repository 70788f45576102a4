#pragma once

#include <optional>

#include "search/rounds/find/round_plan.hpp"

namespace trigon::finding {

struct RoundFilling {
  /// Not yet sorted or verified.
  std::optional<GeneralDesign> design{};
  /// Whether more work might fill the plan, and then how near this came, as in cover::BeamResult.
  bool open = false;
  double promise = 0;
  std::uint64_t work = 0;
};

/// Spends about `work` on finding the full orbits that a drawn plan lacks. With `sieve`, it first tests the
/// equations modulo small primes. Throws Stopped.
RoundFilling fill_rounds(RoundPlan plan, std::uint64_t work, bool sieve, support::Random& random,
                         const Control& control);

}  // namespace trigon::finding
