#include <trigon/catalog_ingredients.hpp>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/read.hpp>

#include "general/filing.hpp"
#include "starter_text.hpp"

namespace trigon {

CatalogIngredients::CatalogIngredients(std::optional<std::filesystem::path> path,
                                       std::function<void(std::string_view)> warn, const Control* control)
    : path_(std::move(path)), warn_(std::move(warn)), control_(control) {}

Catalog& CatalogIngredients::open(Catalog::Access access) {
  if (!catalog_ || access > access_) {
    if (!path_) path_ = Catalog::default_path();
    catalog_ = Catalog(*path_, access, control_);
    access_ = access;
  }
  return *catalog_;
}

void CatalogIngredients::try_reading(const std::function<void(const Catalog&)>& work) {
  try {
    if (readable_) work(open(Catalog::Access::read));
  } catch (const Error& error) {
    readable_ = writable_ = false;
    if (warn_) warn_(fmt::format("going on without the catalog: {}", error.what()));
  }
}

bool CatalogIngredients::try_writing(const std::function<void(Catalog&, CatalogTally&)>& work) {
  try {
    CatalogTally tally;
    if (writable_) work(open(Catalog::Access::write), tally);
  } catch (const Error& error) {
    writable_ = false;
    if (warn_) warn_(fmt::format("the designs that were found are not saved: {}", error.what()));
  } catch (const Stopped&) {
    return false;
  }
  return writable_;
}

std::optional<Design> CatalogIngredients::design(const GroupType& type) {
  std::optional<CatalogDesign> found;
  try_reading([&](const Catalog& catalog) { found = catalog.design(type); });
  return found ? std::optional(std::move(found->design)) : std::nullopt;
}

bool CatalogIngredients::keep(const Design& design, std::uint64_t seed) {
  return try_writing([&](Catalog& catalog, CatalogTally& tally) {
    catalog.add({.origin = {"groom", seed}, .designs = {{design}}}, tally);
  });
}

std::optional<GeneralDesign> CatalogIngredients::general_design(const Question& question) {
  std::optional<GeneralCatalogDesign> found;
  if (store::can_be_filed(question) && !question.constrained())
    try_reading([&](const Catalog& catalog) { found = catalog.general_design(question); });
  return found ? std::optional(std::move(found->design)) : std::nullopt;
}

bool CatalogIngredients::keep_general(const GeneralDesign& design, std::uint64_t seed) {
  return store::can_be_filed(design.question) && try_writing([&](Catalog& catalog, CatalogTally& tally) {
           // A second would need canonical forms of both, which can take longer than the construction.
           Question question = design.question;
           question.containing = {};
           question.automorphisms.clear();
           if (question.role != Role::decomposition || !catalog.general_design(question))
             catalog.add({.origin = {"construct", seed}, .general_designs = {{design}}}, tally);
         });
}

std::optional<Grooming> CatalogIngredients::base_case(int nodes) {
  Reader reader = Reader::from_bytes(std::string(store::starter_text));
  while (std::optional<Record> record = reader.next()) {
    auto* found = std::get_if<GroomingRecord>(&record->content);
    if (found != nullptr && found->grooming.problem.nodes == nodes) return std::move(found->grooming);
  }
  return std::nullopt;
}

}  // namespace trigon
