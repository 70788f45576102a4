#pragma once

// Orbital branching. Below a node whose group is not too large, the search takes one option from each orbit
// of the options of an item, and bars the whole orbit from the later branches. Each branch goes on under the
// stabiliser of its option. Nothing is labelled or remembered.

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "search/classify/general/node.hpp"
#include "symmetry/group/stabilisers.hpp"

namespace trigon::general {

/// The orbits on which a node branches, in order.
struct Fork {
  std::vector<symmetry::CarriedOrbit> orbits;
  /// For each option, its orbit, or a greater number, and its place there.
  std::vector<std::uint32_t> ranks;
  std::vector<std::int32_t> places;
};

/// Whether the rest of the design below a node should be found by forks, rather than by stars.
bool suits_forks(const Node& node);
/// The stage that does so.
Task open_forks(Node node);

/// The branches of a task whose stage forks.
class ForkSource {
 public:
  explicit ForkSource(Task task);

  /// Nothing after the last.
  std::optional<Task> next();

 private:
  Task task_;
  std::shared_ptr<const Fork> fork_;
  std::uint32_t rank_ = 0;
};

/// Judges the solutions below the turns of a stage, each given as the options taken from the first turn on.
class ForkJudge {
 public:
  /// The solution stands for the product of the sizes of the turns' orbits, divided by this.
  static std::uint64_t sharers(const Stage& stage, std::span<const std::uint32_t> solution);

  /// 0 unless the solution is the one picked from its orbit: that in the earliest branches, and then the
  /// least. Otherwise the index of the stage's group in the solution's stabiliser.
  std::uint64_t index_if_picked(const Stage& stage, std::span<const std::uint32_t> solution);

 private:
  bool survives_images(std::size_t depth, bool moved);

  const Stage* stage_ = nullptr;
  /// For each depth, what an image of the solution takes after so many turns.
  std::vector<std::vector<std::uint32_t>> rests_;
  std::vector<std::uint32_t> own_;
  std::uint64_t index_ = 0;
};

}  // namespace trigon::general
