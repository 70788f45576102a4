#include "grooming/compose/layout.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "construct/transversals.hpp"

namespace trigon::grooming {
namespace {

/// The requests of a complete multipartite wavelength, and its load. Within a part the load changes evenly,
/// so it peaks between two parts.
struct ShapeSize {
  std::int64_t nodes = 0;
  std::int64_t requests = 0;
  std::int64_t load = 0;
};

ShapeSize measure(const std::vector<int>& weights, Topology topology) {
  ShapeSize size{.nodes = std::accumulate(weights.begin(), weights.end(), std::int64_t{0})};
  std::int64_t before = 0;
  for (const int weight : weights) {
    size.requests += before * weight;
    size.load = std::max(size.load, before * (size.nodes - before));
    before += weight;
  }
  if (topology == Topology::ring) size.load = size.requests;
  return size;
}

/// The shapes that fit on a wavelength: equal parts, around a middle one that is as large as it can be. A
/// complete graph has the most requests for its nodes, and a larger middle part uses up the capacity left
/// over.
std::vector<std::vector<int>> fitting_shapes(const GroomingProblem& problem) {
  constexpr int most_parts = 128;
  const auto fits = [&](const std::vector<int>& weights) {
    const ShapeSize size = measure(weights, problem.topology);
    return size.load <= problem.factor && size.nodes <= problem.nodes;
  };
  std::vector<std::vector<int>> shapes;
  for (int parts = 2; parts <= most_parts; ++parts) {
    for (int weight = 1;; ++weight) {
      std::vector<int> weights(parts, weight);
      int& middle = weights[parts / 2];
      middle = 1;
      if (!fits(weights)) break;
      for (int step = 1 << 14; step > 0; step /= 2) {
        middle += step;
        if (!fits(weights)) middle -= step;
      }
      shapes.push_back(weights);
      if (middle <= weight) continue;
      middle = weight;
      shapes.push_back(weights);
    }
  }
  return shapes;
}

Layout lay_out(const std::vector<int>& weights, int nodes) {
  const int total = std::accumulate(weights.begin(), weights.end(), 0);
  Layout layout{(nodes + total - 1) / total, weights, {}};
  while (constructing::Transversals::most_groups(layout.order) < std::ssize(weights)) ++layout.order;
  int before = 0;
  for (const int weight : weights) {
    layout.runs.push_back((before + weight) * nodes / total - before * nodes / total);
    before += weight;
  }
  return layout;
}

}  // namespace

Layout choose_layout(const GroomingProblem& problem) {
  const std::vector<std::vector<int>> shapes = fitting_shapes(problem);
  double requests_per_adm = 0;
  for (const std::vector<int>& weights : shapes) {
    const ShapeSize size = measure(weights, problem.topology);
    requests_per_adm =
        std::max(requests_per_adm, static_cast<double>(size.requests) / static_cast<double>(size.nodes));
  }
  // A run is groomed a little less well than the best shape would, and needs an ADM at each node at least.
  constexpr double slack = 1.1;
  Layout best;
  double least = std::numeric_limits<double>::infinity();
  for (const std::vector<int>& weights : shapes) {
    Layout layout = lay_out(weights, problem.nodes);
    double adms = static_cast<double>(problem.nodes) * layout.order;
    for (const int run : layout.runs) {
      if (run > 1) adms += run * std::max(1.0, slack * (run - 1) / 2 / requests_per_adm);
    }
    if (adms >= least) continue;
    least = adms;
    best = std::move(layout);
  }
  return best;
}

Wavelengths lines(const Layout& layout) {
  Wavelengths wavelengths;
  const int order = layout.order;
  const constructing::Transversals transversals(order);
  std::vector<int> points(layout.runs.size());
  std::vector<Node> nodes;
  std::vector<Request> requests;
  for (int line = 0; line < order * order; ++line) {
    transversals.line(line / order, line % order, points);
    nodes.clear();
    requests.clear();
    int start = 0;
    for (std::size_t run = 0; run < points.size(); start += layout.runs[run++]) {
      const std::size_t earlier = nodes.size();
      for (int place = points[run]; place < layout.runs[run]; place += order) {
        nodes.push_back(static_cast<Node>(start + place));
        for (std::size_t i = 0; i < earlier; ++i) requests.push_back({nodes[i], nodes.back()});
      }
    }
    if (!requests.empty()) wavelengths.push_back(requests);
  }
  return wavelengths;
}

}  // namespace trigon::grooming
