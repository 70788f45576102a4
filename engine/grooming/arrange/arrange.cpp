#include <trigon/arrange.hpp>

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/error.hpp>
#include <trigon/find.hpp>

#include "grooming/arrange/certify.hpp"
#include "grooming/arrange/fill.hpp"

namespace trigon {
namespace {

/// A block fills every link under it, so the rest of its wavelength lies to its left or right. The requests
/// inside groups therefore form connected pieces, each in one group, that meet blocks only end to end. In any
/// order of the points, then, 3 ADMs = 2 requests + waste + 3 chains, where each group brings at least its
/// least waste, and there are at least as many chains as the middle link needs wavelengths.
std::int64_t adms_with_waste(std::int64_t nodes, std::int64_t waste) {
  const std::int64_t chains = (nodes * nodes / 4 + 1) / 2;
  return (nodes * (nodes - 1) + waste + 3 * chains + 2) / 3;
}

/// The same sum for a single group is the bound for all groomings.
std::int64_t all_to_all_bound(int nodes) {
  return adms_with_waste(nodes, grooming::least_waste(nodes));
}

Grooming arrange_runs(Design design, std::uint64_t seed, const Control& control) {
  const GroupType type = design.type();
  grooming::Pieces pieces;
  grooming::add_filled_design(pieces, std::move(design), seed, control);
  Grooming result =
      grooming::certify({.nodes = type.points()}, grooming::merge(pieces, type.points(), control),
                        all_to_all_bound(type.points()), type);
  if (result.adms != arrangement_bound(type)) {
    throw InternalError(fmt::format("an arrangement of {} missed the bound for its type", type.to_string()));
  }
  return result;
}

}  // namespace

std::int64_t arrangement_bound(const GroupType& type) {
  std::int64_t waste = 0;
  for (const int size : type.sizes()) waste += grooming::least_waste(size);
  return adms_with_waste(type.points(), waste);
}

std::string explain_gap(const GroupType& type) {
  const std::int64_t gap = arrangement_bound(type) - all_to_all_bound(type.points());
  if (gap <= 0) return {};
  const bool odd = type.points() % 2 == 1;
  return fmt::format(
      "Type {} is not merge-compatible: a gap of {} is proved for every design of the type, in every order. "
      "It "
      "has {} groups whose size is {} mod 6. The requests inside such a group do not split into {}, and "
      "every "
      "three such groups cost one more ADM.",
      type.to_string(), gap, std::ranges::count_if(type.sizes(), [](int size) { return size % 6 >= 4; }),
      odd ? 5 : 4, odd ? "triangles" : "triangles and one edge at each node");
}

Arrangement arrange(const GroupType& type, std::uint64_t seed, const Control& control) {
  require_well_formed({.nodes = type.points()});
  Settlement settlement = settle(type, seed, control);
  Arrangement arrangement{std::move(settlement.verdict)};
  if (!settlement.design) return arrangement;
  try {
    arrangement.grooming = arrange_runs(std::move(*settlement.design), seed, control);
  } catch (const Stopped&) {
    arrangement.verdict.status = Status::unknown;
  }
  return arrangement;
}

Arrangement arrange(const Design& design, const std::optional<GroupType>& type, std::uint64_t seed,
                    const Control& control) {
  require_well_formed({.nodes = design.points()});
  if (const DesignFaults faults = verify(design); !faults.valid()) {
    throw Error(fmt::format("the design is not a 3-GDD: {}", fmt::join(describe(faults), "; ")));
  }
  // No order beats arrangement_bound(), and every order in which the groups are runs meets it.
  const GroupType& runs = type ? *type : design.type();
  const Permutation place = map_onto_runs(design.groups, runs);
  return {Verdict{runs, Status::exists}, arrange_runs(relabel(design, place), seed, control), inverse(place)};
}

}  // namespace trigon
