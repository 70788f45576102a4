#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <trigon/grooming.hpp>

namespace trigon::grooming {

/// Some of the requests between one pair of nodes. Moving them together keeps heavy traffic as cheap to
/// search as light traffic.
struct Flow {
  /// The place of the pair among the demands.
  std::uint32_t pair = 0;
  Node left = 0;
  Node right = 0;
  int amount = 0;
};

/// One flow for each pair that has requests, with all of them, in increasing order.
inline std::vector<Flow> demands_of(const GroomingProblem& problem) {
  std::vector<Flow> demands;
  for (const auto& [left, right] : list_requests(problem)) {
    if (demands.empty() || demands.back().left != left || demands.back().right != right) {
      demands.push_back({static_cast<std::uint32_t>(demands.size()), left, right, 0});
    }
    ++demands.back().amount;
  }
  return demands;
}

}  // namespace trigon::grooming
