#pragma once

// The part of a Formula that speaks of rounds and of configurations to avoid.

#include <vector>

#include "verify/general/open_host.hpp"

namespace trigon::verifying {

struct StructureClauses {
  /// The literals that hold, each times its amount, add up to `sum`.
  struct Sum {
    int sum = 0;
    std::vector<int> literals{};
    std::vector<int> amounts{};
  };

  /// Those of the blocks, and then one for each copy of each orbit of rounds.
  int variables = 0;
  std::vector<Sum> sums{};
  /// Each ends in 0.
  std::vector<int> clauses{};
};

/// `open` holds the given blocks, and variable i + 1 adds the orbit of `blocks[i]`. Throws Error past a
/// limit, and Stopped.
StructureClauses structure_clauses(const Question& question, const OpenHost& open, const BlockList& blocks,
                                   const Control& control);

}  // namespace trigon::verifying
