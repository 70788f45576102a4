#pragma once

// The general model: any host, block size and index, packings and coverings, and rounds. Design and Verdict
// are its case of a type, triples and index 1.

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <trigon/block_list.hpp>
#include <trigon/host.hpp>
#include <trigon/verdict.hpp>

namespace trigon {

/// Each pair is in exactly, at most, or at least as many blocks as the host asks for. In every role, a pair
/// that the host lacks is in no block.
enum class Role : std::uint8_t { decomposition, packing, covering };

/// How the blocks fall into rounds. A round of a resolvable design holds each point once; that of a packing
/// may leave out fewer points than make a block. A round of a frame holds each point outside one group once.
enum class Resolution : std::uint8_t { none, resolvable, frame };

/// The words used in JSON.
std::string_view to_string(Role role);
std::string_view to_string(Resolution resolution);

/// For each round, the places of its blocks in the list of blocks.
using Rounds = std::vector<std::vector<std::uint32_t>>;

/// Configurations that a design must not have. They are for triples, where no pair can be in two blocks.
struct Avoided {
  /// Four triples on six points: abc, ade, bdf, cef.
  bool pasch = false;
  /// Five triples on seven points: abc, ade, afg, bdf, ceg.
  bool mitre = false;

  [[nodiscard]] bool any() const { return pasch || mitre; }
  /// The words used in JSON.
  [[nodiscard]] std::vector<std::string> names() const;

  friend bool operator==(const Avoided&, const Avoided&) = default;
};

/// What a design must be. A search for packings wants those with the most blocks, and one for coverings those
/// with the fewest, among all that meet the rest of the question.
struct Question {
  Host host;
  int block_size = 3;
  Role role = Role::decomposition;
  /// No block is repeated.
  bool simple = false;
  /// Blocks that the design has at least as often as they are listed.
  BlockList containing{};
  /// Generators of a group of automorphisms. They must take rounds to rounds.
  std::vector<Permutation> automorphisms{};
  Resolution resolution = Resolution::none;
  Avoided avoid{};

  [[nodiscard]] int points() const { return host.points(); }
  [[nodiscard]] std::int64_t pairs_in_block() const {
    return std::int64_t{block_size} * (block_size - 1) / 2;
  }
  [[nodiscard]] bool constrained() const { return !containing.empty() || !automorphisms.empty(); }
  [[nodiscard]] bool has_rounds() const { return resolution != Resolution::none; }
  /// A decomposition of a type into triples at index 1, with no rounds and nothing to avoid. Design and
  /// Verdict can hold it.
  [[nodiscard]] bool is_triple_gdd() const;
  /// The same question with no rounds and nothing to avoid.
  [[nodiscard]] Question underlying() const;

  [[nodiscard]] Question relabelled(std::span<const Point> permutation) const;
  /// As in "4-GDD of type 3^5" or "simple packing of type 1^8 with index 2 by blocks of size 3". It leaves
  /// out the given blocks and the group.
  [[nodiscard]] std::string to_string() const;

  friend bool operator==(const Question&, const Question&) = default;
};

/// Blocks, and the question that they claim to answer. Only the verifier says whether they do.
struct GeneralDesign {
  Question question;
  BlockList blocks;
  /// No packing that answers the question has more blocks, or no covering fewer. It may rest on `simple`, the
  /// given blocks and the group, so it goes when they do.
  std::optional<std::int64_t> bound{};
  /// Empty unless the question has_rounds(). The order of the rounds has no meaning.
  Rounds rounds{};

  [[nodiscard]] int points() const { return question.points(); }
  [[nodiscard]] bool optimal() const { return bound == static_cast<std::int64_t>(blocks.size()); }
  /// Sorts the blocks, which keep their rounds, and then the rounds. Two designs that differ only in those
  /// orders become equal. Throws Error unless any rounds hold each block once.
  void sort();
  /// The image under a permutation of the points, sorted.
  [[nodiscard]] GeneralDesign relabelled(std::span<const Point> permutation) const;

  friend bool operator==(const GeneralDesign&, const GeneralDesign&) = default;
};

/// Whether a design that answers the question exists.
struct GeneralVerdict {
  Question question;
  Status status = Status::unknown;
  /// Present with Status::none. With k the block size, its rule says:
  /// - parity: k - 1 does not divide the degree of some point.
  /// - divisibility: the pairs in a block do not divide those of the host.
  /// - weights: no possible block weighs less than 0, yet the pairs together do. For a covering, no weight is
  ///   above 0. They are by group size, or by `point_classes`, which makes them speak of what the given
  ///   blocks and their images leave open.
  /// - exhaustion: a search found none, or with `point_classes` the same as weights.
  /// - congruence: as for a Verdict, with each pair counted as often as it is still asked for.
  /// - rounds: count_rounds() fails.
  std::optional<Certificate> certificate{};
  /// As in Verdict.
  std::optional<bool> checked{};

  /// The verdict and its reason, in sentences that a person can follow.
  [[nodiscard]] std::string explain() const;
};

/// What counting proves of a well-formed question: no packing has more blocks, or no covering fewer. A
/// decomposition is counted as a packing.
std::int64_t block_bound(const Question& question);

/// How many rounds a decomposition must have, or why their number cannot come out whole.
struct RoundCount {
  /// For a resolvable design, one number. For a frame, how many rounds miss each group.
  std::vector<std::int64_t> rounds{};
  /// A sentence, which is empty if the numbers come out whole.
  std::string obstacle{};
};

/// For a well-formed question that has_rounds().
RoundCount count_rounds(const Question& question);

Question to_question(const GroupType& type, const Constraints& constraints = {});
GeneralDesign to_general(const Design& design);
GeneralVerdict to_general(const Verdict& verdict);
/// Nothing unless the question is_triple_gdd(). A verdict with given blocks, a group or a certificate
/// by_point() also needs its groups to be runs.
std::optional<Design> to_design(const GeneralDesign& design);
std::optional<Verdict> to_verdict(const GeneralVerdict& verdict);

}  // namespace trigon
