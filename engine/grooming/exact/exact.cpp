#include "grooming/exact/exact.hpp"

#include <fmt/core.h>

#include <trigon/bounds.hpp>
#include <trigon/error.hpp>

#include "grooming/exact/cases/total.hpp"
#include "grooming/exact/price_bound.hpp"
#include "grooming/exact/sizes.hpp"
#include "grooming/tidy.hpp"
#include "support/parallel.hpp"

namespace trigon::grooming {
namespace {

constexpr const char* too_large_for_exact = "the problem is too large for an exact search";

/// A grooming with one of the lists of sizes, or none if each is refuted. Throws Stopped.
std::optional<Wavelengths> try_size_lists(const Instance& instance,
                                          const std::vector<std::vector<int>>& lists,
                                          const Control& control) {
  struct Trial {
    bool finished = false;
    std::optional<Wavelengths> wavelengths{};
  };
  Control trials(&control);
  control.begin_progress("formulas", lists.size());
  std::size_t drawn = 0;
  std::size_t refuted = 0;
  std::optional<Wavelengths> found;
  support::map_in_order(
      trials, [&] { return drawn < lists.size() ? std::optional(drawn++) : std::nullopt; },
      [&](std::size_t index) {
        try {
          return Trial{true, groom_with_sizes(instance, lists[index], trials)};
        } catch (const Stopped&) {
          return Trial{};
        }
      },
      [&](Trial&& trial) {
        control.advance();
        found = std::move(trial.wavelengths);
        refuted += trial.finished && !found ? 1 : 0;
        if (found) trials.request_stop();
        return !found;
      });
  if (!found && refuted < lists.size()) throw Stopped();
  return found;
}

/// Roughly the clauses of a formula: each wavelength counts its requests, and those over each link.
double formula_size(const Instance& instance, std::int64_t adms) {
  double candidates = 0;
  for (const Flow& demand : instance.demands) candidates += std::min(demand.amount, instance.factor);
  const double counters = instance.ring ? 1 : instance.nodes();
  return static_cast<double>(adms) / 2 * counters * candidates *
         std::min<double>(candidates, instance.factor);
}

/// Rules out one total after another. Cases give a proof, and are quicker than clauses on few wavelengths,
/// but their number grows exponentially with the wavelengths.
class GapCloser {
 public:
  GapCloser(const GroomingProblem& problem, std::int64_t& lower_bound, Supply& supply,
            const ExactOptions& options)
      : problem_(problem),
        instance_(problem),
        lower_bound_(lower_bound),
        supply_(supply),
        options_(options),
        control_(supply.control()),
        left_(options.budget.value_or(0)),
        own_{lower_bounds(problem).adms},
        proof_(options.proof != nullptr ? *options.proof : own_) {}

  [[nodiscard]] int nodes() const { return instance_.nodes(); }

  void try_prices() {
    constexpr int work_per_set = 64;
    if (options_.budget && (nodes() > max_priced_nodes || std::int64_t{work_per_set} << nodes() > left_))
      return;
    std::optional<BoundPrices> prices;
    const std::int64_t priced = price_bound(instance_, lower_bound_, control_, &prices);
    if (priced == lower_bound_) return;
    own_ = {priced, std::move(prices)};
    if (options_.proof != nullptr) adopt(own_);
    lower_bound_ = priced;
    supply_.record(0, fmt::format("prices, checked on every set of nodes: at least {} ADMs", lower_bound_));
  }

  /// Raises the bound by one and returns true, or else ends the search. Every smaller total has been ruled
  /// out, so a grooming with this one is optimal. Throws Stopped.
  bool refute_bound(Wavelengths& best) {
    constexpr double most_clauses = 2e7;
    const std::int64_t total = lower_bound_;
    const auto lists = size_lists(instance_, static_cast<int>(total));
    if (!lists) return give_up();
    const std::int64_t work = first_work();
    CaseResult cases = try_total(instance_, *lists, work, control_);
    left_ -= cases.work;
    const bool by_clauses = !cases.refutation && !cases.grooming;
    if (by_clauses) {
      control_.throw_if_stopped();
      if (options_.budget && left_ <= 0) {
        supply_.record(0, "the budget of the exact search is spent");
        return false;
      }
      if (options_.budget || formula_size(instance_, total) > most_clauses) return give_up();
      cases.grooming = try_size_lists(instance_, *lists, control_);
    }
    const std::string_view method = by_clauses ? "CaDiCaL" : "cases";
    if (cases.grooming) {
      best = std::move(*cases.grooming);
      supply_.record(0, fmt::format("{}: a grooming with {} ADMs", method, total));
      return false;
    }
    if (proof_.adms == total) {
      if (by_clauses && work < most_work && options_.proof != nullptr)
        cases = try_total(instance_, *lists, most_work, control_);
      if (cases.grooming) throw InternalError("cases found a grooming where the SAT solver found none");
      if (cases.refutation) {
        BoundProof longer = proof_;
        longer.adms = total + 1;
        longer.totals.push_back({total, std::move(*cases.refutation)});
        adopt(std::move(longer));
      }
    }
    ++lower_bound_;
    supply_.record(0, fmt::format("{}: no grooming with {} ADMs, in any of {} ways to share them out", method,
                                  total, lists->size()));
    return true;
  }

 private:
  /// For one total. The steps take up to four bytes a unit.
  static constexpr std::int64_t most_work = 100'000'000;

  /// What cases get before the SAT solver has its turn.
  [[nodiscard]] std::int64_t first_work() const {
    constexpr int few_wavelengths = 8;
    constexpr std::int64_t brief_work = 2000;
    constexpr std::int64_t listed_work = 3'000'000;
    if (options_.budget) return std::min(left_, most_work);
    if (instance_.least_wavelengths > few_wavelengths) return brief_work;
    return instance_.all_to_all ? most_work : listed_work;
  }

  bool give_up() {
    supply_.record(0, too_large_for_exact);
    return false;
  }

  void adopt(BoundProof proof) {
    const CertificateCheck check = verify(problem_, proof, control_);
    if (check.validity == Validity::undecided) throw Stopped();
    if (check.validity == Validity::invalid)
      throw InternalError("a proof of a bound failed verification: " + check.reason);
    proof_ = std::move(proof);
  }

  const GroomingProblem& problem_;
  Instance instance_;
  std::int64_t& lower_bound_;
  Supply& supply_;
  const ExactOptions& options_;
  const Control& control_;
  std::int64_t left_;
  /// Cases are verified even if nobody wants the proof.
  BoundProof own_;
  BoundProof& proof_;
};

}  // namespace

void close_gap(const GroomingProblem& problem, Wavelengths& best, std::int64_t& lower_bound, Supply& supply,
               const ExactOptions& options) {
  constexpr std::int64_t most_requests = 100'000;
  constexpr int most_nodes = 200;
  // A bound that came from elsewhere has to be proved again.
  const std::int64_t given = lower_bound;
  std::int64_t bound = options.proof != nullptr ? options.proof->adms : given;
  const std::int64_t adms = count_adms(problem, best);
  if (bound >= adms) return;
  if (request_count(problem) > most_requests) return supply.record(0, too_large_for_exact);
  GapCloser closer(problem, bound, supply, options);
  if (closer.nodes() > most_nodes) return supply.record(0, too_large_for_exact);
  closer.try_prices();
  do {
    lower_bound = std::max(given, bound);
  } while (bound < adms && !supply.control().stopped() && closer.refute_bound(best));
}

}  // namespace trigon::grooming
