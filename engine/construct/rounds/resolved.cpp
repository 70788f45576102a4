#include <trigon/resolved.hpp>

#include "search/find/general/settle.hpp"

namespace trigon {

GeneralFindResult find_resolved(const GeneralFindParameters& parameters, Ingredients* /*ingredients*/,
                                const RecipeVisitor& visit, const Control& control) {
  const Recipe recipe{parameters.question.to_string() + ": found by search"};
  return find_general(
      parameters, [&](GeneralDesign&& design) { return visit(std::move(design), recipe); }, control);
}

GeneralSettlement try_resolved(const Question& question, std::uint64_t seed, Ingredients* /*ingredients*/,
                               const Control& control) {
  return finding::settle_within_budget(question, seed, control);
}

}  // namespace trigon
