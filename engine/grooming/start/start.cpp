#include "grooming/start/start.hpp"

#include <algorithm>
#include <cmath>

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

}  // namespace

Wavelengths build_start(const GroomingProblem& problem, Bases& bases, Supply& supply) {
  if (problem.topology == Topology::ring && problem.factor == 2) {
    supply.record(0, "requests that share a node are paired");
    return pair_up(problem);
  }
  if (!problem.requests) return compose(problem, bases, supply);
  supply.record(0, "requests with nearby ends are put together");
  return tidy(problem, tile(problem));
}

}  // namespace trigon::grooming
