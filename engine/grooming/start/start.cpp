#include "grooming/start/start.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include <fmt/core.h>

#include <trigon/bounds.hpp>
#include <trigon/find.hpp>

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
    std::vector<int> runs;
    if (const std::optional<GroupType> type = triple_type(problem)) {
      record(depth, fmt::format("N = {}: one wavelength for each block of a design", nodes));
      for (const auto& [a, b, c] : supply_.blocks(*type, depth + 1)) {
        wavelengths.push_back(std::array<Request, 3>{{{a, b}, {a, c}, {b, c}}});
      }
      runs = type->sizes();
    } else {
      const Layout layout = choose_layout(problem);
      record(depth, fmt::format("N = {}: a transversal design of order {} on runs of {} nodes", nodes,
                                layout.order, GroupType(layout.runs).to_string()));
      wavelengths = lines(layout);
      runs = layout.runs;
    }
    add_runs(wavelengths, runs, depth + 1);
    return wavelengths;
  }

 private:
  /// The start of a run that is then searched is not worth telling.
  void record(int depth, const std::string& step) {
    if (searched_runs_ == 0) supply_.record(depth, step);
  }

  /// On the ring, a triangle has as few ADMs for its requests as anything that fits at factor 3 or 4. An even
  /// number of nodes takes groups of 4, each a triangle and a star, since that is the cheapest way to give
  /// every node odd degree. One other group makes up the count.
  static std::optional<GroupType> triple_type(const GroomingProblem& problem) {
    const int nodes = problem.nodes;
    if (problem.topology != Topology::ring || nodes < 7) return std::nullopt;
    if (problem.factor != 3 && (problem.factor != 4 || nodes % 2 == 0)) return std::nullopt;
    const int common = nodes % 2 == 0 ? 4 : 1;
    for (int first = common == 1 ? 1 : 2; first <= 14 && first < nodes; first += 2) {
      if ((nodes - first) % common != 0) continue;
      std::vector<int> sizes(1 + (nodes - first) / common, common);
      sizes[0] = first;
      GroupType type(std::move(sizes));
      if (type.admissible() && !refute(type)) return type;
    }
    return std::nullopt;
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
