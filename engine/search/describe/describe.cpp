#include <trigon/describe.hpp>

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/general_isomorphism.hpp>
#include <trigon/verify_general.hpp>

#include "search/describe/subsystems.hpp"
#include "search/rounds/exact/parallel_classes.hpp"
#include "symmetry/group/block_orbits.hpp"
#include "symmetry/invariants.hpp"

namespace trigon {
namespace describing {
namespace {

SizeTally tally_block_orbits(BlockList blocks, std::span<const Permutation> generators,
                             const Control& control) {
  blocks.sort();
  std::vector<std::span<const Point>> distinct;
  for (const auto block : blocks) {
    if (distinct.empty() || !std::ranges::equal(distinct.back(), block)) distinct.push_back(block);
  }
  SizeTally tally;
  std::vector<bool> seen(distinct.size());
  std::vector<Point> image(blocks.block_size());
  for (std::size_t first = 0; first < distinct.size(); ++first) {
    if (seen[first]) continue;
    seen[first] = true;
    std::vector<std::size_t> orbit{first};
    for (std::size_t next = 0; next < orbit.size(); ++next) {
      if (next % 1024 == 1) control.throw_if_stopped();
      for (const Permutation& map : generators) {
        std::ranges::transform(distinct[orbit[next]], image.begin(), [&](Point x) { return map[x]; });
        std::ranges::sort(image);
        const std::size_t place = std::ranges::lower_bound(distinct, std::span<const Point>(image),
                                                           std::ranges::lexicographical_compare) -
                                  distinct.begin();
        if (!seen.at(place)) orbit.push_back(place);
        seen[place] = true;
      }
    }
    ++tally[orbit.size()];
  }
  return tally;
}

Description::Symmetry describe_symmetry(const GeneralDesign& design, const Control& control) {
  const AutomorphismGroup group = general_canonical_form(design, control).automorphisms;
  Description::Symmetry found{group.order, {}, tally_block_orbits(design.blocks, group.generators, control)};
  std::vector<std::size_t> sizes(design.points());
  for (const Point leader : symmetry::point_orbits(group.generators, design.points())) ++sizes[leader];
  for (const std::size_t size : sizes) {
    if (size > 0) ++found.point_orbits[size];
  }
  return found;
}

}  // namespace
}  // namespace describing

Description describe(const GeneralDesign& design, std::uint64_t effort, const Control& control) {
  if (effort < 1 || effort > max_describe_effort)
    throw Error(fmt::format("the effort must be from 1 to {}, not {}", max_describe_effort, effort));
  const Question& question = design.question;
  if (const GeneralFaults faults = verify_design(design); !faults.valid())
    throw Error(fmt::format("not a {}: {}", question.to_string(), faults.describe().front()));
  const Host host = question.host.simplified();
  const bool linear = question.role != Role::covering && host.largest_multiplicity() <= 1;
  const bool steiner = linear && host.groups() != nullptr &&
                       std::ssize(design.blocks) * question.pairs_in_block() == host.pairs();
  Description found{.latin_square =
                        steiner && question.block_size == 3 && host.groups()->type().group_count() == 3};
  const std::uint64_t work = effort * 2'000'000'000;
  // The counts of configurations look at each two blocks that meet, and so does the labelling.
  const std::uint64_t points = design.points();
  const bool affordable = points * std::max<std::uint64_t>(design.blocks.size(), 8 * points) <= work / 2;
  const auto attempt = [&](Invariant invariant, auto& part, auto work_out) {
    try {
      control.throw_if_stopped();
      if (affordable || invariant == Invariant::parallel_classes) part = work_out();
    } catch (const Stopped&) {
      found.stopped = true;
    }
    if (!part) found.not_done.push_back(invariant);
  };
  if (linear && question.block_size == 3) {
    const auto table = [&] {
      return labelling::Structure(Design{Groups(GroupType({design.points()})), design.blocks.triples()});
    };
    attempt(Invariant::pasch, found.pasch, [&] {
      std::vector<std::uint64_t> counts;
      labelling::count_pasches(table(), counts, control);
      return std::accumulate(counts.begin(), counts.end(), std::uint64_t{0}) / 6;
    });
    attempt(Invariant::mitres, found.mitres, [&] { return labelling::count_mitres(table(), control); });
  }
  if (steiner && question.block_size >= 3) {
    attempt(Invariant::subsystems, found.subsystems,
            [&] { return describing::count_subsystems(*host.groups(), design.blocks, work, control); });
  }
  attempt(Invariant::automorphisms, found.automorphisms,
          [&] { return describing::describe_symmetry(design, control); });
  attempt(Invariant::parallel_classes, found.parallel_classes,
          [&] { return resolving::count_parallel_classes(design, work / 2, control); });
  return found;
}

}  // namespace trigon
