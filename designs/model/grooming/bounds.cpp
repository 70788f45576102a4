#include <trigon/bounds.hpp>

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>

#include "model/grooming/counting_bound.hpp"
#include "model/grooming/crossing_bound.hpp"
#include "model/grooming/density.hpp"

namespace trigon {
namespace {

/// The requests at one node, by the side on which their other end lies.
struct SideDegrees {
  std::int64_t left = 0;
  std::int64_t right = 0;
};

using bounding::PairTraffic;

/// What the bounds need to know about some traffic.
struct TrafficPart {
  /// For its nodes, in path order.
  std::vector<SideDegrees> degrees{};
  /// The busiest first, on the part's own numbering of nodes. Empty for all-to-all traffic.
  std::vector<PairTraffic> pairs{};
  std::int64_t requests = 0;

  [[nodiscard]] int most_repeats() const { return pairs.empty() ? 1 : pairs[0].requests; }

  /// Keeps at most `most` requests of each pair, and counts the degrees.
  void thin(int most) {
    std::ranges::fill(degrees, SideDegrees{});
    requests = 0;
    for (PairTraffic& pair : pairs) {
      requests += pair.requests = std::min(pair.requests, most);
      degrees[pair.ends.left].right += pair.requests;
      degrees[pair.ends.right].left += pair.requests;
    }
  }
};

TrafficPart whole_traffic(const GroomingProblem& problem) {
  TrafficPart whole{.requests = request_count(problem)};
  for (int node = 0; node < problem.nodes; ++node) whole.degrees.push_back({node, problem.nodes - 1 - node});
  if (!problem.requests) return whole;
  for (const Request request : list_requests(problem)) {
    if (whole.pairs.empty() || whole.pairs.back().ends != request) whole.pairs.push_back({request});
    ++whole.pairs.back().requests;
  }
  std::ranges::stable_sort(whole.pairs, std::greater{}, &PairTraffic::requests);
  whole.thin(whole.most_repeats());
  return whole;
}

std::vector<TrafficPart> connected_parts(const TrafficPart& whole) {
  if (whole.pairs.empty()) return {whole};
  const std::size_t nodes = whole.degrees.size();
  std::vector<int> parent(nodes);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](int node) {
    while (parent[node] != node) node = parent[node] = parent[parent[node]];
    return node;
  };
  for (const PairTraffic& pair : whole.pairs) {
    const int joined = root(pair.ends.left);
    parent[joined] = root(pair.ends.right);
  }
  std::vector<TrafficPart> parts(nodes);
  std::vector<Node> place(nodes);
  for (Node node = 0; node < nodes; ++node) {
    std::vector<SideDegrees>& degrees = parts[root(node)].degrees;
    place[node] = static_cast<Node>(degrees.size());
    degrees.push_back(whole.degrees[node]);
  }
  for (const auto& [ends, requests] : whole.pairs) {
    TrafficPart& part = parts[root(ends.left)];
    part.pairs.push_back({{place[ends.left], place[ends.right]}, requests});
    part.requests += requests;
  }
  std::erase_if(parts, [](const TrafficPart& part) { return part.requests == 0; });
  return parts;
}

std::int64_t heaviest_load(const GroomingProblem& problem, std::span<const SideDegrees> degrees) {
  std::int64_t load = 0;
  std::int64_t heaviest = 0;
  for (const auto& [left, right] : degrees) {
    load += problem.topology == Topology::path ? right - left : right;
    heaviest = std::max(heaviest, load);
  }
  return heaviest;
}

std::int64_t least_wavelengths(const GroomingProblem& problem, std::span<const SideDegrees> degrees) {
  return bounding::divide_up(heaviest_load(problem, degrees), problem.factor);
}

/// On the path, an ADM serves at most C requests on each side, since those share the link beside the node. On
/// the ring it serves at most C in all.
std::int64_t degree_bound(const GroomingProblem& problem, const TrafficPart& part) {
  std::int64_t adms = 0;
  for (const auto& [left, right] : part.degrees) {
    adms += bounding::divide_up(problem.topology == Topology::path ? std::max(left, right) : left + right,
                                problem.factor);
  }
  return adms;
}

/// The capacities of wavelengths, cut down to what this traffic can offer to p nodes: its p(p-1)/2 busiest
/// pairs; half the degrees of its p busiest nodes; and all its requests less one for each node left out,
/// since a spanning tree needs one to reach each of those.
std::vector<std::int64_t> part_capacities(const GroomingProblem& problem, const TrafficPart& part) {
  const int nodes = static_cast<int>(part.degrees.size());
  std::vector<std::int64_t> capacity =
      wavelength_capacities(problem.topology, problem.factor, nodes, part.most_repeats());
  if (part.pairs.empty()) return capacity;
  std::vector<std::int64_t> degrees;
  degrees.reserve(nodes);
  for (const auto& [left, right] : part.degrees) degrees.push_back(left + right);
  std::ranges::sort(degrees, std::greater{});
  std::int64_t ends = degrees[0];
  std::int64_t in_pairs = 0;
  std::int64_t pairs = 0;
  for (std::int64_t p = 2; p <= nodes; ++p) {
    ends += degrees[p - 1];
    while (pairs < std::min<std::int64_t>(p * (p - 1) / 2, std::ssize(part.pairs))) {
      in_pairs += part.pairs[pairs++].requests;
    }
    capacity[p] = std::min({capacity[p], in_pairs, ends / 2, part.requests - (nodes - p)});
  }
  return capacity;
}

/// The most that a wavelength of each size carries over one link. Of p nodes, at most p^2/4 pairs straddle
/// it.
std::vector<std::int64_t> part_peaks(int factor, const TrafficPart& part,
                                     std::vector<std::int64_t> capacity) {
  std::int64_t in_pairs = 0;
  std::int64_t pairs = 0;
  for (std::int64_t p = 2; p < std::ssize(capacity); ++p) {
    for (; pairs < p * p / 4 && in_pairs < factor; ++pairs) {
      if (pairs == std::ssize(part.pairs)) break;
      in_pairs += part.pairs[pairs].requests;
    }
    capacity[p] = std::min({capacity[p], std::int64_t{factor}, part.pairs.empty() ? p * p / 4 : in_pairs});
  }
  return capacity;
}

/// For the ring at factor 6, without repeats. The waste of a wavelength is 3 ADMs - 2 requests, which is 0
/// for K4 and otherwise at least 2. If n1 and n2 of its nodes have degree 1 and 2 modulo 3, then 3 waste >=
/// n1 + 2 n2, with equality only at 6 requests, and 2 waste >= 2 n1 + n2. Both sums are subadditive at each
/// node, so the same holds for the whole traffic.
std::int64_t residue_bound(const TrafficPart& part) {
  std::array<std::int64_t, 3> nodes{};
  for (const auto& [left, right] : part.degrees) ++nodes[(left + right) % 3];
  const int uneven = part.requests % 6 != 0 ? 1 : 0;
  std::int64_t waste = std::max(bounding::divide_up(nodes[1] + 2 * nodes[2] + uneven, 3),
                                bounding::divide_up(2 * nodes[1] + nodes[2], 2));
  // Only K4 has every degree divisible by 3, so one other wavelength cannot be the only one.
  if (nodes[1] + nodes[2] == 0) waste *= 4;
  return bounding::divide_up(2 * part.requests + waste, 3);
}

/// For traffic without repeats. A node of odd degree has odd degree in some wavelength too.
std::optional<std::int64_t> parity_bound(const GroomingProblem& problem, const TrafficPart& part,
                                         std::int64_t wavelengths) {
  const std::int64_t odd = std::ranges::count_if(
      part.degrees, [](SideDegrees degree) { return (degree.left + degree.right) % 2 == 1; });
  if (problem.topology == Topology::path && problem.factor == 2) {
    // Each wavelength has 3 ADMs >= 2 requests + 3 + h, by capacity_at_factor_two().
    return bounding::divide_up(2 * part.requests + 3 * wavelengths + odd / 2, 3);
  }
  if (problem.topology == Topology::ring && problem.factor == 3) {
    // A wavelength is a triangle or a forest. Each tree has one ADM more than it has requests, and from 2 to
    // 4 nodes of odd degree. Only a star of three requests has 4, so with no other tree 3 divides the
    // requests. If every degree is even, one tree cannot be the only one.
    std::int64_t trees = bounding::divide_up(odd, 4);
    if (odd % 4 == 0 && part.requests % 3 != 0) trees += odd == 0 ? 2 : 1;
    return part.requests + trees;
  }
  if (problem.topology == Topology::ring && problem.factor == 6) return residue_bound(part);
  return std::nullopt;
}

/// Leaving out requests never raises the optimum. It can raise the counting bound, which otherwise treats
/// every pair as if it were as busy as the busiest, so the repeats are halved until there are none.
LowerBounds part_bounds(const GroomingProblem& problem, TrafficPart part, std::int64_t counting_steps) {
  LowerBounds bounds{.degree = degree_bound(problem, part)};
  const int repeats = part.most_repeats();
  for (;; part.thin(part.most_repeats() / 2)) {
    const std::int64_t wavelengths = least_wavelengths(problem, part.degrees);
    std::vector<std::int64_t> capacity = part_capacities(problem, part);
    // The search for dense sets is the dearest part, so it is made only before any thinning and after all.
    if (problem.factor > 2 && wavelengths > 1 && (part.most_repeats() == repeats || part.most_repeats() == 1))
      bounding::limit_by_density(capacity, part.pairs, problem.topology, problem.factor, counting_steps / 3);
    bounds.counting = std::max(
        bounds.counting, bounding::counting_bound(capacity, part.requests, wavelengths, counting_steps));
    if (problem.topology == Topology::path && problem.factor > 2) {
      bounds.crossing =
          std::max(bounds.crossing.value_or(0),
                   bounding::crossing_bound({capacity, part_peaks(problem.factor, part, capacity),
                                             part.requests, heaviest_load(problem, part.degrees)},
                                            problem.factor, counting_steps / 10));
    }
    if (part.most_repeats() > 1) continue;
    bounds.parity = parity_bound(problem, part, wavelengths);
    bounds.adms =
        std::max({bounds.degree, bounds.counting, bounds.parity.value_or(0), bounds.crossing.value_or(0)});
    return bounds;
  }
}

}  // namespace

LowerBounds lower_bounds(const GroomingProblem& problem) {
  constexpr std::int64_t counting_steps = 10'000'000;
  require_well_formed(problem);
  const TrafficPart whole = whole_traffic(problem);
  LowerBounds bounds{.wavelengths = least_wavelengths(problem, whole.degrees)};
  if (whole.requests == 0) return bounds;
  // A grooming holds a grooming of each part, and two parts have no node in common, so their bounds add up.
  for (TrafficPart& part : connected_parts(whole)) {
    const std::int64_t steps = counting_steps * part.requests / whole.requests;
    const LowerBounds own = part_bounds(problem, std::move(part), steps);
    bounds.adms += own.adms;
    bounds.degree += own.degree;
    bounds.counting += own.counting;
    if (own.parity) bounds.parity = bounds.parity.value_or(0) + *own.parity;
    if (own.crossing) bounds.crossing = bounds.crossing.value_or(0) + *own.crossing;
  }
  return bounds;
}

}  // namespace trigon
