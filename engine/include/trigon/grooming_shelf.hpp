#pragma once

#include <optional>
#include <vector>

#include <trigon/grooming.hpp>

namespace trigon {

/// Where the best known groomings of all-to-all traffic are kept.
class GroomingShelf {
 public:
  virtual ~GroomingShelf() = default;

  /// The one with the fewest ADMs, verified, with the best bound that is proved for it.
  virtual std::optional<Grooming> best(Topology topology, int nodes, int factor) = 0;
  /// The numbers of nodes that have one, in increasing order.
  virtual std::vector<int> sizes(Topology topology, int factor) = 0;
};

}  // namespace trigon
