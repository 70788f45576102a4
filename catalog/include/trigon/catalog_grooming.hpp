#pragma once

#include <cstdint>
#include <optional>

#include <trigon/bound_proof.hpp>
#include <trigon/grooming.hpp>

namespace trigon {

/// A grooming of all-to-all traffic, kept as the best known for its topology, nodes and factor.
struct CatalogGrooming {
  Grooming grooming;
  /// For a lower bound that counting does not give.
  std::optional<BoundProof> proof{};
};

/// What the catalog holds for one problem.
struct CatalogGroomingEntry {
  GroomingProblem problem;
  std::int64_t adms = 0;
  std::int64_t lower_bound = 0;
};

}  // namespace trigon
