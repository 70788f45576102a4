#pragma once

#include <cstdint>
#include <vector>

#include "grooming/search/demand.hpp"

namespace trigon::grooming {

/// A problem as the exact methods see it. Nodes without traffic are left out, which changes no load that
/// matters.
struct Instance {
  explicit Instance(const GroomingProblem& problem);

  [[nodiscard]] int nodes() const { return static_cast<int>(original.size()); }

  bool ring = false;
  bool all_to_all = false;
  int factor = 0;
  int requests = 0;
  /// Of the busiest link.
  int load = 0;
  int least_wavelengths = 0;
  /// The problem's number for each node.
  std::vector<Node> original;
  std::vector<Flow> demands;
  /// The ADMs that each node needs for its own requests.
  std::vector<int> least_adms;
  /// The most requests on a wavelength, by its number of ADMs.
  std::vector<std::int64_t> capacity;
  /// The same over any one link.
  std::vector<std::int64_t> peak;
};

}  // namespace trigon::grooming
