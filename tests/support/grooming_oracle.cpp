#include "support/grooming_oracle.hpp"

#include <algorithm>
#include <bit>

namespace trigon::test {

bool fits_one_wavelength(Topology topology, int factor, std::span<const Request> requests) {
  if (topology == Topology::ring) return std::ssize(requests) <= factor;
  int loads[64] = {};
  for (const Request request : requests) {
    for (int link = request.left; link < request.right; ++link) {
      if (++loads[link] > factor) return false;
    }
  }
  return true;
}

int nodes_used(std::span<const Request> requests) {
  std::uint64_t nodes = 0;
  for (const Request request : requests)
    nodes |= std::uint64_t{1} << request.left | std::uint64_t{1} << request.right;
  return std::popcount(nodes);
}

std::vector<Request> requests_in(std::span<const Request> requests, unsigned subset) {
  std::vector<Request> chosen;
  for (; subset != 0; subset &= subset - 1) chosen.push_back(requests[std::countr_zero(subset)]);
  return chosen;
}

int brute_force_adms(const GroomingProblem& problem) {
  constexpr int impossible = 1000;
  const std::vector<Request> requests = list_requests(problem);
  std::vector<int> fewest(std::size_t{1} << requests.size(), 0);
  int* const adms = fewest.data();
  for (unsigned subset = 1; subset < fewest.size(); ++subset) {
    const std::vector<Request> chosen = requests_in(requests, subset);
    adms[subset] =
        fits_one_wavelength(problem.topology, problem.factor, chosen) ? nodes_used(chosen) : impossible;
    const unsigned others = subset & (subset - 1);
    for (unsigned part = others; part != 0; part = (part - 1) & others) {
      if (adms[part] + adms[subset ^ part] < adms[subset]) adms[subset] = adms[part] + adms[subset ^ part];
    }
  }
  return fewest.back();
}

GroomingProblem random_small_problem(support::Random& random, int most_requests) {
  GroomingProblem problem{random.below(3) == 0 ? Topology::ring : Topology::path,
                          2 + static_cast<int>(random.below(6)), 1 + static_cast<int>(random.below(5)),
                          std::vector<Request>{}};
  const bool repeats = random.below(2) == 0;
  for (int count = most_requests - static_cast<int>(random.below(4)); count > 0; --count) {
    const auto first = static_cast<Node>(random.below(problem.nodes));
    const auto second = static_cast<Node>((first + 1 + random.below(problem.nodes - 1)) % problem.nodes);
    const Request request{std::min(first, second), std::max(first, second)};
    if (repeats || std::ranges::count(*problem.requests, request) == 0) problem.requests->push_back(request);
  }
  return problem;
}

}  // namespace trigon::test
