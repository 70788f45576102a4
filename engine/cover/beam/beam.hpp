#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include <trigon/control.hpp>

#include "cover/bounded/problem.hpp"
#include "support/random.hpp"

namespace trigon::cover {

struct BeamParameters {
  /// In units of about a nanosecond. One descent is made however little this is.
  std::uint64_t work = 0;
  /// It stops once it has taken so many options, and gives the best start that it has.
  std::size_t steps = std::numeric_limits<std::size_t>::max();
  /// Empty, or a number for each option. At most one option with each number is taken, and only once.
  std::span<const std::uint64_t> families{};
};

struct BeamResult {
  enum class End : std::uint8_t {
    solved,
    /// It took all its steps.
    started,
    /// A wider beam might do better.
    died,
    /// A wider beam would not. That proves nothing.
    drained
  };

  End end = End::drained;
  std::vector<std::uint32_t> options{};
  /// The logarithm of the solutions to be expected of the best partial one, at the depth where that was
  /// least.
  double promise = 0;
  std::uint64_t work = 0;
};

/// A beam search for one solution, for dense problems with long options, where a depth-first search spends
/// its time below starts that had no chance. At each depth it keeps the partial solutions with the most
/// completions, as estimated by scaling the options to a fractional cover. Each item has equal bounds and no
/// spill, and the items are fewer than 65,535 when multiplied by the largest amount. Throws Stopped.
BeamResult beam_search(const Problem& problem, const BeamParameters& parameters, support::Random& random,
                       const Control& control);

}  // namespace trigon::cover
