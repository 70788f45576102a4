#include "grooming/exact/instance.hpp"

#include <algorithm>

#include <trigon/bounds.hpp>

namespace trigon::grooming {

Instance::Instance(const GroomingProblem& problem)
    : ring(problem.topology == Topology::ring),
      factor(problem.factor),
      requests(static_cast<int>(request_count(problem))),
      demands(demands_of(problem)) {
  std::vector<int> to_left(problem.nodes, 0);
  std::vector<int> to_right(problem.nodes, 0);
  int repeats = 0;
  for (const Flow& demand : demands) {
    to_right[demand.left] += demand.amount;
    to_left[demand.right] += demand.amount;
    repeats = std::max(repeats, demand.amount);
  }
  std::vector<Node> renumbered(problem.nodes);
  int passing = 0;
  for (Node node = 0; node < problem.nodes; ++node) {
    load = std::max(load, passing += to_right[node] - (ring ? 0 : to_left[node]));
    const int sharing = ring ? to_left[node] + to_right[node] : std::max(to_left[node], to_right[node]);
    if (sharing == 0) continue;
    renumbered[node] = static_cast<Node>(original.size());
    original.push_back(node);
    least_adms.push_back((sharing - 1) / factor + 1);
  }
  for (Flow& demand : demands) {
    demand.left = renumbered[demand.left];
    demand.right = renumbered[demand.right];
  }
  all_to_all = repeats == 1 && requests == nodes() * (nodes() - 1) / 2;
  least_wavelengths = load == 0 ? 0 : (load - 1) / factor + 1;
  peak = capacity = wavelength_capacities(problem.topology, factor, nodes(), repeats);
  for (std::int64_t size = 2; size <= nodes() && !ring; ++size)
    peak[size] = std::min<std::int64_t>(factor, repeats * (size * size / 4));
}

}  // namespace trigon::grooming
