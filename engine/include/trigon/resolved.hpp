#pragma once

// Designs in rounds: small ones by search, and large ones put together from small ones.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <trigon/general_classify.hpp>
#include <trigon/general_find.hpp>
#include <trigon/ingredients.hpp>

namespace trigon {

/// How a design was made: one step, and what went into it.
struct Recipe {
  std::string step;
  std::vector<Recipe> parts{};

  /// The step, and under it the lines of each part, indented.
  [[nodiscard]] std::vector<std::string> lines() const;
};

using RecipeVisitor = std::function<bool(GeneralDesign&&, const Recipe&)>;

/// As find_general(), for a question that has_rounds(), with constructions beside the search. `ingredients`
/// may be null. Given blocks, a group, configurations to avoid, a method or `groups_first` leave it to the
/// search alone. Only that search gives Status::none.
GeneralFindResult find_resolved(const GeneralFindParameters& parameters, Ingredients* ingredients,
                                const RecipeVisitor& visit, const Control& control = Control{});

/// As find_general_distinct(), in the same way. `explain` is told each recipe that is used, and may be empty.
GeneralDistinctResult find_resolved_distinct(const GeneralFindParameters& parameters,
                                             Ingredients* ingredients, const GeneralDistinctVisitor& visit,
                                             const std::function<void(const Recipe&)>& explain,
                                             const Control& control = Control{});

/// One such design or a certificate, or else Status::unknown after a budget of steps worth some seconds.
/// Throws Stopped.
GeneralSettlement try_resolved(const Question& question, std::uint64_t seed, Ingredients* ingredients,
                               const Control& control = Control{});

}  // namespace trigon
