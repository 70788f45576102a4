#include "search/avoid/orbit_trials.hpp"

#include <algorithm>
#include <numeric>

#include <trigon/error.hpp>

#include "search/avoid/orbit_climb.hpp"
#include "search/find/groups/action.hpp"
#include "support/parallel.hpp"
#include "symmetry/general/hyper_labeller.hpp"

namespace trigon::finding {
namespace {

/// For a map whose cycles have `order` points or one: the fewest points that it can fix in some groups of one
/// size, and how many of those groups each cycle then passes through.
std::pair<int, int> fewest_fixed(SizeClass groups, int order, support::Random& random) {
  std::pair best{groups.count * (groups.size % order), 1};
  for (int span = 3, ties = 1; span <= std::min(order, groups.count); span += 2) {
    if (order % span != 0 || groups.size % (order / span) != 0) continue;
    const int fixed = groups.count % span * (groups.size % order);
    if (fixed < best.first) ties = 0;
    if (fixed <= best.first && random.below(++ties) == 0) best = {fixed, span};
  }
  return best;
}

/// Draws such a map of odd order, most often one with long cycles and few fixed points. These are the groups
/// that serve nearly every time, and draw_action_on_type() meets them too seldom on a large type.
std::vector<Permutation> draw_rotation(const Groups& groups, support::Random& random) {
  const std::vector<SizeClass> classes = groups.type().size_classes();
  int order = 0;
  double total = 0;
  for (int length = 3; length <= groups.points(); length += 2) {
    double fixed = 0;
    for (const SizeClass& one : classes) fixed += fewest_fixed(one, length, random).first;
    if (2 * fixed > groups.points()) continue;
    // The best may force a configuration, as one fixed point in each group of a Latin square does.
    const double weight = length * length / ((12 + fixed) * (12 + fixed));
    if (random.unit() * (total += weight) < weight) order = length;
  }
  if (order == 0) return {};
  Permutation map(groups.points());
  std::iota(map.begin(), map.end(), Point{0});
  for (const SizeClass& one : classes) {
    std::vector<std::vector<Point>> lists = groups.lists();
    std::erase_if(lists, [&](const std::vector<Point>& list) { return std::ssize(list) != one.size; });
    for (int first = 0, span = fewest_fixed(one, order, random).second; first < one.count; first += span) {
      if (first + span > one.count) span = 1;
      for (int start = 0; start + order / span <= one.size; start += order / span) {
        const auto point = [&](int step) { return lists[first + step % span][start + step / span]; };
        for (int step = 0; step < order; ++step) map[point(step)] = point((step + 1) % order);
      }
    }
  }
  return {map};
}

}  // namespace

OrbitTrials::OrbitTrials(const Question& question, const Control& control)
    : question_(question), control_(control), demand_(question), plain_(question.host.simplified()) {
  if (!question.automorphisms.empty() || (plain_.groups() != nullptr && question.containing.empty())) return;
  labelling::Hypergraph frame(plain_);
  frame.add(question.containing, labelling::Hypergraph::given);
  symmetries_ = labelling::thread_hyper_labeller()
                    .label(frame, labelling::HyperLabeller::Effort::whole_design, control)
                    .group.generators;
}

std::optional<OrbitTrials::Found> OrbitTrials::play(std::uint64_t seed, std::uint64_t budget,
                                                    std::uint64_t& work, const Control& control) const {
  support::Random random(seed);
  Question tried = question_;
  work = 10'000 + 200 * tried.points();
  if (tried.automorphisms.empty()) {
    const int least_order = tried.points() >> random.below(4);
    if (!symmetries_ && random.below(2) == 0) {
      tried.automorphisms = draw_rotation(*plain_.groups(), random);
    } else if (auto action = symmetries_
                                 ? draw_cyclic_action(*symmetries_, least_order / 4, random)
                                 : draw_action_on_type(*plain_.groups(), 3, least_order, random, work)) {
      tried.automorphisms = std::move(action->generators);
    }
    if (tried.automorphisms.empty()) return std::nullopt;
  }
  std::optional<BlockList> blocks =
      climb_orbits(tried, demand_, random, budget >> random.below(4), work, control);
  if (!blocks) return std::nullopt;
  return Found{std::move(*blocks), std::move(tried.automorphisms)};
}

std::optional<OrbitTrials::Found> OrbitTrials::run(std::uint64_t seed, std::uint64_t work) const {
  if (symmetries_ && symmetries_->empty()) return std::nullopt;
  using Outcome = std::pair<std::optional<Found>, std::uint64_t>;
  // Once the outcome is settled, this stops the trials that are still under way.
  Control trials(&control_);
  std::uint64_t drawn = 0;
  Outcome all;
  const auto try_one = [&](std::uint64_t index) {
    Outcome outcome;
    try {
      outcome.first = play(support::derive_seed(seed, index), work / 4, outcome.second, trials);
    } catch (const Stopped&) {
      control_.throw_if_stopped();
    }
    return outcome;
  };
  const auto deliver = [&](Outcome&& outcome) {
    all = {std::move(outcome.first), all.second + outcome.second};
    if (!all.first && all.second < work) return true;
    trials.request_stop();
    return false;
  };
  support::map_in_order(
      trials, [&] { return std::optional(drawn++); }, try_one, deliver);
  if (!all.first) control_.throw_if_stopped();
  return std::move(all.first);
}

}  // namespace trigon::finding
