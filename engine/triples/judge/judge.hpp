#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "triples/count/splitter.hpp"
#include "triples/judge/seed_symmetry.hpp"
#include "triples/kernel/completer.hpp"
#include "triples/kernel/pasch_table.hpp"

namespace trigon::classifying {

/// What one piece of the search found.
struct Harvest {
  std::uint64_t completions = 0;
  /// The verified designs that were kept, end to end, and the orders of their automorphism groups.
  std::vector<Block> blocks{};
  std::vector<std::uint64_t> orders{};
};

/// Canonical augmentation. Each class has one orbit of canonical roots, and so arises from one seed as one
/// orbit of its completions. A completion is kept if its root is canonical and it is the one picked from that
/// orbit. The canonical roots are in blocks with the most Pasch configurations, which rejects about 19
/// completions in 20. Finer invariants settle nearly all ties, and a canonical labelling settles the rest.
class Judge {
 public:
  /// Kept designs are carried onto the groups of `target`, a reordering of the roots' type.
  Judge(const Roots& roots, const GroupType& target);

  /// Searches a part of a seed's completions. Throws Stopped.
  Harvest search(const SeedSymmetry& seed, const counting::Part& part, const Control& control);

 private:
  [[nodiscard]] bool holds_marked_pair(const SmallBlock& block) const {
    return (((marked_[block[0]] | marked_[block[1]]) >> block[2] | marked_[block[0]] >> block[1]) & 1) != 0;
  }
  void place(int index, const Block& block);
  void count_root_pasches();
  std::uint64_t search_avoiding(const counting::Part& part);
  void examine(const counting::Completions& batch);
  [[nodiscard]] bool root_may_be_canonical();
  [[nodiscard]] std::optional<std::uint64_t> order_if_kept();
  void list_rivals();
  [[nodiscard]] bool root_survives_invariants();
  [[nodiscard]] std::optional<std::uint64_t> order_if_root_is_canonical();
  void keep(std::uint64_t order);

  const Roots& roots_;
  Permutation to_target_;
  Permutation from_target_;
  Design output_;
  PaschCounter count_pasches_;
  PaschTable table_;
  /// For each point, those with which it forms a marked pair.
  std::array<counting::PointSet, counting::max_leave_points> marked_{};
  bool all_marked_;
  /// The completion in hand, with the root first, and the Pasch count of each block.
  std::vector<SmallBlock> blocks_;
  std::vector<std::uint8_t> counts_;
  /// The blocks that hold a root, and then the roots that tie with this one.
  std::vector<SmallBlock> candidates_;
  std::vector<SmallBlock> rivals_;
  labelling::Labeller labeller_;

  const SeedSymmetry* seed_ = nullptr;
  const Control* control_ = nullptr;
  int fixed_blocks_ = 0;
  int root_count_ = 0;
  /// Completions with a Pasch configuration are still to be dropped, and how many were.
  bool sifting_ = false;
  std::uint64_t sifted_ = 0;
  Harvest harvest_;
};

}  // namespace trigon::classifying
