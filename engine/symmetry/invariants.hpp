#pragma once

// Colour refinement learns nothing from a design by itself, since every pair lies in one block. These
// invariants look at three points at a time.

#include <cstdint>
#include <span>
#include <vector>

#include <trigon/control.hpp>

#include "symmetry/structure.hpp"

namespace trigon::labelling {

/// For each point, the number of Pasch configurations (four blocks on six points) through it. It takes about
/// v^3/20 comparisons. Throws Stopped.
void count_pasches(const Structure& structure, std::vector<std::uint64_t>& counts, const Control& control);

/// The number of mitres (five blocks on seven points, three of them through one). It takes about v^3/4
/// comparisons. Throws Stopped.
std::uint64_t count_mitres(const Structure& structure, const Control& control);

/// A hash of the paths and cycles that the blocks through `x` and those through `y` form on the other points,
/// which have the given weights. `seen` is scratch space.
std::uint64_t cycle_hash(const Structure& structure, int x, int y, std::span<const std::uint64_t> weights,
                         std::vector<std::uint8_t>& seen);

}  // namespace trigon::labelling
