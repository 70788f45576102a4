#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <trigon/bound_proof.hpp>

namespace trigon::verifying {

/// A problem on the nodes that have traffic, numbered in order.
struct ProvedTraffic {
  struct Demand {
    int left = 0;
    int right = 0;
    std::int64_t units = 0;
  };

  explicit ProvedTraffic(const GroomingProblem& problem);

  bool ring = false;
  int factor = 0;
  int nodes = 0;
  std::int64_t requests = 0;
  /// Of the busiest link.
  std::int64_t load = 0;
  /// In increasing order.
  std::vector<Demand> demands;
  /// The ADMs that each node needs for its own requests.
  std::vector<std::int64_t> least_adms;
};

/// What a check throws at the first fault of a proof.
struct ProofFault {
  std::string reason;
};

/// The bound that the prices prove. Throws ProofFault and Stopped.
std::int64_t check_prices(const ProvedTraffic& traffic, const BoundPrices& prices, const Control& control);

/// Returns only if the steps show that the optimum is not that total. Throws ProofFault and Stopped.
void check_total(const ProvedTraffic& traffic, const RefutedTotal& total, const Control& control);

}  // namespace trigon::verifying
