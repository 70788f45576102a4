#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "triples/kernel/pasch_table.hpp"
#include "triples/seeds/seed.hpp"

namespace trigon::classifying {

/// A whole seed and its automorphisms, which permute its completions. It picks one completion from each
/// orbit, with no memory of the others. Threads may share it.
class SeedSymmetry {
 public:
  static constexpr std::size_t default_listing_limit = 1 << 16;

  /// A group larger than `listing_limit` is not listed, and each test then costs two canonical labellings.
  SeedSymmetry(const Roots& roots, Seed seed, std::size_t listing_limit = default_listing_limit);

  [[nodiscard]] const Seed& seed() const { return seed_; }
  /// The labelled designs that one completion accounts for, times Roots::marked_pairs(). Counting designs
  /// together with a marked pair, each pair lies in one root, and each root has one seed.
  [[nodiscard]] const BigInt& completion_weight() const { return completion_weight_; }

  /// A point that much of the group fixes, if the search is large enough to gain by finishing it first. Latin
  /// squares, whose seeds all have large groups, are then classified over ten times faster.
  [[nodiscard]] std::optional<int> pivot() const { return pivot_; }
  /// For the blocks that finish the pivot: the size of their orbit under the automorphisms that fix it, and
  /// whether they come first there. A picked completion has only such blocks, as it is compared at the pivot
  /// first.
  struct PivotOrbit {
    std::uint64_t size = 1;
    bool first = true;
  };
  [[nodiscard]] PivotOrbit orbit_at_pivot(std::span<const Block> blocks) const;

  /// If the completion in `table` is the one picked from its orbit, the number of the seed's automorphisms
  /// that fix it. `blocks` are all its blocks, those of the seed first. Throws Stopped.
  [[nodiscard]] std::optional<std::uint64_t> stabiliser_if_picked(const PaschTable& table,
                                                                  std::span<const SmallBlock> blocks,
                                                                  const Control& control) const;

 private:
  void choose_pivot(const counting::Leave& leave);
  [[nodiscard]] std::optional<std::uint64_t> test_by_list(const PaschTable& table) const;
  [[nodiscard]] std::optional<std::uint64_t> test_by_labelling(std::span<const SmallBlock> blocks,
                                                               const Control& control) const;

  const Groups& groups_;
  int root_size_;
  Seed seed_;
  BigInt completion_weight_;
  bool listed_;
  /// Each automorphism but the identity, followed by its inverse.
  std::vector<std::uint8_t> maps_;
  std::vector<std::array<std::uint8_t, 2>> open_pairs_;
  std::optional<int> pivot_;
  /// Where the automorphisms that fix the pivot start in maps_.
  std::vector<std::size_t> fixing_pivot_;
};

}  // namespace trigon::classifying
