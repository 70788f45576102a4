#pragma once

#include <optional>
#include <variant>

#include "triples/problem/orbit_cover.hpp"

namespace trigon::triples {

/// A search that no cheap argument rules out, ready to run.
struct Problem {
  /// The given blocks and their images.
  Design partial;
  std::vector<Permutation> generators;
  Profile profile;
  /// Present if there are generators, and for a partial design that leaves few enough triples open.
  std::optional<OrbitCover> cover{};

  /// The problem must outlive its trees.
  [[nodiscard]] std::unique_ptr<cover::SearchTree> make_tree() const;
  /// The blocks that the choices of such a tree add, or one block of each orbit.
  [[nodiscard]] std::vector<Block> blocks_on(std::span<const cover::Choice> path) const;
  /// The same for the options of `cover`.
  [[nodiscard]] std::vector<Block> blocks_of(std::span<const cover::Choice> options) const;
  /// The design that a search's blocks give, with their images and the given blocks. It is not yet verified.
  [[nodiscard]] Design complete(std::vector<Block> blocks) const;
};

/// Sets up the search, or returns an unchecked certificate that it would find nothing.
/// Throws Error if the constraints do not fit the type, and Stopped.
std::variant<Problem, Certificate> prepare(const GroupType& type, const Constraints& constraints,
                                           Rigour rigour, const Control& control);

}  // namespace trigon::triples
