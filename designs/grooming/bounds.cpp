#include <trigon/bounds.hpp>

#include <algorithm>
#include <functional>
#include <numeric>

#include "grooming/counting_bound.hpp"

namespace trigon {
namespace {

/// The requests at one node, by the side on which their other end lies.
struct SideDegrees {
  std::int64_t left = 0;
  std::int64_t right = 0;
};

/// What the bounds need to know about a connected part of the traffic.
struct TrafficPart {
  /// For the part's nodes, in path order.
  std::vector<SideDegrees> degrees;
  /// How often each pair is requested, largest first. Empty for all-to-all traffic.
  std::vector<std::int64_t> repeats;
  std::int64_t requests = 0;
};

std::vector<TrafficPart> connected_parts(const GroomingProblem& problem) {
  const int nodes = problem.nodes;
  if (!problem.requests) {
    TrafficPart part{{}, {}, request_count(problem)};
    for (int node = 0; node < nodes; ++node) part.degrees.push_back({node, nodes - 1 - node});
    return {part};
  }
  const std::vector<Request> requests = list_requests(problem);
  std::vector<int> parent(nodes);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](int node) {
    while (parent[node] != node) node = parent[node] = parent[parent[node]];
    return node;
  };
  std::vector<SideDegrees> degrees(nodes);
  for (const Request request : requests) {
    ++degrees[request.left].right;
    ++degrees[request.right].left;
    const int joined = root(request.left);
    parent[joined] = root(request.right);
  }
  std::vector<TrafficPart> parts(nodes);
  for (int node = 0; node < nodes; ++node) parts[root(node)].degrees.push_back(degrees[node]);
  for (std::size_t i = 0; i < requests.size(); ++i) {
    TrafficPart& part = parts[root(requests[i].left)];
    if (i == 0 || requests[i] != requests[i - 1]) part.repeats.push_back(0);
    ++part.repeats.back();
    ++part.requests;
  }
  std::erase_if(parts, [](const TrafficPart& part) { return part.requests == 0; });
  for (TrafficPart& part : parts) std::ranges::sort(part.repeats, std::greater{});
  return parts;
}

std::int64_t least_wavelengths(const GroomingProblem& problem, std::span<const SideDegrees> degrees) {
  std::int64_t load = 0;
  std::int64_t heaviest = 0;
  for (const auto& [left, right] : degrees) {
    load += problem.topology == Topology::path ? right - left : right;
    heaviest = std::max(heaviest, load);
  }
  return divide_up(heaviest, problem.factor);
}

/// On the path, an ADM serves at most C requests on each side, since those share the link beside the node. On
/// the ring it serves at most C in all.
std::int64_t degree_bound(const GroomingProblem& problem, const TrafficPart& part) {
  std::int64_t adms = 0;
  for (const auto& [left, right] : part.degrees) {
    adms +=
        divide_up(problem.topology == Topology::path ? std::max(left, right) : left + right, problem.factor);
  }
  return adms;
}

/// The capacities of wavelengths, cut down to what this traffic can offer to p nodes: its p(p-1)/2 busiest
/// pairs; half the degrees of its p busiest nodes; and all its requests less one for each node left out,
/// since a spanning tree needs one to reach each of those.
std::vector<std::int64_t> part_capacities(const GroomingProblem& problem, const TrafficPart& part) {
  const int nodes = static_cast<int>(part.degrees.size());
  std::vector<std::int64_t> capacity = wavelength_capacities(problem.topology, problem.factor, nodes,
                                                             part.repeats.empty() ? 1 : part.repeats[0]);
  if (part.repeats.empty()) return capacity;
  std::vector<std::int64_t> degrees;
  degrees.reserve(nodes);
  for (const auto& [left, right] : part.degrees) degrees.push_back(left + right);
  std::ranges::sort(degrees, std::greater{});
  std::int64_t ends = degrees[0];
  std::int64_t in_pairs = 0;
  std::int64_t pairs = 0;
  for (std::int64_t p = 2; p <= nodes; ++p) {
    ends += degrees[p - 1];
    while (pairs < std::min<std::int64_t>(p * (p - 1) / 2, std::ssize(part.repeats))) {
      in_pairs += part.repeats[pairs++];
    }
    capacity[p] = std::min({capacity[p], in_pairs, ends / 2, part.requests - (nodes - p)});
  }
  return capacity;
}

/// A node of odd degree has odd degree in some wavelength too.
std::optional<std::int64_t> parity_bound(const GroomingProblem& problem, const TrafficPart& part,
                                         std::int64_t wavelengths) {
  if (!part.repeats.empty() && part.repeats[0] > 1) return std::nullopt;
  const std::int64_t odd = std::ranges::count_if(
      part.degrees, [](SideDegrees degree) { return (degree.left + degree.right) % 2 == 1; });
  if (problem.topology == Topology::path && problem.factor == 2) {
    // Each wavelength has 3 ADMs >= 2 requests + 3 + h, by capacity_at_factor_two().
    return divide_up(2 * part.requests + 3 * wavelengths + odd / 2, 3);
  }
  if (problem.topology == Topology::ring && problem.factor == 3) {
    // A wavelength is a triangle or a forest. Each tree has one ADM more than it has requests, and from 2 to
    // 4 nodes of odd degree. Only a star of three requests has 4, so with no other tree 3 divides the
    // requests. If every degree is even, one tree cannot be the only one.
    std::int64_t trees = divide_up(odd, 4);
    if (odd % 4 == 0 && part.requests % 3 != 0) trees += odd == 0 ? 2 : 1;
    return part.requests + trees;
  }
  return std::nullopt;
}

std::int64_t busiest_link_wavelengths(const GroomingProblem& problem, const TrafficPart& first_part) {
  if (!problem.requests) return least_wavelengths(problem, first_part.degrees);
  std::vector<SideDegrees> degrees(problem.nodes);
  for (const Request request : *problem.requests) {
    ++degrees[request.left].right;
    ++degrees[request.right].left;
  }
  return least_wavelengths(problem, degrees);
}

}  // namespace

LowerBounds lower_bounds(const GroomingProblem& problem) {
  constexpr std::int64_t counting_steps = 10'000'000;
  require_well_formed(problem);
  const std::vector<TrafficPart> parts = connected_parts(problem);
  LowerBounds bounds;
  if (parts.empty()) return bounds;
  bounds.wavelengths = busiest_link_wavelengths(problem, parts[0]);
  // A grooming holds a grooming of each part, and two parts have no node in common, so their bounds add up.
  bounds.parity = 0;
  for (const TrafficPart& part : parts) {
    const std::int64_t wavelengths = least_wavelengths(problem, part.degrees);
    const std::int64_t degree = degree_bound(problem, part);
    const std::int64_t counting = counting_bound(part_capacities(problem, part), part.requests, wavelengths,
                                                 counting_steps * part.requests / request_count(problem));
    const std::optional<std::int64_t> parity = parity_bound(problem, part, wavelengths);
    bounds.degree += degree;
    bounds.counting += counting;
    bounds.parity = bounds.parity && parity ? std::optional(*bounds.parity + *parity) : std::nullopt;
    bounds.adms += std::max({degree, counting, parity.value_or(0)});
  }
  return bounds;
}

}  // namespace trigon
