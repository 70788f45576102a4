#include <trigon/catalog_ingredients.hpp>

#include <set>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/read.hpp>
#include <trigon/verify_grooming.hpp>

#include "general/filing.hpp"
#include "starter_text.hpp"
#include "store/prepared.hpp"

namespace trigon {
namespace store {
namespace {

const std::vector<Grooming>& starter_set() {
  static const std::vector<Grooming> groomings = [] {
    std::vector<Grooming> all;
    Reader reader = Reader::from_bytes(std::string(starter_text));
    while (std::optional<Record> record = reader.next())
      all.push_back(std::get<GroomingRecord>(std::move(record->content)).grooming);
    return all;
  }();
  return groomings;
}

std::optional<Grooming> starter_grooming(const GroomingProblem& wanted) {
  for (const Grooming& grooming : starter_set()) {
    const GroomingProblem& problem = grooming.problem;
    if (problem.topology == wanted.topology && problem.nodes == wanted.nodes &&
        problem.factor == wanted.factor)
      return grooming;
  }
  return std::nullopt;
}

}  // namespace
}  // namespace store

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
  return store::starter_grooming({Topology::path, nodes, 2});
}

std::optional<Grooming> CatalogIngredients::best(Topology topology, int nodes, int factor) {
  std::optional<Grooming> starter = store::starter_grooming({topology, nodes, factor});
  std::optional<CatalogGrooming> stored;
  try_reading([&](const Catalog& catalog) { stored = catalog.grooming(topology, nodes, factor); });
  if (!starter) return stored ? std::optional(std::move(stored->grooming)) : std::nullopt;
  store::make_claims(*starter, require_valid(*starter));
  if (!stored) return starter;
  if (stored->grooming.adms <= starter->adms) return std::move(stored->grooming);
  starter->lower_bound = stored->grooming.lower_bound;
  starter->optimal = starter->adms == starter->lower_bound;
  return starter;
}

std::vector<int> CatalogIngredients::sizes(Topology topology, int factor) {
  std::set<int> found;
  const auto offer = [&](const GroomingProblem& problem) {
    if (problem.topology == topology && problem.factor == factor) found.insert(problem.nodes);
  };
  for (const Grooming& grooming : store::starter_set()) offer(grooming.problem);
  try_reading([&](const Catalog& catalog) {
    for (const CatalogGroomingEntry& entry : catalog.grooming_entries()) offer(entry.problem);
  });
  return {found.begin(), found.end()};
}

}  // namespace trigon
