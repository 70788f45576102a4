#include "cover/beliefs/belief_search.hpp"

#include <algorithm>
#include <bit>

#include "cover/beliefs/steering.hpp"
#include "cover/first_decisive.hpp"
#include "support/random.hpp"

namespace trigon::cover {
namespace {

/// The best own share and slack depend on the problem, so the lanes spread over those that work.
std::array<Beliefs::Dials, Beliefs::lanes> first_dials(Aim aim) {
  std::array<Beliefs::Dials, Beliefs::lanes> dials{};
  for (int lane = 0; lane < Beliefs::lanes; ++lane) {
    dials[lane] = {0.005F + 0.0015F * static_cast<float>(lane), aim == Aim::cover ? -36 : -3 - lane % 5, 0};
  }
  return dials;
}

/// Beliefs under steering, and the best selection of options that they have shown.
class BeliefRun {
 public:
  BeliefRun(const ShortCover& cover, const Network& network, Aim aim, std::uint64_t seed)
      : cover_(cover),
        network_(network),
        aim_(aim),
        beliefs_(network, seed),
        dials_(first_dials(aim)),
        fewest_open_(network.degrees.size() + 1) {}

  void play_round() {
    const auto census = beliefs_.play_round(dials_);
    const auto items = static_cast<float>(std::max<std::size_t>(1, network_.degrees.size()));
    for (int lane = 0; lane < Beliefs::lanes; ++lane)
      dials_[lane].pull = steering_[lane].next(static_cast<float>(census[lane].disputes) / items, aim_);
    // The census is taken as the sweep goes, so the end of the sweep may be a little better.
    constexpr std::size_t leeway = 4;
    const auto nearest = std::ranges::min_element(census, {}, &Beliefs::Census::faults);
    if (nearest->faults <= (aim_ == Aim::pack ? fewest_open_ : 0) + leeway)
      select(static_cast<int>(nearest - census.begin()));
  }

  [[nodiscard]] bool covers() const { return fewest_open_ == 0; }
  [[nodiscard]] const std::vector<Choice>& best() const { return best_; }

 private:
  /// Takes the lane's favourites where they fit, and then any other option that does.
  void select(int lane) {
    std::vector<Choice> chosen(network_.forced.begin(), network_.forced.end());
    std::vector<std::uint8_t> covered(cover_.covering.size(), 0);
    std::size_t open = network_.degrees.size();
    for (const bool any : {false, true}) {
      for (std::size_t place = 0; place < network_.options.size(); ++place) {
        if (!any && !beliefs_.favours(lane, place)) continue;
        const ShortCover::Option& option = cover_.options[network_.options[place]];
        if ((covered[option.items[0]] | covered[option.items[1]] | covered[option.items[2]]) != 0) continue;
        option.for_each_item([&](ShortCover::Item item) {
          covered[item] = 1;
          --open;
        });
        chosen.push_back(network_.options[place]);
      }
    }
    if (open >= fewest_open_) return;
    fewest_open_ = open;
    best_ = std::move(chosen);
  }

  const ShortCover& cover_;
  const Network& network_;
  Aim aim_;
  Beliefs beliefs_;
  std::array<Beliefs::Dials, Beliefs::lanes> dials_;
  std::array<Steering, Beliefs::lanes> steering_{};
  std::size_t fewest_open_;
  std::vector<Choice> best_;
};

}  // namespace

bool BeliefSearch::suits(double items, double options) {
  constexpr double fewest_items = 200;
  constexpr double most_options = 500'000;
  constexpr double most_options_per_item = 8;
  return items >= fewest_items && options <= std::min(most_options, most_options_per_item * items);
}

BeliefSearch::BeliefSearch(const ShortCover& cover, Aim aim)
    : cover_(cover), aim_(aim), network_(cover, aim) {}

std::uint64_t BeliefSearch::least_effort() const {
  constexpr std::uint64_t links_per_effort = 1 << 16;
  return 1 + network_.links.size() / links_per_effort;
}

Attempt BeliefSearch::run(std::uint64_t seed, std::uint64_t effort, const Control& control,
                          std::size_t enough) const {
  if (network_.refuted) return {Outcome::none};
  constexpr std::uint64_t shortest_run = 512;
  const std::uint64_t shares = effort / least_effort();
  if (shares == 0) return {};
  // Both the number of runs and their length grow.
  const std::uint64_t length = std::uint64_t{1} << (std::bit_width(shares) - 1) / 2;
  std::vector<std::vector<Choice>> packings(shares / length);
  Attempt attempt =
      first_decisive(packings.size(), control, [&](std::size_t index, const Overtaken& overtaken) {
        BeliefRun run(cover_, network_, aim_, support::derive_seed(seed, index));
        for (std::uint64_t round = 0; round < shortest_run * length && !overtaken(); ++round) {
          control.throw_if_stopped();
          run.play_round();
          if (run.covers() || (aim_ == Aim::pack && run.best().size() >= enough))
            return Attempt{Outcome::found, run.best()};
        }
        if (aim_ == Aim::pack) packings[index] = run.best();
        return Attempt{};
      });
  if (attempt.outcome == Outcome::unknown)
    attempt.choices = std::move(*std::ranges::max_element(packings, {}, &std::vector<Choice>::size));
  return attempt;
}

}  // namespace trigon::cover
