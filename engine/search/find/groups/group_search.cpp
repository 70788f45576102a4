#include "search/find/groups/group_search.hpp"

#include <algorithm>
#include <atomic>
#include <bit>

#include <trigon/verify_general.hpp>

#include "cover/bit_tree.hpp"
#include "cover/bounded/bounded_tree.hpp"
#include "cover/residues.hpp"
#include "cover/walker.hpp"
#include "search/find/groups/orbit_problem.hpp"
#include "support/parallel.hpp"
#include "symmetry/general/hyper_labeller.hpp"

namespace trigon::finding {
namespace {

constexpr std::uint64_t first_trial_work = 1 << 19;

/// The same for problems that differ only in their numbering, and for few others.
std::uint64_t signature_of(const cover::Problem& problem) {
  std::vector<std::uint64_t> codes(problem.items().size(), 0);
  for (std::uint32_t option = 0; option < problem.option_count(); ++option) {
    const std::uint64_t size = problem.option(option).size();
    for (const auto& [item, amount] : problem.option(option)) codes[item] += amount + (size * size << 24);
  }
  std::uint64_t signature = 0;
  for (std::size_t item = 0; item < codes.size(); ++item)
    signature += support::derive_seed(codes[item], problem.items()[item].lower);
  return signature;
}

/// Counting often calls for some short orbits, which a walk would otherwise reach only by luck. This draws a
/// few, and prefers those that leave a whole number of full orbits to find.
cover::Walker::Path draw_short_orbits(const OrbitProblem& orbits, std::int64_t blocks, int order,
                                      support::Random& random) {
  cover::Walker::Path path;
  for (int tries = orbits.short_options > 0 ? 4 : 0; tries > 0; --tries) {
    path.clear();
    std::vector<int> covered(orbits.problem.items().size(), 0);
    std::int64_t rest = blocks;
    for (bool more = true; more; more = random.below(rest % order == 0 ? 2 : 4) != 0) {
      const std::uint32_t option = random.below(orbits.short_options);
      const cover::Choice choice = cover::BitRows::forcing(option);
      if (!orbits.problem.fits(covered, option) || std::ranges::count(path, choice) > 0) continue;
      orbits.problem.take(covered, option, 1);
      path.push_back(choice);
      rest -= orbits.lengths[option];
    }
    if (rest % order == 0) break;
  }
  return path;
}

}  // namespace

struct GroupSearch::Trial {
  /// These decide the group and the problem, and then the walks.
  std::uint64_t seed = 0;
  int least_order = 0;
  OrbitProblem::Aim aim{};
  std::uint64_t walk_seed = 0;

  std::uint64_t work = 0;
  std::uint64_t signature = 0;
  cover::Outcome outcome = cover::Outcome::none;
  cover::Approach approach{};
  std::optional<Found> found{};
};

GroupSearch::GroupSearch(const Question& question, const Demand& demand, std::uint64_t seed,
                         const Control& control)
    : question_(question),
      demand_(demand),
      control_(control),
      random_(seed),
      plain_(question.host.simplified()) {
  if (plain_.groups() != nullptr && question.containing.empty()) return;
  labelling::Hypergraph frame(plain_);
  frame.add(question.containing, labelling::Hypergraph::given);
  symmetries_ = labelling::thread_hyper_labeller()
                    .label(frame, labelling::HyperLabeller::Effort::whole_design, control)
                    .group.generators;
}

void GroupSearch::play(Trial& trial, std::uint64_t work) const {
  support::Random random(trial.seed);
  trial.outcome = cover::Outcome::none;
  trial.work = 2000 + 100 * question_.points();
  const std::optional<Action> action = symmetries_
                                           ? draw_cyclic_action(*symmetries_, trial.least_order, random)
                                           : draw_action_on_type(*plain_.groups(), question_.block_size,
                                                                 trial.least_order, random, trial.work);
  if (!action) return;
  const auto orbits =
      OrbitProblem::make(question_, demand_, *action, trial.aim, random, trial.work, control_);
  if (!orbits) return;
  const cover::Problem& problem = orbits->problem;
  trial.signature = signature_of(problem);
  if (exhausted_.contains(trial.signature)) return;
  trial.work += 100 * problem.items().size() * problem.items().size() + 60 * problem.option_count();
  if (std::ranges::any_of(std::array{2, 3, 5},
                          [&](int prime) { return !cover::solvable_modulo(problem, prime); }))
    return;
  const cover::BitRows rows(problem);
  work = std::max(work, trial.work);
  random = support::Random(trial.walk_seed);
  trial.outcome = cover::Outcome::unknown;
  // Walk 1 is long and from the root, so that a small tree is seen to be empty.
  for (std::uint64_t walks = random.below(2), done = 0;
       done < work && trial.outcome == cover::Outcome::unknown; ++walks) {
    const std::uint64_t length = 8 * rows.descent_work() + (work >> (walks == 1 ? 2 : 3 + random.below(5)));
    const cover::Walker::Path start =
        walks % 2 == 0 ? draw_short_orbits(*orbits, trial.aim.blocks, action->order, random)
                       : cover::Walker::Path{};
    std::unique_ptr<cover::SearchTree> tree = rows.make_tree(&trial.approach);
    const cover::SearchTree& meter = *tree;
    cover::Walker walker(std::move(tree), start, random.next());
    const cover::Walker::Event event = walker.walk(length, control_);
    done += meter.work() + 5000;
    trial.work += meter.work() + 5000;
    if (event == cover::Walker::Event::exhausted && start.empty()) trial.outcome = cover::Outcome::none;
    if (event != cover::Walker::Event::solution) continue;
    Found found{orbits->develop(cover::options_on(walker.path()), *action), action->generators};
    // The list of options keeps out nearly all repeated blocks, but knows nothing of the given ones.
    GeneralDesign design{question_, found.blocks};
    design.blocks.append(question_.containing);
    if (question_.simple && verify_design(design).repeated_blocks.count > 0) continue;
    trial.outcome = cover::Outcome::found;
    trial.found = std::move(found);
  }
}

/// Returns the first design, as one thread would, and keeps the trials that are still open.
std::optional<GroupSearch::Found> GroupSearch::play_all(std::vector<Trial>& trials, std::uint64_t work) {
  for (Trial& trial : trials) trial.walk_seed = random_.next();
  std::atomic<std::size_t> first{trials.size()};
  support::parallel_for(trials.size(), control_, [&](std::size_t index) {
    if (index > first) return;
    play(trials[index], work);
    for (std::size_t seen = first;
         trials[index].found && index < seen && !first.compare_exchange_weak(seen, index);) {
    }
  });
  control_.throw_if_stopped();
  if (first < trials.size()) return std::move(trials[first].found);
  for (const Trial& trial : trials) {
    if (trial.outcome == cover::Outcome::none) exhausted_.insert(trial.signature);
  }
  return std::nullopt;
}

std::optional<GroupSearch::Found> GroupSearch::run(std::int64_t aim, std::int64_t worst, std::uint64_t work) {
  constexpr std::size_t trials_at_once = 32;
  if (symmetries_ && symmetries_->empty()) return std::nullopt;
  // Smaller groups leave more orbits to find, and come in as the budget grows.
  const auto most_items = 12 * static_cast<std::int64_t>(std::bit_width(work / first_trial_work)) + 24;
  const auto least_order = static_cast<int>(
      std::min<std::int64_t>(demand_.pairs() / plain_.index() / most_items, question_.points() * 2 / 3));
  const auto most_options =
      static_cast<std::uint32_t>(std::clamp<std::uint64_t>(work / 1024, 1 << 13, 1 << 19));
  std::vector<Trial> open;
  std::set<std::uint64_t> drawn;
  // A small host has few groups, and the draws end once they bring no new one.
  for (std::uint64_t done = 0, last_new = 0;
       done < work && done - last_new < work / 8 + 64 * first_trial_work;) {
    std::vector<Trial> trials(trials_at_once);
    for (Trial& trial : trials) {
      const auto choices = static_cast<std::uint32_t>(random_.below(2) == 0 ? 1 : std::abs(worst - aim) + 1);
      const std::int64_t shortfall = random_.below(choices);
      trial = {random_.next(),
               std::max(least_order, preferred_order_),
               {aim + (worst < aim ? -shortfall : shortfall), most_options}};
    }
    preferred_order_ = preferred_order_ * 7 / 8;
    if (auto found = play_all(trials, first_trial_work)) return found;
    for (const Trial& trial : trials) {
      done += trial.work;
      if (trial.outcome != cover::Outcome::unknown || !drawn.insert(trial.signature).second) continue;
      open.push_back(trial);
      last_new = done;
    }
  }
  return narrow(std::move(open), work);
}

std::optional<GroupSearch::Found> GroupSearch::narrow(std::vector<Trial> open, std::uint64_t work) {
  // The last stage has a few trials, so that threads can share it.
  const std::uint64_t longest = std::max(4 * first_trial_work, work / 4);
  for (std::uint64_t each = 4 * first_trial_work; !open.empty() && each <= longest; each *= 4) {
    std::ranges::stable_sort(
        open, [](const Trial& a, const Trial& b) { return a.approach.nearer_than(b.approach); });
    // A trial costs at least its list of options, and those that already had this much wait for a later
    // stage.
    std::vector<Trial> next;
    std::vector<Trial> waiting;
    for (const Trial& trial : open) {
      if (next.size() * each < work) (trial.work > each ? waiting : next).push_back(trial);
    }
    for (std::size_t again = 0; 4 * each > longest && !next.empty() && next.size() * each < 2 * work; ++again)
      next.push_back(next[again]);
    if (auto found = play_all(next, each)) return found;
    std::erase_if(next, [](const Trial& trial) { return trial.outcome == cover::Outcome::none; });
    open = std::move(next);
    open.insert(open.end(), waiting.begin(), waiting.end());
  }
  return std::nullopt;
}

}  // namespace trigon::finding
