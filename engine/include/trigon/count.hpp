#pragma once

#include <vector>

#include <trigon/big_int.hpp>
#include <trigon/control.hpp>
#include <trigon/design.hpp>

namespace trigon {

struct CountParameters {
  GroupType type;
  /// Blocks that every design must have, on the points of the type in the order written.
  std::vector<Block> containing{};
  /// Without symmetry every design is visited, which is slower and checks the other way.
  bool use_symmetry = true;
};

struct CountResult {
  /// False if the control stopped the run. `labelled` is then a lower bound.
  bool complete = false;
  BigInt labelled = 0;
};

/// The exact number of designs on fixed points and groups. Throws Error if the blocks do not fit the type.
CountResult count(const CountParameters& parameters, const Control& control = Control{});

}  // namespace trigon
