#include "grooming/tidy.hpp"

#include <algorithm>
#include <numeric>

#include "construct/merge.hpp"

namespace trigon::grooming {
namespace {

/// The load of each link of the path, or the one load of the ring.
std::vector<int> link_loads(const GroomingProblem& problem, std::span<const Request> wavelength) {
  if (problem.topology == Topology::ring) return {static_cast<int>(wavelength.size())};
  std::vector<int> loads(problem.nodes, 0);
  for (const Request request : wavelength) {
    ++loads[request.left];
    --loads[request.right];
  }
  std::partial_sum(loads.begin(), loads.end(), loads.begin());
  return loads;
}

struct PackedWavelength {
  std::vector<int> loads;
  std::vector<Request> requests;
};

}  // namespace

Wavelengths tidy(const GroomingProblem& problem, Wavelengths wavelengths) {
  if (problem.topology == Topology::ring) return wavelengths;
  Pieces pieces;
  pieces.add(std::exchange(wavelengths, {}), 0);
  return merge(pieces, problem.nodes);
}

Wavelengths pack(const GroomingProblem& problem, const Wavelengths& wavelengths) {
  const std::size_t most_tried = std::min(1000, 300'000 / problem.nodes);
  std::vector<std::uint32_t> order(wavelengths.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{},
                           [&](std::uint32_t index) { return wavelengths[index].size(); });
  const std::size_t untried = order.size() - std::min(order.size(), most_tried);
  Wavelengths result;
  result.reserve(wavelengths.size(), wavelengths.requests().size());
  const auto finish = [&](std::vector<Request>& requests) {
    std::ranges::sort(requests);
    result.push_back(requests);
  };
  std::vector<Request> scratch;
  for (const std::uint32_t index : std::span(order).first(untried)) {
    scratch.assign(wavelengths[index].begin(), wavelengths[index].end());
    finish(scratch);
  }
  std::vector<PackedWavelength> packed;
  for (const std::uint32_t index : std::span(order).subspan(untried)) {
    const std::vector<int> loads = link_loads(problem, wavelengths[index]);
    const auto peak = std::ranges::max_element(loads) - loads.begin();
    const auto fit_together = [&](int first, int second) { return first + second <= problem.factor; };
    auto host = std::ranges::find_if(packed, [&](const PackedWavelength& other) {
      return fit_together(loads[peak], other.loads[peak]) &&
             std::ranges::equal(loads, other.loads, fit_together);
    });
    if (host == packed.end()) host = packed.insert(host, {std::vector<int>(loads.size(), 0), {}});
    std::ranges::transform(loads, host->loads, host->loads.begin(), std::plus{});
    host->requests.insert(host->requests.end(), wavelengths[index].begin(), wavelengths[index].end());
  }
  for (PackedWavelength& wavelength : packed) finish(wavelength.requests);
  return result;
}

std::int64_t count_adms(const GroomingProblem& problem, const Wavelengths& wavelengths) {
  std::vector<std::size_t> last_wavelength(problem.nodes, wavelengths.size());
  std::int64_t adms = 0;
  for (std::size_t index = 0; index < wavelengths.size(); ++index) {
    for (const Request request : wavelengths[index]) {
      adms += std::exchange(last_wavelength[request.left], index) != index ? 1 : 0;
      adms += std::exchange(last_wavelength[request.right], index) != index ? 1 : 0;
    }
  }
  return adms;
}

}  // namespace trigon::grooming
