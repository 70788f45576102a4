#include "symmetry/group/block_orbits.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>
#include <unordered_set>

#include "symmetry/group/orbit.hpp"

namespace trigon::symmetry {
namespace {

/// A block that can be hashed, and that needs no allocation up to seven points.
using BlockKey = std::u16string;

}  // namespace

BlockList orbit_of_block(std::span<const Point> block, std::span<const Permutation> generators) {
  std::vector<BlockKey> members{{block.begin(), block.end()}};
  if (!generators.empty()) {
    std::unordered_set<BlockKey> seen{members[0]};
    close_orbit(members, 0, generators, [&](BlockKey image, const Permutation& map) {
      for (char16_t& point : image) point = map[point];
      std::ranges::sort(image);
      if (seen.insert(image).second) members.push_back(std::move(image));
      return true;
    });
  }
  std::vector<Point> points;
  for (const BlockKey& member : members) points.insert(points.end(), member.begin(), member.end());
  return BlockList(static_cast<int>(block.size()), std::move(points));
}

BlockList close_blocks(BlockList blocks, std::span<const Permutation> generators) {
  blocks.sort();
  if (generators.empty()) return blocks;
  BlockList closed(blocks.block_size());
  // How many more times each block is in the closure than it has been listed so far.
  std::unordered_map<BlockKey, int> spare;
  for (const auto block : blocks) {
    if (spare[{block.begin(), block.end()}]-- > 0) continue;
    const BlockList orbit = orbit_of_block(block, generators);
    for (const auto image : orbit) ++spare[{image.begin(), image.end()}];
    closed.append(orbit);
  }
  closed.sort();
  return closed;
}

std::vector<Point> point_orbits(std::span<const Permutation> generators, int points) {
  const auto unseen = static_cast<Point>(points);
  std::vector<Point> least(points, unseen);
  std::vector<Point> members;
  for (Point first = 0; first < unseen; ++first) {
    if (least[first] != unseen) continue;
    least[first] = first;
    members.assign(1, first);
    close_orbit(members, 0, generators, [&](Point point, const Permutation& map) {
      if (least[map[point]] == unseen) members.push_back(map[point]);
      least[map[point]] = first;
      return true;
    });
  }
  return least;
}

}  // namespace trigon::symmetry
