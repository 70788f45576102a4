#pragma once

// Ways to a resolution that do not list every parallel class. Their failure proves nothing. Each takes about
// `work`, and throws Stopped.

#include <optional>

#include <trigon/isomorphism.hpp>

#include "search/rounds/exact/block_table.hpp"
#include "support/random.hpp"

namespace trigon::resolving {

using RoundList = std::vector<Round>;

/// Takes rounds at random while it can, and then gives back more and more of them, and searches those blocks
/// exhaustively. Where they have too many classes, it takes other rounds instead. It keeps no prescribed
/// group.
std::optional<RoundList> resolve_by_descent(const BlockTable& table, support::Random random,
                                            std::uint64_t work, const Control& control);

/// Looks for a resolution that some of the design's own automorphisms preserve, and the prescribed ones.
class SymmetricShortcut {
 public:
  /// The table must outlive this. Throws Stopped.
  SymmetricShortcut(const BlockTable& table, const Control& control);

  [[nodiscard]] bool applies() const { return !whole_.generators.empty(); }
  /// The first tries take the likeliest groups, and later ones draw theirs. `classes` are parallel classes,
  /// and with `all` every one. Threads may share this.
  [[nodiscard]] std::optional<RoundList> attempt(std::size_t index, std::span<const Round> classes, bool all,
                                                 support::Random random, std::uint64_t work,
                                                 const Control& control) const;

 private:
  using Generators = std::vector<Permutation>;

  [[nodiscard]] Generators draw_group(std::size_t index, support::Random& random) const;

  const BlockTable& table_;
  AutomorphismGroup whole_;
  /// Those that fix one block, and the round through it if the whole group permutes the rounds.
  Generators fixing_block_;
  /// Those that fix each group, and each point of the first. They are the translations of a group's table.
  Generators fixing_group_;
};

}  // namespace trigon::resolving
