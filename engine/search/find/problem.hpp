#pragma once

#include <optional>
#include <variant>

#include "cover/search_tree.hpp"

namespace trigon {

/// A search that no cheap argument rules out, ready to run.
struct Problem {
  /// The given blocks and their images.
  Design partial;
  std::vector<Permutation> generators;
  Profile profile;
  /// Present if there are generators, and for a partial design that leaves few enough triples open.
  std::optional<ExactCover> cover{};

  /// The problem must outlive its trees.
  [[nodiscard]] std::unique_ptr<SearchTree> make_tree() const;
  /// The design that a search's blocks give, with their images and the given blocks. It is not yet verified.
  [[nodiscard]] Design complete(std::vector<Block> blocks) const;
};

/// Sets up the search, or returns an unchecked certificate that it would find nothing.
/// Throws Error if the constraints do not fit the type, and Stopped.
std::variant<Problem, Certificate> prepare(const GroupType& type, const Constraints& constraints,
                                           Rigour rigour, const Control& control);

}  // namespace trigon
