#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "cover/short/short_cover.hpp"
#include "triples/profile/profile.hpp"

namespace trigon::triples {

/// The Kramer-Mesner form of a search. Items are the orbits of open pairs. Options are the orbits of open
/// triples that cover no pair twice. With no automorphisms these are just pairs and triples.
struct OrbitCover : cover::ShortCover {
  /// One block of each option.
  std::vector<Block> blocks;
};

/// Adds the images of the blocks under the group that `generators` make, and sorts. Returns nothing if two
/// blocks would share a pair.
std::optional<std::vector<Block>> close_under(std::span<const Permutation> generators,
                                              std::span<const Block> blocks, int points);

/// The problem of completing `partial`, whose blocks the group preserves. Returns nothing if it would have
/// more than `max_options` options.
std::optional<OrbitCover> make_orbit_cover(const Design& partial, std::span<const Permutation> generators,
                                           const Profile& profile, std::size_t max_options,
                                           const Control& control);

}  // namespace trigon::triples
