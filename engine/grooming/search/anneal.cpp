#include "grooming/search/anneal.hpp"

#include <cmath>
#include <limits>

#include "grooming/search/exponential.hpp"
#include "grooming/search/moves.hpp"
#include "support/cpu.hpp"

namespace trigon::grooming {
namespace {

/// Two things fall during a run: the temperature, and the number of requests that the pool should hold. The
/// price of a pooled request is steered to keep it at that number. So the run first finds ADMs that serve
/// nearly all the traffic well, and then works the rest in.
class Annealer {
 public:
  Annealer(const GroomingProblem& problem, std::span<const Flow> demands, const Wavelengths& start,
           const AnnealParameters& parameters, const Control& control)
      : parameters_(parameters),
        requests_(static_cast<double>(start.requests().size())),
        flow_size_(std::min<double>(requests_ / static_cast<double>(demands.size()), problem.factor)),
        // The more flows an ADM serves, the warmer the search freezes.
        last_temperature_(
            std::min({0.09 + 0.007 * problem.factor / flow_size_, 0.2, parameters.heat.temperature})),
        plan_(problem, demands, start, static_cast<int>(start.size() + start.size() / 2 + 4), control),
        random_(parameters.seed),
        moves_(plan_, demands, random_),
        price_(2 * static_cast<double>(plan_.adms()) / requests_) {}

  Wavelengths run(const Control& control) {
    constexpr std::uint64_t longest_stage = 2'000'000;
    constexpr double price_step = 1.02;
    // At a price above 2, a wavelength of its own is cheaper for a request than the pool.
    constexpr double highest_price = 2.5;
    constexpr double pool_lifetime = 0.85;
    const Heat heat = parameters_.heat;
    const std::uint64_t stages = std::max<std::uint64_t>(1000, parameters_.work / longest_stage);
    for (std::uint64_t stage = 1; stage <= stages && best_adms_ > parameters_.target && !control.stopped();
         ++stage) {
      const double done = static_cast<double>(stage) / static_cast<double>(stages);
      const double wanted = heat.pool_share * requests_ * std::max(0.0, 1 - done / pool_lifetime);
      const bool too_full = static_cast<double>(plan_.pool().requests()) > wanted;
      price_ = std::min(highest_price, too_full ? price_ * price_step : price_ / price_step);
      moves_.set_price(price_);
      const double temperature = heat.temperature + (last_temperature_ - heat.temperature) * done;
      support::with_best_instructions([&] {
        walk(parameters_.work / stages * stage, temperature * std::min(price_ * std::sqrt(flow_size_), 1.1));
      });
    }
    // Once stopped, there is no time to place a large pool, or to hand over a huge plan.
    constexpr std::size_t large_pool = 2000;
    constexpr double huge_plan = 300'000;
    const std::size_t pooled = plan_.pool().flows().size();
    moves_.drain(control, requests_ <= huge_plan && pooled < large_pool ? pooled : 0);
    if (requests_ > huge_plan) control.throw_if_stopped();
    if (plan_.adms() + 2 * plan_.pool().requests() < best_adms_) return plan_.wavelengths();
    return std::move(best_);
  }

 private:
  void walk(std::uint64_t until, double temperature) {
    while (plan_.work() < until) {
      const std::uint64_t bits = random_.next();
      const double allowance = temperature * exponential_(bits);
      const std::uint64_t choice = bits >> 60;
      plan_.spend(25);
      if (choice < 4) {
        moves_.shift();
      } else if (choice < 7 || plan_.pool().requests() == 0) {
        moves_.drop(allowance);
      } else if (choice < 11) {
        moves_.insert(allowance);
      } else {
        moves_.add(allowance, choice >= 14);
      }
      if (plan_.pool().requests() == 0 && plan_.adms() < best_adms_) record();
    }
  }

  /// Copying a large plan at each small gain would take longer than the search, so copies are spaced out.
  [[gnu::noinline]] void record() {
    if (plan_.work() < next_record_ && plan_.adms() > parameters_.target) return;
    best_ = plan_.wavelengths();
    best_adms_ = plan_.adms();
    next_record_ = plan_.work() + 50 * best_.requests().size();
  }

  AnnealParameters parameters_;
  double requests_;
  double flow_size_;
  double last_temperature_;
  Plan plan_;
  support::Random random_;
  Moves moves_;
  double price_;
  Exponential exponential_;
  Wavelengths best_;
  std::int64_t best_adms_ = std::numeric_limits<std::int64_t>::max();
  std::uint64_t next_record_ = 0;
};

}  // namespace

Wavelengths anneal(const GroomingProblem& problem, std::span<const Flow> demands, const Wavelengths& start,
                   const AnnealParameters& parameters, const Control& control) {
  return Annealer(problem, demands, start, parameters, control).run(control);
}

}  // namespace trigon::grooming
