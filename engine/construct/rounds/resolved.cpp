#include <trigon/resolved.hpp>

#include <limits>
#include <utility>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/verify_general.hpp>

#include "construct/rounds/workshop.hpp"
#include "support/parallel.hpp"

namespace trigon {
namespace constructing {
namespace {

/// Nothing if the question is for the search, which has the proofs for what the counts rule out.
std::optional<Shape> shape_to_construct(const Question& question) {
  constexpr std::int64_t most_pairs = 300'000'000;
  require_well_formed(question);
  const std::optional<Shape> shape = Shape::of(question);
  if (!shape || shape->all_groups() == 1 || !shape->plausible()) return std::nullopt;
  if (question.host.pairs() > most_pairs)
    throw Error(fmt::format("a {} passes the limit of {} pairs, counting the index", question.to_string(),
                            most_pairs));
  return shape;
}

Recipe recipe_by_search(const Question& question) {
  return {question.to_string() + ": found by search"};
}

GeneralFindResult build_all(const Workshop& workshop, const GeneralFindParameters& parameters,
                            const RecipeVisitor& visit, const Control& control) {
  GeneralFindResult result{{parameters.question}};
  if (parameters.count > 1) control.begin_progress("designs", parameters.count);
  const Recipe recipe = workshop.recipe();
  Control builds(&control);
  std::uint64_t next = 0;
  const auto draw = [&] { return next < parameters.count ? std::optional(next++) : std::nullopt; };
  const auto work = [&](std::uint64_t index) -> std::optional<GeneralDesign> {
    try {
      return workshop.build(support::derive_seed(parameters.seed, index), builds);
    } catch (const Stopped&) {
      return std::nullopt;
    }
  };
  const auto deliver = [&](std::optional<GeneralDesign>&& design) {
    if (design) {
      result.verdict.status = Status::exists;
      ++result.found;
      if (parameters.count > 1) control.advance();
      if (visit(std::move(*design), recipe)) return true;
    }
    builds.request_stop();
    return false;
  };
  // Large designs are made one at a time, since each may take much of the memory.
  constexpr std::int64_t most_pairs_side_by_side = 1'000'000;
  if (parameters.question.host.pairs() <= most_pairs_side_by_side) {
    support::map_in_order(builds, draw, work, deliver, 2);
  } else {
    while (next < parameters.count && deliver(work(next))) ++next;
  }
  return result;
}

/// A formula gives one class, and a recipe for a small design few, where the search gives many.
bool search_has_more_classes(const Question& question, const Control& control) {
  constexpr int easy_effort = 2;
  const std::optional<Shape> shape = shape_to_construct(question);
  if (!shape) return true;
  Planner planner(control);
  if (const int effort = planner.search_effort(*shape); effort <= easy_effort || effort > most_effort)
    return effort <= easy_effort;
  const Step* step = planner.plan(*shape);
  return step == nullptr || step->parts.empty();
}

GeneralFindResult search_alone(const GeneralFindParameters& parameters, const RecipeVisitor& visit,
                               const Control& control) {
  const Recipe recipe = recipe_by_search(parameters.question);
  return find_general(
      parameters, [&](GeneralDesign&& design) { return visit(std::move(design), recipe); }, control);
}

}  // namespace
}  // namespace constructing

std::vector<std::string> Recipe::lines() const {
  std::vector<std::string> all{step};
  for (const Recipe& part : parts) {
    for (const std::string& line : part.lines()) all.push_back("  " + line);
  }
  return all;
}

GeneralFindResult find_resolved(const GeneralFindParameters& parameters, Ingredients* ingredients,
                                const RecipeVisitor& visit, const Control& control) {
  const Question& question = parameters.question;
  const std::optional<constructing::Shape> shape = constructing::shape_to_construct(question);
  if (shape && parameters.method == Method::automatic && !parameters.groups_first && parameters.count > 0) {
    constructing::Workshop workshop(question, *shape, ingredients, control);
    constructing::Workshop::Outcome outcome;
    try {
      if (workshop.has_construction())
        outcome =
            workshop.prepare(parameters.seed, constructing::most_effort, std::numeric_limits<int>::max());
    } catch (const Stopped&) {
      return {{question}};
    }
    if (outcome.ready) return constructing::build_all(workshop, parameters, visit, control);
    if (outcome.searched && !outcome.searched->design) return {std::move(outcome.searched->verdict)};
    if (outcome.searched && parameters.count == 1 && !parameters.report_group) {
      visit(std::move(*outcome.searched->design), constructing::recipe_by_search(question));
      return {std::move(outcome.searched->verdict), 1};
    }
  }
  return constructing::search_alone(parameters, visit, control);
}

GeneralDistinctResult find_resolved_distinct(const GeneralFindParameters& parameters,
                                             Ingredients* ingredients, const GeneralDistinctVisitor& visit,
                                             const std::function<void(const Recipe&)>& explain,
                                             const Control& control) {
  const auto finder = [&](const GeneralFindParameters& wanted, const GeneralDesignVisitor& offer,
                          const Control& part) -> GeneralFindResult {
    bool told = !explain;
    const auto pass_on = [&](GeneralDesign&& design, const Recipe& recipe) {
      if (!std::exchange(told, true)) explain(recipe);
      return offer(std::move(design));
    };
    try {
      if (wanted.count > 1 && constructing::search_has_more_classes(wanted.question, part))
        return constructing::search_alone(wanted, pass_on, part);
    } catch (const Stopped&) {
      return {{wanted.question}};
    }
    return find_resolved(wanted, ingredients, pass_on, part);
  };
  return find_general_distinct(parameters, finder, visit, control);
}

GeneralSettlement try_resolved(const Question& question, std::uint64_t seed, Ingredients* ingredients,
                               const Control& control) {
  constexpr int effort = 4;
  constexpr int failures = 3;
  const std::optional<constructing::Shape> shape = constructing::shape_to_construct(question);
  if (shape) {
    constructing::Workshop workshop(question, *shape, ingredients, control);
    if (workshop.has_construction()) {
      constructing::Workshop::Outcome outcome = workshop.prepare(seed, effort, failures);
      if (outcome.ready)
        return {GeneralVerdict{question, Status::exists},
                workshop.build(support::derive_seed(seed, 0), control)};
      return outcome.searched ? std::move(*outcome.searched) : GeneralSettlement{{question}};
    }
    constexpr int most_points_searched = 400;
    if (question.points() > most_points_searched) return {{question}};
  }
  return constructing::search_with_effort(question, seed, effort, control);
}

}  // namespace trigon
