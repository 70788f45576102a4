#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trigon/design.hpp>

namespace trigon {

/// What a run established.
enum class Status : std::uint8_t { exists, none, unknown };

/// Why no design exists.
enum class Rule : std::uint8_t { parity, divisibility, weights, exhaustion };

/// The weight of each pair of points from two different groups of these sizes.
struct PairWeight {
  int first_size = 0;
  int second_size = 0;
  std::int64_t weight = 0;

  friend bool operator==(const PairWeight&, const PairWeight&) = default;
};

struct Certificate {
  Rule rule = Rule::exhaustion;
  /// For Rule::weights: no possible block weighs less than 0, yet all cross pairs together do.
  /// Pairs of sizes that are not listed weigh 0.
  std::vector<PairWeight> weights{};
  /// For Rule::exhaustion, where counting ended the search before it began: a class for each point. `weights`
  /// then names classes in place of sizes, and speaks of the pairs and triples that the given blocks leave
  /// open.
  std::vector<int> point_classes{};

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
};

/// The words used in JSON.
std::string_view to_string(Status status);
std::string_view to_string(Rule rule);

/// The verdict and its reason, in sentences that a person can follow.
std::string explain(const Verdict& verdict);

}  // namespace trigon
