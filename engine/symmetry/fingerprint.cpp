#include <trigon/isomorphism.hpp>

#include <algorithm>

#include <trigon/error.hpp>
#include <trigon/verify.hpp>

#include "symmetry/invariants.hpp"

namespace trigon {
namespace {

using labelling::scramble;

/// The Pasch counts of the points of each block.
std::uint64_t pasch_fingerprint(const Design& design) {
  std::vector<std::uint64_t> weights;
  count_pasches(labelling::Structure(design), weights, Control{});
  for (int x = 0; x < design.points(); ++x) {
    weights[x] = scramble(weights[x] * max_points + design.groups.size_of_group_at(x));
  }
  std::uint64_t hash = 0;
  for (const auto& [x, y, z] : design.blocks) hash += scramble(weights[x] + weights[y] + weights[z]);
  return hash;
}

/// The cycles of each pair of points in groups of `size`.
std::uint64_t cycle_fingerprint(const Design& design, int size) {
  std::vector<int> chosen;
  std::vector<std::uint64_t> weights(design.points());
  for (int x = 0; x < design.points(); ++x) {
    weights[x] = scramble(design.groups.size_of_group_at(x));
    if (design.groups.size_of_group_at(x) == size) chosen.push_back(x);
  }
  const labelling::Structure structure(design);
  std::vector<std::uint8_t> seen;
  std::uint64_t hash = 0;
  for (const int x : chosen) {
    for (const int y : chosen) hash += scramble(cycle_hash(structure, x, y, weights, seen));
  }
  return hash;
}

}  // namespace

std::uint64_t fingerprint(const Design& design) {
  constexpr int most_points_for_pasches = 500;
  if (const DesignFaults faults = verify(design); !faults.valid())
    throw Error("not a 3-GDD: " + describe(faults).front());
  std::uint64_t hash = 0;
  int rarest_size = 0;
  int rarest_points = max_points;
  for (const auto& [size, count] : design.type().size_classes()) {
    hash = scramble(scramble(hash + size) + count);
    if (size * count > 1 && size * count < rarest_points) {
      rarest_size = size;
      rarest_points = size * count;
    }
  }
  if (design.points() <= most_points_for_pasches) return hash + pasch_fingerprint(design);
  // Two points of a design generate only their block, so an invariant has to look at triples. That stays
  // quadratic only if two of the three come from a small set.
  if (rarest_points * rarest_points <= design.points()) return hash + cycle_fingerprint(design, rarest_size);
  return hash;
}

}  // namespace trigon
