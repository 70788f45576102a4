#pragma once

#include <cstdint>
#include <variant>
#include <vector>

#include <trigon/verdict.hpp>

#include "triples/profile/patterns.hpp"

namespace trigon::triples {

/// How often a design can be expected to use each pattern: the solution of greatest entropy to its system.
struct Profile : PatternSystem {
  /// By index(), in any order of the classes: the chance that one given triple is a block. It is 0 only for a
  /// pattern that is proved to be in no design, so an exhaustive search may leave those out too.
  std::vector<float> chance;
  /// By index(), with the classes in increasing order: the expected number of blocks.
  std::vector<double> blocks;
  /// How many triples could be blocks.
  double open_triples = 0;

  [[nodiscard]] std::size_t index(int i, int j, int k) const {
    return (static_cast<std::size_t>(i) * classes + j) * classes + k;
  }
  [[nodiscard]] float chance_of(int x, int y, int z) const {
    return chance[index(class_of[x], class_of[y], class_of[z])];
  }
};

enum class Rigour : std::uint8_t {
  /// The linear programmes run only if iterative scaling fails to converge, and then on few classes.
  quick,
  thorough
};

/// The profile of what `partial` leaves open, or an unchecked certificate that it has none. The groups of
/// `partial` are runs, and its blocks are valid.
std::variant<Profile, Certificate> analyse(const Design& partial, Rigour rigour, const Control& control);

}  // namespace trigon::triples
