#pragma once

#include <cstdint>
#include <memory>

#include "cover/attempt.hpp"
#include "cover/exact_cover.hpp"

namespace CaDiCaL {
class Solver;
}

namespace trigon {

/// Exact cover by a SAT solver. Learning from its dead ends, it completes or refutes tightly constrained
/// partial designs that are beyond both climbing and backtracking.
class ClauseSearch {
 public:
  /// Whether the clauses would be few enough to be of use.
  static bool suits(const ExactCover& cover);

  ClauseSearch(const ExactCover& cover, std::uint64_t seed);
  ClauseSearch(const ClauseSearch&) = delete;
  ClauseSearch& operator=(const ClauseSearch&) = delete;
  ~ClauseSearch();

  /// Goes on for at most `conflicts`. Throws Stopped.
  Attempt run(std::uint64_t conflicts, const Control& control);

 private:
  const ExactCover& cover_;
  std::unique_ptr<CaDiCaL::Solver> solver_;
};

}  // namespace trigon
