#include "construct/rounds/workshop.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <trigon/verify_general.hpp>

#include "search/find/budgeted.hpp"

namespace trigon::constructing {

GeneralSettlement search_with_effort(const Question& question, std::uint64_t seed, int effort,
                                     const Control& control) {
  // The search's turns double in cost. These run from about half a second to fifteen.
  constexpr int turns_before = 5;
  return finding::settle_in_turns(question, seed, turns_before + effort, control);
}

bool Workshop::has_construction() {
  Planner planner(control_);
  planner.postpone(shape_, most_effort + 1);
  return planner.plan(shape_) != nullptr;
}

Workshop::Outcome Workshop::prepare(std::uint64_t seed, int effort, int failures) {
  for (; failures > 0; --failures) {
    // The smallest designs are searched for even where a formula would do, since that gives more variety.
    const Step* step = planner_.search_effort(shape_) == 1 ? nullptr : planner_.plan(shape_, effort);
    if (step == nullptr || step->construction == nullptr) {
      const int own = planner_.search_effort(shape_);
      if (own > effort) break;
      GeneralSettlement settled = search_with_effort(question_, seed, own, control_);
      if (settled.verdict.status != Status::unknown) return {.searched = std::move(settled)};
      planner_.postpone(shape_, own + 1);
      continue;
    }
    stages_.clear();
    lay_out(shape_);
    const auto at_hand = [&](const Stage& stage) {
      return stage.construction != nullptr || obtain(stage.shape);
    };
    if (std::ranges::all_of(stages_, at_hand)) return {.ready = true};
  }
  return {};
}

std::size_t Workshop::lay_out(const Shape& shape) {
  if (const auto found = std::ranges::find(stages_, shape, &Stage::shape); found != stages_.end())
    return found - stages_.begin();
  const Step& step = *planner_.plan(shape);
  Stage stage{shape, step.construction};
  for (const Shape& part : step.parts) stage.parts.push_back(lay_out(part));
  stages_.push_back(std::move(stage));
  return stages_.size() - 1;
}

bool Workshop::obtain(const Shape& shape) {
  if (obtained_.contains(shape)) return true;
  const Question question = shape.question();
  std::optional<GeneralDesign> design =
      ingredients_ != nullptr ? ingredients_->general_design(question) : std::nullopt;
  std::string_view source = "from the catalog";
  if (design) design->question = question;
  if (!design || !verify_design(*design).valid()) {
    // The seed is not the user's, so that a design does not depend on which run stored its ingredients.
    const int effort = planner_.search_effort(shape);
    const auto seed = static_cast<std::uint64_t>(effort);
    GeneralSettlement settled = search_with_effort(question, seed, effort, control_);
    if (!settled.design) {
      planner_.postpone(shape, (settled.verdict.status == Status::none ? most_effort : effort) + 1);
      return false;
    }
    design = std::move(settled.design);
    const bool saved = ingredients_ != nullptr && ingredients_->keep_general(*design, seed);
    source = saved ? "found by search, and saved" : "found by search";
  }
  design->sort();
  obtained_.emplace(shape, Ingredient{std::move(*design), source});
  return true;
}

GeneralDesign Workshop::build(std::uint64_t seed, const Control& control) const {
  support::Random random(seed);
  std::vector<Piece> pieces;
  for (const Stage& stage : stages_) {
    Piece piece = stage.construction != nullptr
                      ? Piece(stage.shape, control)
                      : Piece(stage.shape, obtained_.at(stage.shape).design, control);
    std::vector<const Piece*> parts;
    for (const std::size_t place : stage.parts) parts.push_back(&pieces[place]);
    if (stage.construction != nullptr) stage.construction->build(piece, parts);
    piece.scramble(random);
    pieces.push_back(std::move(piece));
  }
  pieces.erase(pieces.begin(), pieces.end() - 1);
  GeneralDesign design = std::move(pieces.back()).into_design(question_);
  control.throw_if_stopped();
  require_answers(design);
  return design;
}

Recipe Workshop::recipe() const {
  std::vector<bool> told(stages_.size());
  return recipe_of(stages_.size() - 1, told);
}

Recipe Workshop::recipe_of(std::size_t place, std::vector<bool>& told) const {
  const auto& [shape, construction, parts] = stages_[place];
  if (told[place] && !parts.empty()) return {shape.to_string() + ": as above"};
  told[place] = true;
  Recipe recipe{fmt::format("{}: {}", shape.to_string(),
                            construction != nullptr ? construction->words : obtained_.at(shape).source)};
  for (auto part = parts.begin(); part != parts.end(); ++part) {
    if (stages_[*part].construction != &no_blocks && std::find(parts.begin(), part, *part) == part)
      recipe.parts.push_back(recipe_of(*part, told));
  }
  return recipe;
}

}  // namespace trigon::constructing
