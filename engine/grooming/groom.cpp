#include <trigon/groom.hpp>

#include <algorithm>
#include <limits>

#include <fmt/core.h>

#include <trigon/bounds.hpp>
#include <trigon/error.hpp>

#include "construct/construct.hpp"
#include "grooming/arrange/certify.hpp"
#include "grooming/climb/climb.hpp"
#include "grooming/compose/compose.hpp"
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

/// The steps of a climb from nothing, or 0 where that is too slow to beat a construction.
std::uint64_t fresh_steps(const GroomingProblem& problem, int effort) {
  constexpr std::uint64_t most = 20'000'000;
  if (!grooming::climb_pays(problem)) return 0;
  const std::uint64_t requests = request_count(problem);
  const bool tight = grooming::all_tight(problem);
  if (problem.nodes > (tight ? 200 : 70)) return 0;
  return std::min(most, (tight ? 2000 : 50) * requests * requests) * effort;
}

/// A problem that no formula solves: a start, then the searches. A stop only ends the improving.
class Groomer {
 public:
  Groomer(const GroomingProblem& problem, const GroomParameters& parameters, std::int64_t& lower_bound,
          grooming::Supply& supply)
      : problem_(problem),
        parameters_(parameters),
        supply_(supply),
        control_(supply.control()),
        lower_bound_(lower_bound),
        effort_(parameters.effort.value_or(1)),
        until_stopped_(control_.has_timeout() && !parameters.effort && !parameters.exact),
        steps_(fresh_steps(problem, effort_)),
        // A climb from nothing has no use for a base.
        bases_{parameters.shelf, steps_ > 0 ? 0 : effort_} {}

  /// The better of a construction and the shelf's grooming, whose bound it takes too.
  void start() {
    std::optional<Grooming> kept = grooming::from_shelf(parameters_.shelf, problem_);
    if (kept) lower_bound_ = std::max(lower_bound_, kept->lower_bound.value_or(0));
    if (!kept || *kept->adms > lower_bound_) {
      std::optional<Wavelengths> ring = grooming::ring_start(problem_, parameters_.ingredients, supply_);
      offer(ring ? std::move(*ring) : grooming::build_start(problem_, bases_, supply_));
    }
    if (kept && offer(std::move(kept->wavelengths)))
      supply_.record(0, fmt::format("N = {}: the best known grooming, from the catalog", problem_.nodes));
    record("start");
  }

  Wavelengths finish(BoundProof* proof) {
    if (gap() && effort_ > 0 && !climb() && gap()) anneal();
    try {
      if (parameters_.exact)
        grooming::close_gap(problem_, best_, lower_bound_, supply_, {parameters_.budget, proof});
    } catch (const Stopped&) {
      supply_.record(0, "the exact search was stopped");
    }
    return grooming::pack(problem_, best_);
  }

 private:
  [[nodiscard]] bool gap() const { return adms_ > lower_bound_; }
  void record(std::string_view step) { supply_.record(0, fmt::format("{}: {} ADMs", step, adms_)); }

  bool offer(Wavelengths wavelengths) {
    const std::int64_t adms = grooming::count_adms(problem_, wavelengths);
    if (adms >= adms_) return false;
    best_ = std::move(wavelengths);
    adms_ = adms;
    return true;
  }

  /// Returns whether it has used the whole budget. On a short path it leaves most to annealing, which is as
  /// good there.
  bool climb() {
    constexpr int short_path = 30;
    constexpr int longest_polished = 400;
    constexpr std::uint64_t polishing_steps = 8'000'000;
    const bool fresh = steps_ > 0;
    if (!fresh && !bases_.blown_up && !grooming::climb_pays(problem_)) return false;
    if (!grooming::climbable(problem_.factor)) return false;
    // Polishing needs a hundred steps a request to gain anything, and on the ring no run is left to merge.
    if (problem_.nodes > longest_polished || problem_.topology == Topology::ring)
      return bases_.blown_up && !until_stopped_;
    const bool whole_budget = problem_.nodes > short_path;
    std::uint64_t steps = fresh ? steps_ : polishing_steps * effort_;
    for (int run = 0; gap() && !control_.stopped() && (run == 0 || (until_stopped_ && whole_budget)); ++run) {
      offer(grooming::climb(
          problem_, {steps, lower_bound_, parameters_.seed + run, 1, fresh ? nullptr : &best_}, control_));
      steps += steps / 2;
    }
    record("climb");
    return whole_budget;
  }

  void anneal() {
    constexpr std::uint64_t work_per_step = 125;
    if (!grooming::searchable(problem_, best_)) {
      supply_.record(0, "the problem is too large for local search");
      return;
    }
    const std::uint64_t all = standard_work(problem_) * effort_;
    control_.begin_progress("annealing runs");
    best_ = grooming::improve(problem_, std::move(best_),
                              {.work = all - std::min(all / 2, steps_ * work_per_step),
                               .until_stopped = until_stopped_,
                               .target = lower_bound_,
                               .seed = parameters_.seed},
                              control_);
    adms_ = grooming::count_adms(problem_, best_);
    record("local search");
  }

  const GroomingProblem& problem_;
  const GroomParameters& parameters_;
  grooming::Supply& supply_;
  const Control& control_;
  std::int64_t& lower_bound_;
  int effort_;
  bool until_stopped_;
  std::uint64_t steps_;
  grooming::Bases bases_;
  Wavelengths best_;
  std::int64_t adms_ = std::numeric_limits<std::int64_t>::max();
};

}  // namespace

GroomResult groom(const GroomParameters& parameters, const Control& control) {
  require_well_formed(parameters.problem);
  const GroomingProblem problem = simplest_form(parameters.problem);
  const LowerBounds bounds = lower_bounds(problem);
  std::int64_t lower_bound = bounds.adms;
  grooming::Supply supply(parameters.ingredients, parameters.seed, control);
  const bool path = problem.topology == Topology::path;
  Wavelengths wavelengths;
  std::optional<Groomer> groomer;
  if (path && problem.factor == 1) {
    wavelengths = grooming::construct_factor_one(problem, supply);
  } else if (path && problem.factor == 2 && !problem.requests) {
    wavelengths = grooming::construct_factor_two(problem.nodes, supply);
  } else if (bounds.wavelengths == 1) {
    supply.record(0, "all the requests fit on one wavelength");
    wavelengths.push_back(list_requests(problem));
  } else if (bounds.wavelengths > 1) {
    groomer.emplace(problem, parameters, lower_bound, supply).start();
  }
  if (parameters.on_first_grooming) parameters.on_first_grooming();
  std::optional<BoundProof> proof;
  if (parameters.prove) proof = BoundProof{bounds.adms};
  if (groomer) wavelengths = groomer->finish(proof ? &*proof : nullptr);
  return {grooming::certify(parameters.problem, std::move(wavelengths), lower_bound), supply.steps(),
          std::move(proof)};
}

}  // namespace trigon
