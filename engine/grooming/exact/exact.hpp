#pragma once

#include <cstdint>

#include <trigon/bound_proof.hpp>
#include <trigon/grooming.hpp>

#include "construct/supply.hpp"

namespace trigon::grooming {

struct ExactOptions {
  /// Ends the search after so many units of work, each about a microsecond, and leaves out the SAT solver.
  std::optional<std::int64_t> budget{};
  /// May be null. Otherwise it is a valid proof, and is kept verified as it grows. It falls behind the bound
  /// if only the SAT solver can refute a total.
  BoundProof* proof = nullptr;
};

/// Raises `lower_bound` and lowers the cost of `best` until the two meet, the control stops the work, or the
/// problem proves too large. Either way, the bound is proved. It may throw Stopped, with both still good.
void close_gap(const GroomingProblem& problem, Wavelengths& best, std::int64_t& lower_bound, Supply& supply,
               const ExactOptions& options = {});

}  // namespace trigon::grooming
