#include "grooming/climb/climb.hpp"

#include <cmath>

#include "grooming/climb/climber.hpp"
#include "grooming/search/exponential.hpp"
#include "grooming/tidy.hpp"
#include "support/cpu.hpp"
#include "support/parallel.hpp"

namespace trigon::grooming {
namespace {

/// Where every wavelength is to be tight, the run is cold throughout, has no wavelength to spare, and prices
/// never rise enough to pay for waste. Elsewhere it cools, while the cost of an ADM is steered so that fewer
/// and fewer requests are loose.
class ClimbRun {
 public:
  ClimbRun(const GroomingProblem& problem, const ClimbParameters& parameters, std::uint64_t seed)
      : parameters_(parameters),
        tight_(all_tight(problem)),
        requests_(request_count(problem) * parameters.copies),
        fewest_((peak_load(problem.topology, problem.nodes) * parameters.copies - 1) / problem.factor + 1),
        tariff_(tariff_for(problem)),
        random_(seed),
        board_(problem, parameters.copies, static_cast<int>(tight_ ? fewest_ : fewest_ * 5 / 4 + 4)),
        climber_(problem, board_, fewest_, tariff_, habits_for(problem), random_) {
    if (parameters.start != nullptr) {
      climber_.load(*parameters.start);
    } else if (!tight_) {
      // At first an ADM is so cheap that any wavelength can grow.
      adm_cost_ = tariff_.price;
    }
  }

  Wavelengths run(std::uint64_t steps, const Control& control) {
    constexpr std::uint64_t cooling_stages = 2000;
    constexpr std::uint64_t between_checks = 20'000;
    const std::uint64_t length =
        std::max<std::uint64_t>(tight_ ? 5 * requests_ : steps / cooling_stages, 200);
    for (std::uint64_t done = 0; done < steps && going(control); done += length) {
      prepare(static_cast<double>(done) / static_cast<double>(steps));
      for (std::uint64_t walked = 0; walked < length && going(control); walked += between_checks) {
        support::with_best_instructions([&] { walk(std::min(between_checks, length - walked)); });
      }
    }
    return cost() < best_cost_ ? board_.wavelengths() : std::move(best_);
  }

 private:
  /// The first and the last temperature, and the share of the requests that are loose at first.
  struct Cooling {
    double first;
    double last;
    double loose_share;
  };
  static constexpr Cooling from_nothing{0.09, 0.035, 0.035};
  static constexpr Cooling polishing{0.06, 0.028, 0.02};

  /// The denser the wavelengths, the less a stolen request frees, and the more of them have two given nodes.
  static Habits habits_for(const GroomingProblem& problem) {
    if (all_tight(problem)) return {.drop = 8, .insert = 15, .steal = 80, .rise_odds = 16, .most_rise = 0.3};
    const std::uint32_t factor = problem.factor;
    return {.drop = 12,
            .insert = std::min(3 * factor, 30U),
            .steal = 180 / factor,
            .rise_odds = 64,
            .most_rise = 1};
  }

  /// Where tight wavelengths are too rare to be all, the next best gain less from each further ADM, and a
  /// request is worth more than the tariff says unless it crosses the middle.
  static Tariff tariff_for(const GroomingProblem& problem) {
    Tariff tariff(problem.topology, problem.factor);
    const double shift = all_tight(problem) ? 0 : std::min(tariff.price / 6, tariff.toll);
    tariff.price += shift;
    tariff.toll -= shift;
    return tariff;
  }

  [[nodiscard]] std::int64_t cost() const { return board_.adms() + 2 * std::ssize(board_.loose()); }
  [[nodiscard]] bool going(const Control& control) const {
    return best_cost_ > parameters_.target && !control.stopped();
  }

  /// Sets up a stage, when a share of the run is `done`.
  void prepare(double done) {
    constexpr double steer = 1.005;
    constexpr double pool_lifetime = 0.95;
    const Cooling cooling = parameters_.start != nullptr ? polishing : from_nothing;
    if (tight_) {
      temperature_ = 0.035;
    } else {
      const double wanted = cooling.loose_share * static_cast<double>(requests_) * (1 - done / pool_lifetime);
      const bool too_many = static_cast<double>(board_.loose().size()) > std::max(0.0, wanted);
      temperature_ = cooling.first + (cooling.last - cooling.first) * done;
      adm_cost_ = std::clamp(too_many ? adm_cost_ / steer : adm_cost_ * steer, 0.1, 2.0);
    }
    climber_.set_adm_cost(static_cast<int>(adm_cost_ * Climber::unit));
    climber_.forget(10);
  }

  void walk(std::uint64_t steps) {
    const double scale = temperature_ * Climber::unit;
    for (; steps > 0 && best_cost_ > parameters_.target; --steps) {
      climber_.step(static_cast<int>(scale * exponential_(random_.next())));
      // Until few requests are loose, the cost falls too often to keep a copy each time.
      if (board_.loose().size() <= 4 && cost() < best_cost_) record();
    }
  }

  [[gnu::noinline]] void record() {
    best_ = board_.wavelengths();
    best_cost_ = cost();
  }

  ClimbParameters parameters_;
  bool tight_;
  std::int64_t requests_;
  std::int64_t fewest_;
  Tariff tariff_;
  support::Random random_;
  Exponential exponential_;
  Board board_;
  Climber climber_;
  /// Both in ADMs.
  double temperature_ = 0;
  double adm_cost_ = 0.9;
  Wavelengths best_;
  std::int64_t best_cost_ = std::numeric_limits<std::int64_t>::max();
};

}  // namespace

Wavelengths climb(const GroomingProblem& problem, const ClimbParameters& parameters, const Control& control) {
  // A start is large, so that runs from it end alike, and one long run does best.
  if (parameters.start != nullptr)
    return tidy(problem, ClimbRun(problem, parameters, parameters.seed).run(parameters.steps, control));
  std::array<Wavelengths, 2> found;
  std::array<Control, 2> controls{Control(&control), Control(&control)};
  // The runs start even after a stop, so that each gives a grooming.
  Control threads;
  threads.set_threads(control.threads());
  support::parallel_for(found.size(), threads, [&](std::size_t run) {
    ClimbRun climbing(problem, parameters, support::derive_seed(parameters.seed, run));
    found[run] = tidy(problem, climbing.run(parameters.steps / found.size(), controls[run]));
    // The first run wins a tie, so once it meets the target the second cannot matter.
    if (run == 0 && count_adms(problem, found[0]) <= parameters.target) controls[1].request_stop();
  });
  const std::int64_t first = count_adms(problem, found[0]);
  return std::move(found[first <= std::max(parameters.target, count_adms(problem, found[1])) ? 0 : 1]);
}

}  // namespace trigon::grooming
