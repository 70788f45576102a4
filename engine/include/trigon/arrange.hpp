#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include <trigon/control.hpp>
#include <trigon/design.hpp>
#include <trigon/grooming.hpp>
#include <trigon/verdict.hpp>

namespace trigon {

/// An arrangement is a grooming of all-to-all traffic on the path at factor 2 that keeps each block of a
/// design on one wavelength. It is merge-compatible if it meets the lower bound.
struct Arrangement {
  /// Whether a design of the type exists.
  Verdict verdict;
  /// Present with Status::exists, and verified. It has the fewest ADMs of any arrangement of any design of
  /// the type, in any order of the points, so if it is not optimal, the gap is proved for the type.
  std::optional<Grooming> grooming{};
  /// For a design that was given, its point at each node.
  Permutation order{};
};

/// Finds a design on the groups in the order of `type`, and arranges it. Throws Error for a single point.
Arrangement arrange(const GroupType& type, std::uint64_t seed = 1, const Control& control = Control{});

/// Puts the points of a design in a best order, and arranges it. The groups come in the order of `type` if
/// that is given. Throws Error unless the design is a 3-GDD, with groups of those sizes.
Arrangement arrange(const Design& design, const std::optional<GroupType>& type, std::uint64_t seed = 1,
                    const Control& control = Control{});

/// The ADMs that every arrangement of the type needs.
std::int64_t arrangement_bound(const GroupType& type);

/// Why arrangement_bound() is above the bound for all groomings. Empty if it is not.
std::string explain_gap(const GroupType& type);

struct DiscoverParameters {
  int nodes = 0;
  /// Go on after the first merge-compatible type, and report the others that are settled as well.
  bool all = false;
  std::uint64_t seed = 1;
};

struct DiscoverResult {
  /// False if the control or the visitor ended the run early.
  bool complete = false;
  /// Ordered types that meet the bound, and those that have a design but a gap.
  std::uint64_t compatible = 0;
  std::uint64_t with_gap = 0;
  /// Admissible types that have no design. Each counts once for all its orders.
  std::uint64_t without_design = 0;
};

/// Searches the ordered types on `nodes` points for merge-compatible arrangements, in parallel. Where there
/// is no design with three groups or more, it searches the groomings of one group. `visit` is called by one
/// thread at a time, in the same order at any thread count, and returns false to end the run.
DiscoverResult discover(const DiscoverParameters& parameters, const std::function<bool(Arrangement&&)>& visit,
                        const Control& control = Control{});

}  // namespace trigon
