#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include <trigon/big_int.hpp>
#include <trigon/control.hpp>
#include <trigon/general.hpp>

namespace trigon {

/// How many things there are of each size.
using SizeTally = std::map<std::size_t, std::uint64_t>;

/// The parts of a Description, in the order in which they are worked out.
enum class Invariant : std::uint8_t { pasch, mitres, subsystems, automorphisms, parallel_classes };

/// A part is absent if it has no meaning for the design, or is in `not_done`. Those that are here are exact.
struct Description {
  struct Symmetry {
    BigInt order;
    SizeTally point_orbits;
    /// The copies of a block count as one.
    SizeTally block_orbits;
  };

  /// The design is a decomposition of n^3 into triples at index 1.
  bool latin_square = false;
  /// That of general_canonical_form(), so it keeps any rounds.
  std::optional<Symmetry> automorphisms{};
  /// For triples that have no pair twice.
  std::optional<std::uint64_t> pasch{};
  std::optional<std::uint64_t> mitres{};
  /// For a decomposition of a type at index 1, by their points: the sets that hold the block of each of their
  /// pairs, and more than one block but not all. A subsquare of order m has 3m points.
  std::optional<SizeTally> subsystems{};
  /// The sets of blocks that hold each point once, or for a frame each point outside one group. In a Latin
  /// square they are the transversals.
  std::optional<std::uint64_t> parallel_classes{};
  /// What passed its budget, or was left when the control stopped.
  std::vector<Invariant> not_done{};
  bool stopped = false;
};

inline constexpr std::uint64_t max_describe_effort = 1'000'000'000;

/// Each part has a budget of steps, which take a second or two times `effort`. Throws Error for a design that
/// is not valid, and for an effort out of range.
Description describe(const GeneralDesign& design, std::uint64_t effort = 1,
                     const Control& control = Control{});

}  // namespace trigon
