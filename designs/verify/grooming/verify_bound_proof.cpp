#include <algorithm>

#include <fmt/core.h>

#include <trigon/bounds.hpp>
#include <trigon/error.hpp>

#include "verify/grooming/traffic.hpp"

namespace trigon {

verifying::ProvedTraffic::ProvedTraffic(const GroomingProblem& problem)
    : ring(problem.topology == Topology::ring), factor(problem.factor), requests(request_count(problem)) {
  const std::vector<Request> listed = list_requests(problem);
  std::vector<std::int64_t> starting(problem.nodes, 0);
  std::vector<std::int64_t> ending(problem.nodes, 0);
  for (const auto [left, right] : listed) {
    ++starting[left];
    ++ending[right];
  }
  std::vector<int> number(problem.nodes, 0);
  std::int64_t passing = 0;
  for (int node = 0; node < problem.nodes; ++node) {
    passing += starting[node] - (ring ? 0 : ending[node]);
    load = std::max(load, passing);
    const std::int64_t served = ring ? starting[node] + ending[node] : std::max(starting[node], ending[node]);
    if (served == 0) continue;
    number[node] = nodes++;
    least_adms.push_back((served + factor - 1) / factor);
  }
  for (std::size_t index = 0; index < listed.size(); ++index) {
    if (index == 0 || listed[index] != listed[index - 1])
      demands.push_back({number[listed[index].left], number[listed[index].right]});
    ++demands.back().units;
  }
}

CertificateCheck verify(const GroomingProblem& problem, const BoundProof& proof, const Control& control) try {
  std::int64_t proved = lower_bounds(problem).adms;
  if (proof.prices || !proof.totals.empty()) {
    if (!problem.requests && problem.nodes > max_case_nodes)
      return {Validity::invalid, "the problem is too large for prices or refuted totals"};
    const verifying::ProvedTraffic traffic(problem);
    if (proof.prices) proved = std::max(proved, verifying::check_prices(traffic, *proof.prices, control));
    for (const RefutedTotal& total : proof.totals) {
      // A total below the bound is allowed, so that a proof outlives an improvement to lower_bounds().
      if (total.adms > proved) return {Validity::invalid, fmt::format("nothing rules out {} ADMs", proved)};
      verifying::check_total(traffic, total, control);
      proved = std::max(proved, total.adms + 1);
    }
  }
  if (proof.adms > proved)
    return {Validity::invalid, fmt::format("it proves {} ADMs, but claims {}", proved, proof.adms)};
  return {Validity::valid};
} catch (const verifying::ProofFault& fault) {
  return {Validity::invalid, fault.reason};
} catch (const Stopped&) {
  return {Validity::undecided, "stopped before the proof was checked"};
}

}  // namespace trigon
