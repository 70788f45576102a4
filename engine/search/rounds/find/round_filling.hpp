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
  /// Some orbits were chosen from a sample, so another try would start elsewhere.
  bool sampled = false;
  std::uint64_t work = 0;
};

/// The moduli by which the equations are tested first: none, 2 and 3, or those of cover::find_congruence().
enum class Sieve : std::uint8_t { none, primes, powers };

struct FillingBudget {
  /// What to aim at. One descent is made even if it costs more, unless it costs more than `most`.
  std::uint64_t work = 0;
  std::uint64_t most = 0;
};

/// Looks for the full orbits that a drawn plan lacks. Throws Stopped.
RoundFilling fill_rounds(RoundPlan plan, const FillingBudget& budget, Sieve sieve, support::Random& random,
                         const Control& control);

}  // namespace trigon::finding
