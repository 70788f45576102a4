#pragma once

#include <cstdint>

#include "cover/short/short_cover.hpp"
#include "support/sat_solver.hpp"

namespace trigon::cover {

/// Exact cover by a SAT solver. Learning from its dead ends, it completes or refutes tightly constrained
/// problems that are beyond both climbing and backtracking.
class ClauseSearch {
 public:
  /// Whether the clauses would be few enough to be of use.
  static bool suits(const ShortCover& cover);

  ClauseSearch(const ShortCover& cover, std::uint64_t seed);

  /// Goes on for at most `conflicts`. Throws Stopped.
  Attempt run(std::uint64_t conflicts, const Control& control);

 private:
  const ShortCover& cover_;
  support::SatSolver solver_;
};

}  // namespace trigon::cover
