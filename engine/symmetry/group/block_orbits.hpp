#pragma once

#include <span>
#include <vector>

#include <trigon/block_list.hpp>

namespace trigon::symmetry {

/// The images of a sorted block under the group that `generators` make: each once and sorted, the block
/// first.
BlockList orbit_of_block(std::span<const Point> block, std::span<const Permutation> generators);

/// The least multiset of blocks that holds `blocks` and that the group preserves, sorted.
BlockList close_blocks(BlockList blocks, std::span<const Permutation> generators);

/// For each point, the least point of its orbit.
std::vector<Point> point_orbits(std::span<const Permutation> generators, int points);

}  // namespace trigon::symmetry
