#include <trigon/grow.hpp>

#include <string>
#include <unordered_set>
#include <utility>

#include <trigon/catalog_writer.hpp>
#include <trigon/error.hpp>
#include <trigon/general_classify.hpp>
#include <trigon/general_isomorphism.hpp>

namespace trigon {
namespace store {
namespace {

/// Adds the classes that bring the catalog's count for the question of `first` up to `per_type`. False if the
/// control stopped the work, unless that throws Stopped.
bool fill_question(const Catalog& catalog, GeneralDesign first, const GrowParameters& parameters,
                   CatalogWriter& writer, const Control& control) {
  const Question question{first.question.host, first.question.block_size, Role::decomposition,
                          first.question.simple};
  const Control quiet(&control);
  std::unordered_set<std::string> keys;
  catalog.general_designs(question, [&](GeneralCatalogDesign&& stored) {
    keys.insert(general_canonical_form(stored.design, quiet).key);
    return true;
  });
  const auto keep = [&](GeneralDesign&& design, const CanonicalForm& form) {
    if (keys.insert(form.key).second)
      writer.add(GeneralCatalogDesign{std::move(design), form.automorphisms.order});
    if (writer.due()) writer.commit();
    return keys.size() < parameters.per_type;
  };
  const CanonicalForm form = general_canonical_form(first, quiet);
  if (!keep(std::move(first), form)) return true;
  const GeneralDistinctResult found = find_general_distinct(
      {.question = question, .count = parameters.per_type, .seed = parameters.seed}, keep, quiet);
  if (found.exhausted) writer.add(GeneralCatalogClassification{question, found.found});
  return found.exhausted || keys.size() >= parameters.per_type;
}

}  // namespace
}  // namespace store

CensusResult grow_general(Catalog& catalog, const GeneralGrowParameters& parameters, CatalogTally& tally,
                          const Control& control) {
  const GrowParameters& types = parameters.types;
  if (parameters.block_size == 3 && parameters.index == 1) return grow(catalog, types, tally, control);
  if (types.per_type == 0) throw Error("at least one class of each type must be asked for");
  CensusResult before;
  const auto skip = [&](const GroupType& type) {
    const std::optional<GeneralCatalogEntry> entry = catalog.general_entry(
        {Host(type, parameters.index), parameters.block_size, Role::decomposition, parameters.simple});
    const bool settled = entry && (entry->refuted || entry->designs >= types.per_type ||
                                   (entry->complete && entry->designs > 0));
    if (settled) before.add(entry->refuted ? Status::none : Status::exists);
    return settled;
  };
  CatalogWriter writer(catalog, {"grow", types.seed}, tally);
  const auto keep = [&](GeneralSettlement&& settlement) {
    if (settlement.verdict.status == Status::none) {
      writer.add(std::move(settlement.verdict));
    } else if (settlement.design && types.per_type == 1) {
      writer.add(GeneralCatalogDesign{std::move(*settlement.design)});
    } else if (settlement.design &&
               !store::fill_question(catalog, std::move(*settlement.design), types, writer, control)) {
      return false;
    }
    if (writer.due()) writer.commit();
    return true;
  };
  const CensusParameters range{.min_points = types.min_points,
                               .max_points = types.max_points,
                               .shard = types.shard,
                               .seed = types.seed,
                               .skip = skip};
  CensusResult result;
  try {
    result =
        census_general({range, parameters.block_size, parameters.index, parameters.simple}, keep, control);
  } catch (const Stopped&) {
    writer.commit();
    throw;
  }
  writer.commit();
  result.admissible += before.admissible;
  result.exists += before.exists;
  result.none += before.none;
  return result;
}

}  // namespace trigon
