#pragma once

// Base blocks become their orbits.

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "formats/read/draft.hpp"

namespace trigon::reading {

/// Appends the distinct translates of a base block modulo ReadOptions::modulus. `inf`, `∞` and the like stay
/// fixed, and in `3_1` the 3 moves.
void develop(std::span<const Label> base, Context& context, std::uint64_t line, BlockList& blocks);

/// Whether develop() knows what to do with a point of this name.
bool can_develop(std::string_view name);

/// The N of the first `mod N`, `modulo N` or `\pmod{N}` in the text.
std::optional<int> modulus_named_in(std::string_view text);

/// A permutation of labels, as its cycles.
using Cycles = std::vector<std::vector<Label>>;

/// The orbits of the base blocks under the group that the generators make. At index 1 an orbit is listed
/// once, however many of its blocks are given.
BlockList orbits_of(const BlockList& base, std::span<const Cycles> generators, Context& context,
                    std::uint64_t line);

}  // namespace trigon::reading
