#pragma once

// A search for 3-GDDs past 64 points, with no constraints, never gets beyond its first stars, and if those
// were ordinary it would keep one design in thousands. So the first two stars that it takes make as many
// Pasch configurations as they can, and the umpire prefers such points. Neither choice changes the classes.

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "search/classify/general/node.hpp"

namespace trigon::general {

bool needs_head_start(const Question& question);

/// For a second star that is not finished: the options of an item, with one that makes a Pasch configuration
/// last. Nothing if no option does.
std::optional<std::vector<std::uint32_t>> options_to_close_pasch(const Stage& stage, const cover::Part& part);

/// Invariants of each point of a design.
struct PaschScores {
  /// The most points in Pasch configurations in which it lies opposite one other point, or 0 if so few come
  /// about by chance.
  std::vector<std::uint64_t> most;
  /// A hash that changes with any part of the design, since the search changes only a few blocks at a time.
  std::vector<std::uint64_t> fickle;
};

PaschScores score_by_pasches(const Space& space, std::span<const std::uint32_t> options);

}  // namespace trigon::general
