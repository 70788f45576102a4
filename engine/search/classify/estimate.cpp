// Knuth's estimator. A sample walks at random from the empty design to a labelled seed and on to one piece of
// the search, and runs that just as classify() would. The product of the choices on the way says how
// many pieces it stands for. No list of seeds is needed, so this works for types whose seeds are too many to
// make.

#include <trigon/classify.hpp>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/find.hpp>

#include "search/classify/avoiding.hpp"
#include "search/classify/sampling.hpp"
#include "search/general/tuned.hpp"
#include "triples/avoid/avoider.hpp"
#include "triples/avoid/sparse_completer.hpp"
#include "triples/judge/judge.hpp"

namespace trigon {
namespace classifying {
namespace {

std::uint64_t nodes_searched() {
  // A node of the search that avoids configurations costs as much as so many of the other's.
  constexpr int dearer = 16;
  return counting::thread_completer().nodes() + dearer * counting::thread_sparse_completer().nodes();
}

/// Moves to a random child, multiplying `weight` by the choices. Returns false at a dead end.
bool step_down(const Roots& roots, const Seed& seed, counting::Part& part, std::optional<int> focus,
               support::Random& random, long double& weight) {
  std::vector<counting::Part> children = children_of(part, focus);
  std::erase_if(children, [&](const counting::Part& child) {
    return child.leave.bulk() < 0 || roots.last_closes(seed.blocks, child.blocks);
  });
  if (children.empty()) return false;
  weight *= children.size();
  part = std::move(children[random.below(static_cast<std::uint32_t>(children.size()))]);
  return true;
}

Sample take_sample(const Roots& roots, Judge judge, support::Random random, const Control& control) {
  std::optional<SampledSeed> sampled = random_seed(roots, random);
  if (!sampled) return {};
  Seed& seed = sampled->seed;
  long double weight = sampled->weight;
  seed.labelling =
      labelling::Labeller().label(seed_structure(roots.groups(), seed.blocks, roots.size()), control);
  const SeedSymmetry symmetry(roots, seed);
  counting::Part part{counting::Leave(roots.groups(), seed.blocks)};
  if (!part.leave.tighten()) return {};
  while (symmetry.pivot() && part.leave.partners(*symmetry.pivot()) != 0) {
    if (!step_down(roots, seed, part, symmetry.pivot(), random, weight)) return {};
  }
  // The real search runs one of these copies.
  const long double copies = symmetry.orbit_at_pivot(part.blocks).size;
  // About a quarter of a unit. More samples of less work give a smaller error in the same time.
  while (part.leave.bulk() > roots.unit_bulk() - 15) {
    if (!step_down(roots, seed, part, std::nullopt, random, weight)) return {};
  }
  const std::uint64_t nodes_before = nodes_searched();
  const long double start = processor_seconds(CLOCK_THREAD_CPUTIME_ID);
  const Harvest harvest = judge.search(symmetry, part, control);
  const long double seconds = processor_seconds(CLOCK_THREAD_CPUTIME_ID) - start;

  const long double relabellings = relabelling_count(roots.groups().type()).get_d();
  // The real search has one seed for all the labelled ones of a class.
  const long double units = weight * seed.labelling.group.order.get_d() / relabellings;
  const long double labelled =
      weight * harvest.completions * roots.marked_pairs_in_root(seed.root()) / roots.marked_pairs();
  // The designs kept cluster in a few seeds, so counting them is noisy. Every completion helps to measure the
  // sum of 1/|Aut| over the classes, which leaves only the rest of each symmetric class to those kept.
  long double rest = 0;
  for (const std::uint64_t order : harvest.orders) rest += 1 - 1.0L / order;
  return {labelled / relabellings + units * rest, labelled, units / copies * seconds,
          units / copies * (nodes_searched() - nodes_before)};
}

/// Returns the nodes that the whole search would have, too.
long double sample_search(const EstimateParameters& parameters, Avoided avoid, ClassifyEstimate& estimate,
                          const Control& control) {
  const Roots roots(parameters.type, avoid);
  const Judge judge(roots, parameters.type);
  const auto take = [&](support::Random random) { return take_sample(roots, judge, random, control); };
  return average_samples(parameters.samples, parameters.seed, take, estimate, control);
}

ClassifyEstimate estimate_type(const EstimateParameters& parameters, const Question& question,
                               const Control& control) {
  // In a small search the symmetric classes weigh heavily and are seldom sampled, and the whole takes a
  // second or two. Past these points a low figure means only that the samples met dead ends.
  constexpr long double most_nodes_to_run = 1e8;
  constexpr int most_points_to_run = 24;
  constexpr std::uint64_t pilot_samples = 50;
  const GroupType& type = parameters.type;
  if (parameters.samples < 2) throw Error("an estimate needs at least 2 samples");
  const Avoided avoid = triples::possible_configurations(question);
  ClassifyEstimate estimate;
  if (type.group_count() == 1 || refute(type, control)) {
    run_in_full(question, estimate, control);
    if (!estimate.exact) throw Stopped();
    return estimate;
  }
  if (type.points() > counting::max_leave_points) {
    throw Error(fmt::format("an estimate is limited to {} points; {} has far too many classes to list",
                            counting::max_leave_points, type.to_string()));
  }
  if (type.points() <= most_points_to_run &&
      sample_search({type, pilot_samples, parameters.seed}, avoid, estimate, control) < most_nodes_to_run) {
    run_in_full(question, estimate, control);
  }
  if (estimate.exact || (estimate.samples > 0 && control.stopped())) return estimate;
  estimate = {};
  sample_search(parameters, avoid, estimate, control);
  return estimate;
}

}  // namespace

ClassifyEstimate estimate_avoiding(const GeneralEstimateParameters& parameters, const Control& control) {
  const GroupType type = general::Tuned::of(parameters.question.underlying()).value().type;
  return estimate_type({type, parameters.samples, parameters.seed}, parameters.question, control);
}

}  // namespace classifying

ClassifyEstimate estimate_classification(const EstimateParameters& parameters, const Control& control) {
  return classifying::estimate_type(parameters, to_question(parameters.type), control);
}

}  // namespace trigon
