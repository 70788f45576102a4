#pragma once

// Base blocks become their orbits.

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "formats/read/draft.hpp"

namespace trigon::reading {

/// Appends the distinct translates of a base block under a modulus. `inf`, `∞` and the like stay
/// fixed, and in `3_1` the 3 moves.
void develop(std::span<const Label> base, int modulus, Context& context, std::uint64_t line,
             BlockList& blocks);

/// Whether develop() knows what to do with a point of this name.
bool can_develop(std::string_view name);

/// The N of the first `mod N`, `modulo N` or `\pmod{N}` in the text, outside a header.
std::optional<int> modulus_named_in(std::string_view text);

/// Replaces each of the blocks by its translates.
void develop_each(BlockList& blocks, int modulus, Context& context, std::uint64_t line);

/// Develops the blocks as their header says, unless ReadOptions::modulus has done it.
void develop_as_claimed(Draft& draft, Context& context);

/// The orbits of the base blocks under the group that the generators make. Without `repeats` an orbit is
/// listed once, however many of its blocks are given.
BlockList orbits_of(const BlockList& base, std::span<const Cycles> generators, bool repeats, Context& context,
                    std::uint64_t line);

}  // namespace trigon::reading
