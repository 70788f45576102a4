#include "grooming/exact/exact.hpp"

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "grooming/exact/price_bound.hpp"
#include "grooming/exact/sizes.hpp"
#include "grooming/tidy.hpp"
#include "support/parallel.hpp"

namespace trigon::grooming {
namespace {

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

}  // namespace

void close_gap(const GroomingProblem& problem, Wavelengths& best, std::int64_t& lower_bound, Supply& supply) {
  constexpr std::int64_t most_requests = 100'000;
  constexpr int most_nodes = 200;
  constexpr double most_clauses = 2e7;
  const Control& control = supply.control();
  const std::int64_t adms = count_adms(problem, best);
  const auto give_up = [&] { supply.record(0, "the problem is too large for an exact search"); };
  if (request_count(problem) > most_requests) return give_up();
  const Instance instance(problem);
  if (instance.nodes() > most_nodes) return give_up();
  if (const std::int64_t priced = price_bound(instance, lower_bound, control); priced > lower_bound) {
    lower_bound = priced;
    supply.record(0, fmt::format("prices, checked on every set of nodes: at least {} ADMs", lower_bound));
  }
  // Every smaller total has been ruled out, so a grooming with this total is optimal.
  for (; lower_bound < adms && !control.stopped(); ++lower_bound) {
    if (formula_size(instance, lower_bound) > most_clauses) return give_up();
    const auto lists = size_lists(instance, static_cast<int>(lower_bound));
    if (!lists) return give_up();
    try {
      if (std::optional<Wavelengths> found = try_size_lists(instance, *lists, control)) {
        best = std::move(*found);
        supply.record(0, fmt::format("CaDiCaL: a grooming with {} ADMs", lower_bound));
        return;
      }
    } catch (const Stopped&) {
      return;
    }
    supply.record(0, fmt::format("CaDiCaL: no grooming with {} ADMs, in any of {} ways to share them out",
                                 lower_bound, lists->size()));
  }
}

}  // namespace trigon::grooming
