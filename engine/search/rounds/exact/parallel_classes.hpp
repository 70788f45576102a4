#pragma once

// A parallel class is a set of blocks that could be a round: for a Latin square, a transversal.

#include <optional>

#include "search/rounds/exact/block_table.hpp"
#include "search/rounds/exact/paid_walk.hpp"

namespace trigon::resolving {

/// Lists parallel classes in a random order, by exact cover of the points.
class ClassLister {
 public:
  /// Lists those that `fixing` takes to themselves, and that have only blocks with `left` above 0. The group
  /// must preserve `left`.
  ClassLister(const BlockTable& table, std::span<const int> left, std::span<const Permutation> fixing,
              std::uint64_t seed);

  /// The next class. Nothing if the work runs out, or there are no more. Throws Stopped.
  std::optional<Round> next(std::uint64_t& work, const Control& control);
  [[nodiscard]] bool finished() const { return finished_; }
  /// With no group, its first items are the points.
  [[nodiscard]] const cover::Problem& problem() const { return problem_; }

 private:
  cover::Problem problem_;
  /// The blocks of each option. Further options leave out a group.
  std::vector<Round> parts_;
  std::optional<PaidWalk> walk_;
  bool finished_ = false;
};

/// How many different sets of a design's blocks hold each point once, or for a frame each point outside one
/// group. Nothing if that takes more than `work`, in units of about a nanosecond. Throws Stopped.
std::optional<std::uint64_t> count_parallel_classes(const GeneralDesign& design, std::uint64_t work,
                                                    const Control& control);

}  // namespace trigon::resolving
