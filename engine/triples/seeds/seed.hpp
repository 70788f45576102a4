#pragma once

#include <optional>
#include <vector>

#include "support/random.hpp"
#include "symmetry/labeller.hpp"
#include "triples/kernel/leave.hpp"
#include "triples/seeds/roots.hpp"

namespace trigon::classifying {

/// All the blocks that meet a root, or some of them while the seed is being built.
struct Seed {
  /// The root's block is first.
  std::vector<Block> blocks;
  /// Of seed_structure(), once the seed is whole.
  labelling::Labelling labelling{};

  [[nodiscard]] const Block& root() const { return blocks.front(); }
};

/// The first point of the root that has open pairs, or nothing once the seed is whole.
std::optional<int> unfinished_root_point(const Roots& roots, const Block& root, const counting::Leave& leave);

/// Any blocks that start with that of a root. The root is set apart by colour.
labelling::Structure seed_structure(const Groups& groups, const std::vector<Block>& blocks, int root_size);

struct SampledSeed {
  /// It has no labelling yet.
  Seed seed;
  /// The number of labelled seeds that it stands for.
  double weight = 0;
};

/// A whole seed from random choices, or nothing if they lead to a dead end.
std::optional<SampledSeed> random_seed(const Roots& roots, support::Random& random);

}  // namespace trigon::classifying
