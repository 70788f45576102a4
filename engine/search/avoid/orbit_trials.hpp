#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <trigon/control.hpp>

#include "search/find/local/demand.hpp"

namespace trigon::finding {

/// Runs climb_orbits() again and again, under the question's group or else under groups that it draws. It
/// proves nothing.
class OrbitTrials {
 public:
  struct Found {
    /// All the blocks, not yet verified.
    BlockList blocks;
    std::vector<Permutation> generators;
  };

  /// The question and `control` must outlive it. Throws Stopped.
  OrbitTrials(const Question& question, const Control& control);

  /// Spends about `work`. Throws Stopped.
  [[nodiscard]] std::optional<Found> run(std::uint64_t seed, std::uint64_t work) const;

 private:
  [[nodiscard]] std::optional<Found> play(std::uint64_t seed, std::uint64_t budget, std::uint64_t& work,
                                          const Control& control) const;

  const Question& question_;
  const Control& control_;
  Demand demand_;
  Host plain_;
  /// Where the host is a graph or blocks are given, generators of the group that keeps them.
  std::optional<std::vector<Permutation>> symmetries_;
};

}  // namespace trigon::finding
