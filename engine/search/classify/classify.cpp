#include <trigon/classify.hpp>

#include <algorithm>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/find.hpp>
#include <trigon/permutation.hpp>
#include <trigon/verify_general.hpp>

#include "search/classify/avoiding.hpp"
#include "search/classify/constrained.hpp"
#include "search/classify/general/survey.hpp"
#include "search/classify/units.hpp"
#include "search/classify/version.hpp"
#include "search/general/tuned.hpp"
#include "support/parallel.hpp"
#include "triples/avoid/avoider.hpp"
#include "triples/judge/judge.hpp"

namespace trigon {
namespace classifying {
namespace {

// Each of these three adds to `totals`, returns false if the visitor ended the run, and throws Stopped.

/// The method of Kaski and Östergård: seeds, exact cover and canonical augmentation.
bool classify_from_seeds(const ClassifyParameters& parameters, Avoided avoid, const ClassVisitor& visit,
                         ClassifyState& totals, const Control& control) {
  if (refute(parameters.type, control)) return true;
  const Roots roots(parameters.type, avoid);
  const BigInt relabellings = relabelling_count(parameters.type);
  UnitSource units(roots, parameters.shard);
  for (std::uint64_t done = 0; done < totals.units; ++done) {
    if (!units.next(control)) throw Error("the saved state is past the end of this classification");
  }
  const Judge judge(roots, parameters.type);
  const auto work = [&](const Unit& unit) {
    Harvest harvest = Judge(judge).search(*unit.seed, unit.part, control);
    mpq_class expected(unit.seed->completion_weight() * unit.copies * harvest.completions,
                       roots.marked_pairs());
    expected.canonicalize();
    return std::pair(std::move(expected), std::move(harvest));
  };
  Design design{Groups(parameters.type), std::vector<Block>(parameters.type.cross_pairs() / 3)};
  bool wanted = true;
  const auto deliver = [&](std::pair<mpq_class, Harvest>&& found) {
    const Harvest& harvest = found.second;
    BigInt order;
    for (std::size_t i = 0; i < harvest.orders.size() && wanted; ++i) {
      std::copy_n(&harvest.blocks[i * design.blocks.size()], design.blocks.size(), design.blocks.begin());
      order = harvest.orders[i];
      ++totals.classes;
      if (order == 1) {
        totals.labelled += relabellings;
      } else {
        totals.labelled += relabellings / order;
      }
      wanted = !visit || visit(design, order);
    }
    if (!wanted) return false;
    control.advance(harvest.orders.size());
    totals.expected += found.first;
    ++totals.units;
    if (parameters.on_state) parameters.on_state(totals);
    return true;
  };
  bool drained = false;
  const auto draw = [&] {
    auto unit = units.next(control);
    drained = !unit;
    return unit;
  };
  support::map_in_order(control, draw, work, deliver);
  if (wanted && !drained) throw Stopped();
  return wanted;
}

/// The search past 64 points with no group. It is also version 1 of the search under a group, for the jobs
/// that it began and for those too large for version 2. It has no saved position, and resumes by running
/// again and keeping quiet about what was visited.
bool classify_by_replay(const ClassifyParameters& parameters, const std::vector<Permutation>& automorphisms,
                        const ClassVisitor& visit, ClassifyState& totals, const Control& control) {
  const std::uint64_t visited = totals.classes;
  ClassifyState replayed;
  const auto visit_new = [&](const Design& design, const BigInt& order) {
    if (replayed.classes <= visited) return true;
    totals = replayed;
    control.advance();
    return !visit || visit(design, order);
  };
  const auto settled = [&] {
    if (replayed.classes < visited) return;
    totals = replayed;
    if (parameters.on_state) parameters.on_state(totals);
  };
  if (!classify_constrained(parameters.type, {.automorphisms = automorphisms}, parameters.shard, visit_new,
                            replayed, settled, control)) {
    return false;
  }
  if (replayed.classes < visited) throw Error("the saved state is past the end of this classification");
  totals = replayed;
  return true;
}

/// One group has one design, with no blocks, and it belongs to the first shard.
bool classify_single_group(const ClassifyParameters& parameters, const ClassVisitor& visit,
                           ClassifyState& totals) {
  if (parameters.shard.index != 0 || totals.units != 0) return true;
  const Design design{Groups(parameters.type), {}};
  require_valid(design);
  totals = {1, 1, 1, 1};
  if (visit && !visit(design, relabelling_count(parameters.type))) return false;
  if (parameters.on_state) parameters.on_state(totals);
  return true;
}

ClassifyResult classify_generally(const Question& question, const ClassifyParameters& parameters,
                                  const ClassVisitor& visit, const Control& control) {
  Design triples{Groups(parameters.type), {}};
  const GeneralClassVisitor pass_on = [&](const GeneralDesign& design, const BigInt& order) {
    triples.blocks = design.blocks.triples();
    return visit(triples, order);
  };
  GeneralClassifyResult result =
      general::classify_by_stars({question, parameters.shard, parameters.resume, parameters.on_state},
                                 visit ? pass_on : nullptr, control);
  return {result.complete, std::move(result.totals)};
}

/// With something to avoid, the rest must be for classify_from_seeds().
ClassifyResult classify_type(const ClassifyParameters& parameters, Avoided avoid, const ClassVisitor& visit,
                             const Control& control) {
  const GroupType& type = parameters.type;
  if (parameters.shard.index >= parameters.shard.count) {
    throw Error(fmt::format("there is no shard {} of {}", parameters.shard.index, parameters.shard.count));
  }
  std::vector<Permutation> automorphisms;
  for (const Permutation& map : parameters.automorphisms) {
    require_preserves(map, Groups(type));
    if (!std::ranges::is_sorted(map)) automorphisms.push_back(map);
  }
  const Question question = to_question(type, {.automorphisms = automorphisms});
  if (version_of_run(question, parameters.version, parameters.resume) != classify_version)
    return classify_generally(question, parameters, visit, control);
  ClassifyResult result{.totals = parameters.resume};
  ClassifyState& totals = result.totals;
  control.begin_progress("classes");
  control.advance(totals.classes);
  try {
    if (type.group_count() == 1) {
      result.complete = classify_single_group(parameters, visit, totals);
    } else if (!automorphisms.empty() || type.points() > counting::max_leave_points) {
      result.complete = classify_by_replay(parameters, automorphisms, visit, totals, control);
    } else {
      result.complete = classify_from_seeds(parameters, avoid, visit, totals, control);
    }
  } catch (const Stopped&) {
    return result;
  }
  if (result.complete && parameters.shard.count == 1 && totals.labelled != totals.expected) {
    throw InternalError(fmt::format(
        "the double count for {} failed: the {} classes hold {} labelled designs, but the search met {}",
        type.to_string(), totals.classes, totals.labelled.get_str(), totals.expected.get_str()));
  }
  return result;
}

}  // namespace

bool avoids_on_tuned_path(const Question& question) {
  return question.avoid.any() && !question.has_rounds() && !question.constrained() &&
         question.points() <= counting::max_leave_points && general::Tuned::of(question.underlying());
}

GeneralClassifyResult classify_avoiding(const GeneralClassifyParameters& parameters,
                                        const GeneralClassVisitor& visit, const Control& control) {
  const Question& question = parameters.question;
  const general::Tuned tuned = general::Tuned::of(question.underlying()).value();
  const ClassVisitor pass_on = [&](const Design& triples, const BigInt& order) {
    const GeneralDesign design{question, tuned.answer(triples).blocks};
    require_answers(design);
    return visit(design, order);
  };
  ClassifyResult result = classify_type(
      {tuned.type, {}, parameters.shard, parameters.resume, parameters.on_state, parameters.version},
      triples::possible_configurations(question), visit ? pass_on : nullptr, control);
  return {result.complete, std::move(result.totals)};
}

GeneralCountResult count_avoiding(const Question& question, const Control& control) {
  if (!triples::possible_configurations(question).any())
    return count_general({question.underlying()}, control);
  GeneralClassifyResult result = classify_avoiding({question}, {}, control);
  return {result.complete, std::move(result.totals.labelled)};
}

}  // namespace classifying

ClassifyResult classify(const ClassifyParameters& parameters, const ClassVisitor& visit,
                        const Control& control) {
  return classifying::classify_type(parameters, {}, visit, control);
}

}  // namespace trigon
