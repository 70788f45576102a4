#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <trigon/big_int.hpp>
#include <trigon/control.hpp>
#include <trigon/design.hpp>

namespace trigon {

/// Keys, labellings and fingerprints are the same on every machine, and change only when this number does.
inline constexpr int canonical_version = 1;

struct AutomorphismGroup {
  /// None for the trivial group.
  std::vector<Permutation> generators{};
  BigInt order = 1;
};

struct CanonicalForm {
  /// relabel(design, labelling) is one and the same design for a whole isomorphism class. Its groups are the
  /// runs of type().sorted().
  Permutation labelling{};
  /// canonical_version, a colon, and a 128-bit digest of that design and its type in hexadecimal.
  std::string key{};
  /// On the points of the design as given.
  AutomorphismGroup automorphisms{};
};

/// An isomorphism may permute groups of equal size. The time is cubic in the number of points. Throws Error
/// unless `design` is a 3-GDD, and Stopped if the control stops the work.
CanonicalForm canonical_form(const Design& design, const Control& control = Control{});

/// A checked map that takes `from` onto `to`, or nothing if they are not isomorphic. Throws as
/// canonical_form() does.
std::optional<Permutation> find_isomorphism(const Design& from, const Design& to,
                                            const Control& control = Control{});

/// A quick invariant of a 3-GDD: designs with different fingerprints are not isomorphic. Up to 500 points it
/// nearly always separates random designs. Past that its time stays quadratic, and it separates them only if
/// few points lie in the groups of some size. Throws Error unless `design` is a 3-GDD.
std::uint64_t fingerprint(const Design& design);

/// The order of the group of a type: the number of permutations that take groups to groups.
BigInt relabelling_count(const GroupType& type);

}  // namespace trigon
