// Knuth's estimator on the general search. A sample takes labelled stars at random, each of which stands for
// its share of an orbit, down to one small task, and runs that just as classify_general() would.

#include <trigon/general_classify.hpp>

#include <trigon/error.hpp>
#include <trigon/verify_general.hpp>

#include "cover/bounded/random_branch.hpp"
#include "search/avoid/pruning.hpp"
#include "search/classify/avoiding.hpp"
#include "search/classify/general/gram_search.hpp"
#include "search/classify/general/harvester.hpp"
#include "search/classify/general/survey.hpp"
#include "search/classify/sampling.hpp"
#include "search/general/tuned.hpp"

namespace trigon {
namespace general {
namespace {

constexpr double sample_nodes = 1 << 12;

/// Goes down to a small task. `weight` is how many of those the real search has. False at a dead end.
bool walk_to_small_task(Task& task, support::Random& random, long double& weight, const Control& control) {
  cover::Enumerator enumerator;
  const cover::Problem& problem = task.stage->trail.root->problem;
  while (!is_small(task, sample_nodes, enumerator)) {
    const Stage& stage = *task.stage;
    std::optional<long double> odds;
    do {
      control.throw_if_stopped();
      odds = cover::take_random_branch(problem, task.part, stage.focus, random);
      if (odds == 0) return false;
      weight *= odds.value_or(1);
      narrow_by_gram(*stage.trail.root, task.part);
      narrow_by_avoiding(*stage.trail.root, task.part);
    } while (odds && !stage.focus.empty());
    if (odds) continue;
    if (stage.focus.empty()) return true;
    labelling::Hypergraph graph = stage.trail.root->frame;
    stage.trail.build(graph, task.part.taken, stage.trail.flags.size());
    Node node{stage.trail, std::move(task.part),
              labelling::thread_hyper_labeller()
                  .label(graph, labelling::HyperLabeller::Effort::few_blocks, control)
                  .group};
    const BigInt orbit = stage.group.order / node.group.order;
    node.trail.weight *= orbit;
    weight /= orbit.get_d();
    task = open_node(std::move(node), control);
  }
  return true;
}

classifying::Sample take_general_sample(const std::vector<Task>& roots, support::Random random,
                                        const Control& control) {
  Task task = roots[random.below(static_cast<std::uint32_t>(roots.size()))];
  long double weight = roots.size();
  if (!walk_to_small_task(task, random, weight, control)) return {};
  // Every completion helps to measure the sum of 1/|Aut| over the classes, which leaves only the rest of each
  // symmetric class to those kept.
  long double rest = 0;
  const auto keep = [&](std::span<const std::uint32_t>, const BigInt& order) {
    rest += 1 - 1 / order.get_d();
  };
  const long double start = classifying::processor_seconds(CLOCK_THREAD_CPUTIME_ID);
  const long double labelled = weight * thread_harvester().run(task, keep, control).get_d();
  const long double seconds = classifying::processor_seconds(CLOCK_THREAD_CPUTIME_ID) - start;
  return {labelled / task.stage->trail.root->space.group.order.get_d() + weight * rest, labelled,
          weight * seconds, weight * sample_nodes};
}

}  // namespace
}  // namespace general

ClassifyEstimate estimate_general_classification(const GeneralEstimateParameters& parameters,
                                                 const Control& control) {
  // As on the tuned path, a small search is run in full. The group's order must fit a double.
  constexpr long double most_nodes_to_run = 3e7;
  constexpr std::uint64_t pilot_samples = 200;
  constexpr int most_points = 64;
  const Question& question = parameters.question;
  if (question.constrained()) throw Error("an estimate takes no given blocks and no prescribed group");
  if (question.has_rounds()) {
    throw Error(
        "an estimate takes no rounds; one without them shows what the search for the blocks would cost");
  }
  if (classifying::avoids_on_tuned_path(question)) return classifying::estimate_avoiding(parameters, control);
  if (const auto tuned = general::Tuned::of(question))
    return estimate_classification({tuned->type, parameters.samples, parameters.seed}, control);
  require_well_formed(question);
  if (parameters.samples < 2) throw Error("an estimate needs at least 2 samples");
  if (question.points() > most_points) throw Error("an estimate is limited to 64 points");
  const std::optional<general::Space> space = general::Space::make(question, true, control);
  if (!space) return {.exact = true};
  general::RootSource source(*space, general::find_optimum(*space, control).value_or(0));
  std::vector<general::Task> roots;
  while (std::optional<general::Task> root = source.next(control)) roots.push_back(std::move(*root));
  const auto take = [&](support::Random random) {
    return general::take_general_sample(roots, random, control);
  };
  ClassifyEstimate estimate;
  const long double nodes =
      classifying::average_samples(pilot_samples, parameters.seed, take, estimate, control);
  // A figure of 0 means only that every sample met a dead end.
  if (nodes > 0 && nodes < most_nodes_to_run) classifying::run_in_full(question, estimate, control);
  if (estimate.exact || control.stopped()) return estimate;
  try {
    ClassifyEstimate longer;
    classifying::average_samples(parameters.samples, parameters.seed, take, longer, control);
    return longer.samples < std::min(parameters.samples, estimate.samples) ? estimate : longer;
  } catch (const Stopped&) {
    return estimate;
  }
}

}  // namespace trigon
