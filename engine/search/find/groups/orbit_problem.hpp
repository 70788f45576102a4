#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <trigon/control.hpp>

#include "cover/bounded/problem.hpp"
#include "search/find/groups/action.hpp"
#include "search/find/local/demand.hpp"

namespace trigon::finding {

/// The exact cover of orbits of pairs by orbits of blocks, for a group that is only being tried. It is the
/// twin of general::Translation, which must keep every design. This need only keep some, so it can be set up
/// thousands of times a second: it gives up at the first item with no option, keeps one of the orbits that
/// cover the same pairs, and places some at random where the rest would be too many to list.
struct OrbitProblem {
  struct Aim {
    /// The further blocks of a design.
    std::int64_t blocks;
    /// About how many options may be listed. The work is limited in proportion.
    std::uint32_t options;
  };

  cover::Problem problem;
  /// For each option, one block and the blocks in all. Then the same for the orbits that were placed.
  BlockList bases;
  std::vector<int> lengths{};
  /// The first options are the short orbits.
  std::uint32_t short_options = 0;

  /// It draws the leave or the excess of a packing or covering. Nothing if there plainly is
  /// none, or the list would cost too much. Adds what it spent to `work`. Throws Stopped.
  static std::optional<OrbitProblem> make(const Question& question, const Demand& demand,
                                          const Action& action, Aim aim, support::Random& random,
                                          std::uint64_t& work, const Control& control);

  /// The blocks of these options and of the orbits that were placed.
  [[nodiscard]] BlockList develop(std::vector<std::uint32_t> options, const Action& action) const;
};

}  // namespace trigon::finding
