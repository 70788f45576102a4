#pragma once

#include <cstdint>

#include <trigon/control.hpp>

#include "cover/attempt.hpp"
#include "cover/beliefs/network.hpp"

namespace trigon::cover {

/// Exact cover, or packing, by belief propagation. It is for problems whose items lie in only a few options
/// each, where climbing, backtracking and SAT all stall.
class BeliefSearch {
 public:
  /// Whether so many items and options are too many for the other methods, and sparse enough for this one.
  static bool suits(double items, double options);

  /// `cover` must outlive this. With Aim::pack, every option must have three items.
  BeliefSearch(const ShortCover& cover, Aim aim);

  /// Beliefs take some hundred rounds to settle, so on a large problem less effort than this makes no run.
  [[nodiscard]] std::uint64_t least_effort() const;

  /// Makes fresh runs on all threads, for work in proportion to `effort`. A packing is found when it has
  /// `enough` options, and if none is, the attempt holds the largest. Throws Stopped.
  [[nodiscard]] Attempt run(std::uint64_t seed, std::uint64_t effort, const Control& control,
                            std::size_t enough = 0) const;

 private:
  const ShortCover& cover_;
  Aim aim_;
  Network network_;
};

}  // namespace trigon::cover
