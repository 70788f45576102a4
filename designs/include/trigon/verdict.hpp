#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <trigon/design.hpp>

namespace trigon {

/// What a run established.
enum class Status : std::uint8_t { exists, none, unknown };

/// Why no design exists.
enum class Rule : std::uint8_t { parity, divisibility, weights, exhaustion, congruence, rounds };

/// The weight of each pair of points from two different groups of these sizes.
struct PairWeight {
  int first_size = 0;
  int second_size = 0;
  std::int64_t weight = 0;

  friend bool operator==(const PairWeight&, const PairWeight&) = default;
};

/// The weight of one pair of points, modulo that of its certificate.
struct PairResidue {
  Point first = 0;
  Point second = 0;
  int weight = 0;

  friend bool operator==(const PairResidue&, const PairResidue&) = default;
};

/// See <trigon/proof.hpp>.
struct ClausalProof;

struct Certificate {
  Rule rule = Rule::exhaustion;
  /// For Rule::weights: no possible block weighs less than 0, yet all cross pairs together do.
  /// Pairs of sizes that are not listed weigh 0.
  std::vector<PairWeight> weights{};
  /// For Rule::exhaustion, where counting ended the search before it began: a class for each point. `weights`
  /// then names classes in place of sizes, and speaks of the pairs and triples that the given blocks leave
  /// open.
  std::vector<int> point_classes{};
  /// For Rule::congruence: modulo this, every possible orbit of further blocks weighs 0, yet the pairs that
  /// the given and the forced blocks leave open do not. Pairs that are not listed weigh 0.
  int modulus = 0;
  std::vector<PairResidue> residues{};
  /// For Rule::exhaustion, steps that the verifier follows in place of a search. Usually null.
  std::shared_ptr<const ClausalProof> proof{};

  /// It rests on a search, and not on arithmetic.
  [[nodiscard]] bool by_search() const { return rule == Rule::exhaustion && point_classes.empty(); }
  /// It speaks of single points, and so depends on where the groups lie.
  [[nodiscard]] bool by_point() const { return !point_classes.empty() || rule == Rule::congruence || proof; }
  /// The certificate for the image of its question under a permutation of the points. It has no `proof`.
  [[nodiscard]] Certificate relabelled(std::span<const Point> permutation) const;

  friend bool operator==(const Certificate&, const Certificate&) = default;
};

/// What a design must have beyond its type. The points are those of the type, in the order written.
struct Constraints {
  std::vector<Block> containing{};
  /// Generators of a group of automorphisms.
  std::vector<Permutation> automorphisms{};

  [[nodiscard]] bool empty() const { return containing.empty() && automorphisms.empty(); }
};

/// Whether a design of `type` that meets `constraints` exists.
struct Verdict {
  GroupType type;
  Status status = Status::unknown;
  /// Present with Status::none.
  std::optional<Certificate> certificate{};
  Constraints constraints{};
  /// Whether the verifier followed the certificate to its end. Absent until it has been asked, and so in a
  /// verdict that was read from a file.
  std::optional<bool> checked{};
};

/// The words used in JSON.
std::string_view to_string(Status status);
std::string_view to_string(Rule rule);

/// The verdict and its reason, in sentences that a person can follow.
std::string explain(const Verdict& verdict);

}  // namespace trigon
