#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "cover/beliefs/belief_search.hpp"
#include "search/find/local/demand.hpp"

namespace trigon::finding {

/// Belief propagation on the triples that a demand leaves open. A pair that lacks several blocks is so many
/// items. The triples that its functions return are without the question's given ones. They throw Stopped.
class TripleBeliefs {
 public:
  /// Null unless the question is for triples, and beliefs suit it.
  static std::unique_ptr<TripleBeliefs> make(const Question& question, const Demand& demand,
                                             const Control& control);

  /// Triples that meet the demand exactly.
  [[nodiscard]] std::optional<BlockList> decompose(std::uint64_t seed, std::uint64_t effort,
                                                   const Control& control);
  /// The largest packing that it finds, and it stops at `blocks`.
  [[nodiscard]] BlockList pack(std::int64_t blocks, std::uint64_t seed, std::uint64_t effort,
                               const Control& control);

  [[nodiscard]] std::int64_t pairs() const { return std::ssize(cover_.covering); }

 private:
  bool list_triples(const Demand& demand, const Control& control);
  [[nodiscard]] BlockList blocks_of(const cover::Attempt& attempt) const;

  cover::ShortCover cover_;
  /// The triple of each option.
  std::vector<Block> triples_;
  std::optional<cover::BeliefSearch> covering_;
  std::optional<cover::BeliefSearch> packing_;
};

}  // namespace trigon::finding
