#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "cover/attempt.hpp"
#include "cover/walker.hpp"

namespace trigon::cover {

/// One exhaustive search, split over threads. A fixed number of walkers share the tree, and trade work only
/// between rounds of fixed length, so the outcome does not depend on how many threads run them.
class Backtracker {
 public:
  Backtracker(TreeMaker make_tree, std::uint64_t seed);

  /// Goes on for about `work`. Throws Stopped.
  Attempt run(std::uint64_t work, const Control& control);

 private:
  void share_out(std::size_t walkers);

  TreeMaker make_tree_;
  support::Random random_;
  std::vector<Walker> walkers_;
  std::size_t rounds_ = 0;
};

/// Walks from the root again and again, for about `work` in all. An unlucky early choice can hold one walk
/// for ever, so short new walks find a solution sooner than one long one. Throws Stopped.
Attempt backtrack_with_restarts(const TreeMaker& make_tree, std::uint64_t seed, std::uint64_t work,
                                std::uint64_t work_per_walk, const Control& control);

}  // namespace trigon::cover
