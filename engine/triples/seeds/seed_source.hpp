#pragma once

#include <optional>
#include <vector>

#include "support/random.hpp"
#include "symmetry/digest.hpp"
#include "triples/seeds/seed.hpp"

namespace trigon::classifying {

/// Makes one seed of each isomorphism class, except some that have no completion, in a fixed order. It builds
/// them block by block, depth first, and drops a partial seed if it has met an isomorphic one: that one has
/// already led to the same classes. Seeds are made only as they are needed, as a large type has too many.
class SeedSource {
 public:
  explicit SeedSource(const Roots& roots);

  /// Throws Stopped.
  std::optional<Seed> next(const Control& control);

 private:
  void make_batch(const Control& control);
  void examine(std::vector<Block> blocks, const Control& control);
  void push_children(const std::vector<Block>& blocks, counting::Branch branch,
                     const std::vector<Permutation>& automorphisms);

  const Roots& roots_;
  labelling::Labeller labeller_;
  support::Random random_{1};
  std::vector<std::vector<Block>> stack_;
  /// The next seed is last.
  std::vector<Seed> batch_;
  /// Partial seeds before the root's last point, those since the latest of these, and whole seeds.
  labelling::DigestSet early_;
  labelling::DigestSet late_;
  labelling::DigestSet whole_;
};

}  // namespace trigon::classifying
