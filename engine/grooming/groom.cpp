#include <trigon/groom.hpp>

#include <algorithm>

#include <fmt/core.h>

#include <trigon/bounds.hpp>
#include <trigon/error.hpp>

#include "construct/construct.hpp"
#include "grooming/arrange/certify.hpp"
#include "grooming/exact/exact.hpp"
#include "grooming/ring/ring_start.hpp"
#include "grooming/search/improve.hpp"
#include "grooming/start/start.hpp"
#include "grooming/tidy.hpp"

namespace trigon {
namespace {

/// A list that holds every pair once is all-to-all traffic, and gets the same constructions.
GroomingProblem simplest_form(const GroomingProblem& problem) {
  GroomingProblem all_to_all{problem.topology, problem.nodes, problem.factor};
  if (problem.requests && request_count(problem) == request_count(all_to_all)) {
    const std::vector<Request> requests = list_requests(problem);
    if (std::ranges::adjacent_find(requests) == requests.end()) return all_to_all;
  }
  return problem;
}

/// The work for an effort of 1. Few requests need less, and a large start from designs leaves less to gain.
std::uint64_t standard_work(const GroomingProblem& problem) {
  constexpr std::uint64_t most = 3'000'000'000;
  constexpr std::uint64_t per_request_squared = 100'000;
  constexpr int large_design = 100;
  if (!problem.requests && problem.nodes > large_design) return most / 2;
  const std::uint64_t requests = std::min<std::int64_t>(request_count(problem), 1000);
  return std::min(most, per_request_squared * requests * requests);
}

/// Improves on `best`. A stop only ends the improving.
Wavelengths search(const GroomingProblem& problem, Wavelengths best, const GroomParameters& parameters,
                   std::int64_t& lower_bound, BoundProof* proof, grooming::Supply& supply) {
  const Control& control = supply.control();
  const auto record_cost = [&](std::string_view step) {
    const std::int64_t adms = grooming::count_adms(problem, best);
    supply.record(0, fmt::format("{}: {} ADMs", step, adms));
    return adms > lower_bound;
  };
  const bool gap = record_cost("start");
  const int effort = parameters.effort.value_or(1);
  if (gap && effort > 0 && grooming::searchable(problem, best)) {
    control.begin_progress("annealing runs");
    best =
        grooming::improve(problem, std::move(best),
                          {.work = standard_work(problem) * effort,
                           .until_stopped = control.has_timeout() && !parameters.effort && !parameters.exact,
                           .target = lower_bound,
                           .seed = parameters.seed},
                          control);
    record_cost("local search");
  } else if (gap && effort > 0) {
    supply.record(0, "the problem is too large for local search");
  }
  try {
    if (parameters.exact) grooming::close_gap(problem, best, lower_bound, supply, {parameters.budget, proof});
  } catch (const Stopped&) {
    supply.record(0, "the exact search was stopped");
  }
  return grooming::pack(problem, best);
}

}  // namespace

GroomResult groom(const GroomParameters& parameters, const Control& control) {
  require_well_formed(parameters.problem);
  const GroomingProblem problem = simplest_form(parameters.problem);
  const LowerBounds bounds = lower_bounds(problem);
  std::int64_t lower_bound = bounds.adms;
  grooming::Supply supply(parameters.ingredients, parameters.seed, control);
  const bool path = problem.topology == Topology::path;
  Wavelengths wavelengths;
  bool improvable = false;
  if (path && problem.factor == 1) {
    wavelengths = grooming::construct_factor_one(problem, supply);
  } else if (path && problem.factor == 2 && !problem.requests) {
    wavelengths = grooming::construct_factor_two(problem.nodes, supply);
  } else if (bounds.wavelengths == 1) {
    supply.record(0, "all the requests fit on one wavelength");
    wavelengths.push_back(list_requests(problem));
  } else if (bounds.wavelengths > 1) {
    std::optional<Wavelengths> start = grooming::ring_start(problem, parameters.ingredients, supply);
    wavelengths = start ? std::move(*start) : grooming::build_start(problem, supply);
    improvable = true;
  }
  if (parameters.on_first_grooming) parameters.on_first_grooming();
  std::optional<BoundProof> proof;
  if (parameters.prove) proof = BoundProof{bounds.adms};
  if (improvable)
    wavelengths = search(problem, std::move(wavelengths), parameters, lower_bound, proof ? &*proof : nullptr, supply);
  return {grooming::certify(parameters.problem, std::move(wavelengths), lower_bound), supply.steps(), std::move(proof)};
}

}  // namespace trigon
