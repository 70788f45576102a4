#include <algorithm>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/grooming.hpp>

#include "model/arguments.hpp"

namespace trigon {

Wavelengths::Wavelengths(std::vector<Request> requests, std::vector<std::uint32_t> ends)
    : requests_(std::move(requests)), ends_(std::move(ends)) {
  if (!std::ranges::is_sorted(ends_)) throw Error("a wavelength ends before the one before it does");
  if (const std::size_t last = ends_.empty() ? 0 : ends_.back(); last != requests_.size()) {
    throw Error(fmt::format("the wavelengths end at {}, but there are {} requests", last, requests_.size()));
  }
}

void require_well_formed(const GroomingProblem& problem) {
  if (problem.nodes < 2 || problem.nodes > max_points) {
    throw Error(fmt::format("a network has from 2 to {} nodes, not {}", max_points, problem.nodes));
  }
  if (problem.factor < 1) throw Error(fmt::format("the factor must be 1 or more, not {}", problem.factor));
  if (!problem.requests) return;
  if (request_count(problem) > max_listed_requests) {
    throw Error(fmt::format("the traffic passes the limit of {} requests", max_listed_requests));
  }
  for (const auto& [left, right] : *problem.requests) {
    if (left >= right || right >= problem.nodes) {
      throw Error(fmt::format("request {}-{} does not join two of the nodes 0 to {}, the lower one first",
                              left, right, problem.nodes - 1));
    }
  }
}

std::int64_t request_count(const GroomingProblem& problem) {
  if (problem.requests) return static_cast<std::int64_t>(problem.requests->size());
  arguments::require_node_count(problem.nodes);
  return std::int64_t{problem.nodes} * (problem.nodes - 1) / 2;
}

bool is_all_to_all(const GroomingProblem& problem) {
  if (!problem.requests) return true;
  if (request_count(problem) != request_count({problem.topology, problem.nodes, problem.factor}))
    return false;
  const std::vector<Request> requests = list_requests(problem);
  return std::ranges::adjacent_find(requests) == requests.end();
}

std::vector<Request> list_requests(const GroomingProblem& problem) {
  std::vector<Request> requests;
  if (problem.requests) {
    requests = *problem.requests;
    if (!std::ranges::is_sorted(requests)) std::ranges::sort(requests);
    return requests;
  }
  requests.reserve(request_count(problem));
  for (Node left = 0; left < problem.nodes; ++left) {
    for (Node right = left; ++right < problem.nodes;) requests.push_back({left, right});
  }
  return requests;
}

}  // namespace trigon
