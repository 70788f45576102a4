#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "triples/profile/profile.hpp"

namespace trigon {

/// The Kramer-Mesner form of a search. Items are the orbits of open pairs. Options are the orbits of open
/// triples that cover no pair twice. With no automorphisms these are just pairs and triples.
struct ExactCover {
  using Item = std::uint32_t;

  struct Option {
    /// The orbits of the block's three pairs. A short orbit of triples names one more than once.
    std::array<Item, 3> items;
    /// One block of the orbit.
    Block block;

    /// Calls visit(item) once for each distinct item.
    template <typename Visit>
    void for_each_item(Visit&& visit) const {
      visit(items[0]);
      if (items[1] != items[0]) visit(items[1]);
      if (items[2] != items[0] && items[2] != items[1]) visit(items[2]);
    }
  };

  std::vector<Option> options;
  /// For each item, the options that cover it.
  std::vector<std::vector<std::uint32_t>> covering;
};

/// Adds the images of the blocks under the group that `generators` make, and sorts. Returns nothing if two
/// blocks would share a pair.
std::optional<std::vector<Block>> close_under(std::span<const Permutation> generators,
                                              std::span<const Block> blocks, int points);

/// The problem of completing `partial`, whose blocks the group preserves. Returns nothing if it would have
/// more than `max_options` options.
std::optional<ExactCover> make_exact_cover(const Design& partial, std::span<const Permutation> generators,
                                           const Profile& profile, std::size_t max_options,
                                           const Control& control);

}  // namespace trigon
