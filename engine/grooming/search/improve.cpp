#include "grooming/search/improve.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <limits>

#include <trigon/error.hpp>

#include "grooming/search/anneal.hpp"
#include "grooming/tidy.hpp"
#include "support/parallel.hpp"
#include "support/random.hpp"

namespace trigon::grooming {
namespace {

/// The first forgets its start. The second keeps what a design has built, and reworks the rest.
constexpr std::array<Heat, 2> heats = {Heat{0.35, 0.03}, Heat{0.16, 0.004}};

class Rounds {
 public:
  Rounds(const GroomingProblem& problem, Wavelengths start, const ImproveParameters& parameters,
         const Control& control)
      : problem_(problem),
        parameters_(parameters),
        control_(control),
        demands_(demands_of(problem)),
        best_(std::move(start)),
        best_adms_(count_adms(problem, best_)) {}

  /// Each round is four times as long as the last, so easy problems end at once, and most of the budget goes
  /// to the last. Small problems gain from more runs, and large ones only from longer runs.
  Wavelengths run() {
    const std::size_t width = small() ? 4 : 2;
    const std::uint64_t longest = parameters_.work / width * 3 / 4;
    const std::uint64_t shortest = std::max<std::uint64_t>(200'000, 1000 * demands_.size());
    int rounds = 1;
    while (longest >> 2 * rounds >= shortest) ++rounds;
    while (rounds-- > 0 && going()) round(width, longest >> 2 * rounds, rounds == 0);
    // Slow growth keeps down the share of the time that is lost with the last, unfinished round.
    for (std::uint64_t work = std::max(longest, shortest); parameters_.until_stopped && going();
         work += work / 4) {
      round(std::max<std::size_t>(2, support::thread_count(control_)), work, true);
    }
    return std::move(best_);
  }

 private:
  [[nodiscard]] bool small() const { return demands_.size() < 1000; }
  [[nodiscard]] bool going() const { return best_adms_ > parameters_.target && !control_.stopped(); }

  /// The heats take turns. In a `decisive` round, every run has the heat that did better when they last did.
  void round(std::size_t width, std::uint64_t work, bool decisive) {
    const bool one_heat = decisive && compared_;
    std::vector<Wavelengths> found(width);
    std::vector<std::int64_t> adms(width, std::numeric_limits<std::int64_t>::max());
    std::deque<Control> controls;
    for (std::size_t run = 0; run < width; ++run) controls.emplace_back(&control_);
    support::parallel_for(width, control_, [&](std::size_t run) {
      if (controls[run].stopped()) return;
      const AnnealParameters parameters{heats[one_heat ? better_heat_ : run % 2], work, parameters_.target,
                                        support::derive_seed(parameters_.seed, runs_ + run)};
      try {
        found[run] = tidy(problem_, anneal(problem_, demands_, best_, parameters, controls[run]));
      } catch (const Stopped&) {
        return;
      }
      adms[run] = count_adms(problem_, found[run]);
      control_.advance();
      // The first run to meet the target wins, so later ones cannot matter.
      for (std::size_t later = run + 1; later < width && adms[run] <= parameters_.target; ++later) {
        controls[later].request_stop();
      }
    });
    runs_ += width;
    const std::size_t winner = std::ranges::min_element(adms) - adms.begin();
    if (!one_heat) better_heat_ = small() ? 0 : winner % 2;
    compared_ = true;
    if (adms[winner] > best_adms_) return;
    best_ = std::move(found[winner]);
    best_adms_ = adms[winner];
  }

  const GroomingProblem& problem_;
  const ImproveParameters& parameters_;
  const Control& control_;
  std::vector<Flow> demands_;
  Wavelengths best_;
  std::int64_t best_adms_;
  std::uint64_t runs_ = 0;
  bool compared_ = false;
  std::size_t better_heat_ = 0;
};

}  // namespace

bool searchable(const GroomingProblem& problem, const Wavelengths& wavelengths) {
  // A run keeps a bit for each node and wavelength, and adding a request reads through its wavelength.
  constexpr std::uint64_t most_bits = 400'000'000;
  constexpr std::uint64_t most_reads = 2'000'000'000;
  constexpr std::size_t most_requests = 2'000'000;
  if (wavelengths.requests().size() > most_requests || wavelengths.size() * problem.nodes > most_bits)
    return false;
  const std::uint64_t pairs = request_count({.nodes = problem.nodes});
  std::uint64_t reads = 0;
  for (std::size_t index = 0; index < wavelengths.size(); ++index) {
    const std::uint64_t size = wavelengths[index].size();
    reads += size * std::min(size, pairs);
  }
  return reads <= most_reads;
}

Wavelengths improve(const GroomingProblem& problem, Wavelengths start, const ImproveParameters& parameters,
                    const Control& control) {
  if (!searchable(problem, start) || count_adms(problem, start) <= parameters.target) return start;
  return Rounds(problem, std::move(start), parameters, control).run();
}

}  // namespace trigon::grooming
