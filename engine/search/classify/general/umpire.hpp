#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "search/classify/general/node.hpp"
#include "search/classify/groups/rigidity.hpp"

namespace trigon::general {

/// Canonical augmentation by points. The search meets a class once for each way to choose its flags, up to
/// automorphism, and a design is kept if every flag is the canonical choice from its orbit. That is the point
/// with the greatest hashes of its surroundings, and among those the least in a canonical labelling.
class Umpire {
 public:
  /// For the design with these options: nothing if it is not kept, and otherwise the index of the stabiliser
  /// of its flags in its group. `rigidity` may be null. Throws Stopped.
  std::optional<BigInt> index_if_kept(const Trail& trail, std::span<const std::uint32_t> options,
                                      Rigidity* rigidity, const Control& control);

 private:
  struct Tie {
    std::uint32_t flag;
    Point rival;
  };

  bool survives(const Trail& trail, std::span<const std::uint64_t> scores);
  void hash_once_more(const Root& root, std::span<const std::uint32_t> options, int round);
  bool survives_surroundings(const Trail& trail, std::span<const std::uint32_t> options);
  std::optional<BigInt> settle_ties(const Trail& trail, std::span<const std::uint32_t> options,
                                    const Control& control);

  std::vector<Tie> ties_;
  std::vector<std::uint64_t> weights_;
  std::vector<std::uint64_t> sums_;
  /// How often the design takes each option. All 0 between uses.
  std::vector<std::uint32_t> copies_;
  std::optional<labelling::Hypergraph> graph_;
  labelling::Surroundings surroundings_;
};

}  // namespace trigon::general
