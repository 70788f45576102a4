#pragma once

#include <cstdint>
#include <optional>

#include "search/find/general/setting.hpp"

namespace trigon::finding {

/// With groups_first, the rounds in which only groups look for a design.
inline constexpr int rounds_for_groups_alone = 6;

/// No groups are tried on a larger host, where each try would take too long.
inline constexpr int most_points_for_groups = 1500;

/// What the searches established.
struct GeneralAttempt {
  Status status = Status::unknown;
  /// With Status::exists. It is not yet verified, and its question is the setting's, with any group to
  /// report.
  std::optional<GeneralDesign> design{};
  /// The control stopped the search. A packing or covering may be there all the same.
  bool stopped = false;
};

/// As run_portfolio(), for any question. A packing or covering gets a few rounds at most, which bring the
/// best design and the proved bound towards each other.
GeneralAttempt run_general_portfolio(const Setting& setting, std::uint64_t seed, int rounds,
                                     const Control& control);

}  // namespace trigon::finding
