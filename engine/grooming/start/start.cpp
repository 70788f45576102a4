#include "grooming/start/start.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/core.h>

#include <trigon/bounds.hpp>

#include "grooming/search/improve.hpp"
#include "grooming/start/layout.hpp"
#include "grooming/start/pair_up.hpp"
#include "grooming/tidy.hpp"

namespace trigon::grooming {
namespace {

/// Cuts the table of requests into square tiles that hold about C each, so that a wavelength's requests share
/// their ends. Any C requests fit on a wavelength.
Wavelengths tile(const GroomingProblem& problem) {
  std::vector<Request> requests = list_requests(problem);
  const double pairs = problem.nodes * (problem.nodes - 1) / 2.0;
  const double side = std::sqrt(problem.factor * pairs / static_cast<double>(requests.size()));
  const int band = static_cast<int>(std::clamp<double>(side, 1, problem.nodes));
  std::ranges::stable_sort(requests, {},
                           [&](Request request) { return request.left / band * max_points + request.right; });
  std::vector<std::uint32_t> ends;
  for (std::size_t end = 0; end < requests.size();) {
    end = std::min(requests.size(), end + problem.factor);
    ends.push_back(static_cast<std::uint32_t>(end));
  }
  return {std::move(requests), std::move(ends)};
}

/// Builds all-to-all groomings from designs. The runs that a design leaves are groomed in the same way, once
/// for each size, and the short ones are improved by search.
class DesignStart {
 public:
  DesignStart(const GroomingProblem& problem, Supply& supply) : problem_(problem), supply_(supply) {}

  Wavelengths build(int nodes, int depth) {
    const GroomingProblem problem{problem_.topology, nodes, problem_.factor};
    Wavelengths wavelengths;
    const int load = problem.topology == Topology::ring ? nodes * (nodes - 1) / 2 : nodes * nodes / 4;
    if (load <= problem.factor) {
      wavelengths.push_back(list_requests(problem));
      return wavelengths;
    }
    const Layout layout = choose_layout(problem);
    record(depth, fmt::format("N = {}: a transversal design of order {} on runs of {} nodes", nodes,
                              layout.order, GroupType(layout.runs).to_string()));
    wavelengths = lines(layout);
    add_runs(wavelengths, layout.runs, depth + 1);
    return wavelengths;
  }

 private:
  /// The start of a run that is then searched is not worth telling.
  void record(int depth, const std::string& step) {
    if (searched_runs_ == 0) supply_.record(depth, step);
  }

  void add_runs(Wavelengths& wavelengths, const std::vector<int>& runs, int depth) {
    int offset = 0;
    std::vector<Request> moved;
    for (const int run : runs) {
      const Wavelengths& fill = run_fill(run, depth);
      for (std::size_t index = 0; index < fill.size(); ++index) {
        moved.clear();
        for (const auto& [left, right] : fill[index]) {
          moved.push_back({static_cast<Node>(left + offset), static_cast<Node>(right + offset)});
        }
        wavelengths.push_back(moved);
      }
      offset += run;
    }
  }

  const Wavelengths& run_fill(int nodes, int depth) {
    constexpr int longest_searched = 48;
    constexpr std::uint64_t work_per_request = 100'000;
    if (nodes == 1 || fills_.contains(nodes)) return fills_[nodes];
    const GroomingProblem problem{problem_.topology, nodes, problem_.factor};
    if (nodes > longest_searched) return fills_[nodes] = build(nodes, depth);
    record(depth, fmt::format("N = {}: by local search", nodes));
    ++searched_runs_;
    Wavelengths start = tidy(problem, build(nodes, depth + 1));
    --searched_runs_;
    const ImproveParameters search{.work = work_per_request * request_count(problem),
                                   .target = lower_bounds(problem).adms,
                                   .seed = supply_.seed()};
    return fills_[nodes] = improve(problem, std::move(start), search, supply_.control());
  }

  const GroomingProblem& problem_;
  Supply& supply_;
  std::map<int, Wavelengths> fills_;
  int searched_runs_ = 0;
};

}  // namespace

Wavelengths build_start(const GroomingProblem& problem, Supply& supply) {
  if (problem.topology == Topology::ring && problem.factor == 2) {
    supply.record(0, "requests that share a node are paired");
    return pair_up(problem);
  }
  if (!problem.requests) return tidy(problem, DesignStart(problem, supply).build(problem.nodes, 0));
  supply.record(0, "requests with nearby ends are put together");
  return tidy(problem, tile(problem));
}

}  // namespace trigon::grooming
