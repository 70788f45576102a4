#pragma once

#include <optional>
#include <vector>

#include "classify/seeds/roots.hpp"
#include "count/kernel/leave.hpp"
#include "isomorphism/labeller.hpp"

namespace trigon::classifying {

/// A root block and all the blocks that meet it, or some of them while the seed is being built.
struct Seed {
  /// The root is first.
  std::vector<Block> blocks;
  /// Of seed_structure(), once the seed is whole.
  labelling::Labelling labelling{};

  [[nodiscard]] const Block& root() const { return blocks.front(); }
};

/// The first point of the root that has open pairs, or nothing once the seed is whole.
std::optional<int> unfinished_root_point(const Block& root, const counting::Leave& leave);

/// Any blocks that start with a root, which is set apart by colour.
labelling::Structure seed_structure(const Groups& groups, const std::vector<Block>& blocks);

}  // namespace trigon::classifying
