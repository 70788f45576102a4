#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include <trigon/control.hpp>

#include "search/find/local/demand.hpp"
#include "support/random.hpp"

namespace trigon::finding {

/// Looks for a design under automorphism groups that it draws at random. It proves nothing.
///
/// Each group gets a short search. The quarter that came nearest to a design get one four times as long, and
/// so on, so every stage costs about the same.
class GroupSearch {
 public:
  struct Found {
    /// Without the given ones, and not yet verified.
    BlockList blocks;
    std::vector<Permutation> generators;
  };

  /// The question prescribes no group. It, the demand and `control` must outlive the search. Throws Stopped.
  GroupSearch(const Question& question, const Demand& demand, std::uint64_t seed, const Control& control);

  /// Spends about `work` on each stage, for designs with `aim` further blocks, or at times with any number
  /// from there to `worst`. Throws Stopped.
  std::optional<Found> run(std::int64_t aim, std::int64_t worst, std::uint64_t work);

 private:
  struct Trial;

  void play(Trial& trial, std::uint64_t work) const;
  std::optional<Found> narrow(std::vector<Trial> open, std::uint64_t work);
  std::optional<Found> play_all(std::vector<Trial>& trials, std::uint64_t work);

  const Question& question_;
  const Demand& demand_;
  const Control& control_;
  support::Random random_;
  Host plain_;
  /// Where the host is a graph or blocks are given, generators of the group that keeps them.
  std::optional<std::vector<Permutation>> symmetries_;
  /// The signatures of the problems that had no solution.
  std::set<std::uint64_t> exhausted_;
  /// A large group has the fewest base blocks, so the first trials keep to this order or more.
  int preferred_order_ = question_.points() * 2 / 3;
};

}  // namespace trigon::finding
