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
  return is_all_to_all(problem) ? GroomingProblem{problem.topology, problem.nodes, problem.factor} : problem;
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
    if (gap() && effort_ > 0) search();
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
    if (adms > adms_) return false;
    best_ = std::move(wavelengths);
    adms_ = adms;
    return true;
  }

  /// Spends the budget on the search that suits the start.
  void search() {
    // On a short path annealing is as good as the climb, which then takes little of the budget.
    constexpr int short_path = 30;
    constexpr std::uint64_t work_per_step = 125;
    // Polishing needs about a hundred steps a request to gain anything.
    constexpr int longest_polished = 400;
    const std::uint64_t work = standard_work(problem_) * effort_;
    const bool climbs = grooming::climb_pays(problem_);
    if (problem_.nodes > longest_polished) {
      if (!bases_.blown_up || until_stopped_) anneal(best_, work);
    } else if (climbs && problem_.nodes <= short_path) {
      climb(false);
      anneal(best_, work - std::min(work / 2, steps_ * work_per_step));
    } else if (const auto rival = !climbs && bases_.blown_up ? annealed_rival(work / 16) : std::nullopt) {
      anneal(*rival, work - work / 16);
    } else if (climbs || (bases_.blown_up && problem_.topology == Topology::path &&
                          grooming::climbable(problem_.factor))) {
      climb(until_stopped_);
    } else {
      anneal(best_, bases_.blown_up ? work / 2 : work);
    }
  }

  /// Annealing can gain more from a transversal design than a blow-up is ahead of it. Gives the end of a
  /// short trial, if a longer one looks likely to pass the blow-up.
  std::optional<Wavelengths> annealed_rival(std::uint64_t work) {
    grooming::Bases none{.effort = 0};
    grooming::Supply untold(nullptr, parameters_.seed, control_);
    Wavelengths rival =
        grooming::improve(problem_, grooming::build_start(problem_, none, untold),
                          {.work = work, .target = lower_bound_, .seed = parameters_.seed}, control_);
    const std::int64_t adms = grooming::count_adms(problem_, rival);
    if (adms * 985 >= adms_ * 1000) return std::nullopt;
    supply_.record(0, fmt::format("another start, by a transversal design and local search: {} ADMs", adms));
    return rival;
  }

  /// With `repeat`, ever longer climbs follow until the control stops them.
  void climb(bool repeat) {
    constexpr std::uint64_t polishing_steps = 8'000'000;
    const Wavelengths* const start = steps_ > 0 ? nullptr : &best_;
    std::uint64_t steps = steps_ > 0 ? steps_ : polishing_steps * effort_;
    for (int run = 0; gap() && !control_.stopped() && (run == 0 || repeat); ++run, steps += steps / 2)
      offer(grooming::climb(problem_, {steps, lower_bound_, parameters_.seed + run, 1, start}, control_));
    record("climb");
  }

  void anneal(const Wavelengths& start, std::uint64_t work) {
    if (!gap()) return;
    if (!grooming::searchable(problem_, start)) {
      supply_.record(0, "the problem is too large for local search");
      return;
    }
    control_.begin_progress("annealing runs");
    offer(
        grooming::improve(problem_, start, {work, until_stopped_, lower_bound_, parameters_.seed}, control_));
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
