#include <trigon/catalog_ingredients.hpp>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/read.hpp>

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

std::optional<Design> CatalogIngredients::design(const GroupType& type) {
  try {
    std::optional<CatalogDesign> found = readable_ ? open(Catalog::Access::read).design(type) : std::nullopt;
    if (found) return std::move(found->design);
  } catch (const Error& error) {
    readable_ = writable_ = false;
    if (warn_) warn_(fmt::format("going on without the catalog: {}", error.what()));
  }
  return std::nullopt;
}

bool CatalogIngredients::keep(const Design& design, std::uint64_t seed) {
  if (!writable_) return false;
  try {
    CatalogBatch batch{{"groom", seed}};
    batch.designs.push_back({design});
    CatalogTally tally;
    open(Catalog::Access::write).add(std::move(batch), tally);
  } catch (const Error& error) {
    writable_ = false;
    if (warn_) warn_(fmt::format("the designs that were found are not saved: {}", error.what()));
  } catch (const Stopped&) {
    return false;
  }
  return writable_;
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
