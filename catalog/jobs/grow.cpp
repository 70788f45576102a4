#include <trigon/grow.hpp>

#include <algorithm>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include <trigon/catalog_writer.hpp>
#include <trigon/distinct.hpp>
#include <trigon/error.hpp>

#include "support/parallel.hpp"

namespace trigon {
namespace store {
namespace {

/// Says which types the catalog has settled, and counts them. It holds those of one number of points at a
/// time.
class SettledTypes {
 public:
  SettledTypes(const Catalog& catalog, std::uint64_t per_type) : catalog_(catalog), per_type_(per_type) {}

  bool skip(const GroupType& type) {
    if (type.points() != points_) {
      points_ = type.points();
      exists_.clear();
      const auto note = [&](CatalogEntry&& entry) {
        if (entry.refuted || entry.designs >= per_type_ || (entry.complete && entry.designs > 0))
          exists_[entry.type.to_string()] = !entry.refuted;
      };
      catalog_.entries(note, points_, points_);
    }
    const auto found = exists_.empty() ? exists_.end() : exists_.find(type.to_string());
    if (found == exists_.end()) return false;
    ++(found->second ? existing : refuted);
    return true;
  }

  std::uint64_t existing = 0;
  std::uint64_t refuted = 0;

 private:
  const Catalog& catalog_;
  std::uint64_t per_type_;
  int points_ = 0;
  std::unordered_map<std::string, bool> exists_;
};

struct FurtherClasses {
  std::vector<CatalogDesign> designs;
  /// How many there are in all, if that is fewer than were wanted.
  std::optional<std::uint64_t> total;
  bool finished = false;
};

/// The classes that bring the catalog's count for a type up to `per_type`.
FurtherClasses further_classes(const Catalog& catalog, const GroupType& type,
                               const GrowParameters& parameters, const Control& control) {
  FurtherClasses result;
  std::unordered_set<std::string> keys;
  try {
    catalog.designs(type, [&](CatalogDesign&& stored) {
      keys.insert(canonical_form(stored.design, control).key);
      return true;
    });
    const auto keep = [&](Design&& design, const CanonicalForm& form) {
      if (keys.insert(form.key).second)
        result.designs.push_back({std::move(design), form.automorphisms.order});
      return keys.size() < parameters.per_type;
    };
    const DistinctResult found =
        find_distinct({.type = type, .count = parameters.per_type, .seed = parameters.seed}, keep, control);
    if (found.exhausted) result.total = found.found;
    result.finished = found.exhausted || keys.size() >= parameters.per_type;
  } catch (const Stopped&) {
    result.finished = false;
  }
  return result;
}

/// False if the control stopped the work.
bool fill_types(const Catalog& catalog, const std::vector<GroupType>& types, const GrowParameters& parameters,
                CatalogWriter& writer, const Control& control) {
  std::vector<FurtherClasses> found(types.size());
  const Control quiet(&control);
  support::parallel_for(types.size(), quiet, [&](std::size_t i) {
    found[i] = further_classes(catalog, types[i], parameters, quiet);
  });
  bool finished = true;
  for (std::size_t i = 0; i < types.size(); ++i) {
    for (CatalogDesign& design : found[i].designs) writer.add(std::move(design));
    if (found[i].total) writer.add(CatalogClassification{types[i], *found[i].total});
    finished = finished && found[i].finished;
  }
  return finished;
}

}  // namespace
}  // namespace store

CensusResult grow(Catalog& catalog, const GrowParameters& parameters, CatalogTally& tally,
                  const Control& control) {
  if (parameters.per_type == 0) throw Error("at least one class of each type must be asked for");
  store::SettledTypes settled(catalog, parameters.per_type);
  CatalogWriter writer(catalog, {"grow", parameters.seed}, tally);
  std::vector<GroupType> to_fill;
  bool filled = true;
  const auto keep = [&](Settlement&& settlement) {
    if (settlement.verdict.status == Status::none) {
      writer.add(std::move(settlement.verdict));
    } else if (settlement.design && parameters.per_type == 1) {
      writer.add(CatalogDesign{std::move(*settlement.design)});
    } else if (settlement.design) {
      to_fill.push_back(settlement.verdict.type);
    }
    // Enough types to keep every thread busy, unless each is a large job by itself.
    if (to_fill.size() >=
        std::min<std::uint64_t>(16 * support::thread_count(control), 1 + 20000 / parameters.per_type)) {
      filled = store::fill_types(catalog, std::exchange(to_fill, {}), parameters, writer, control);
    }
    if (writer.due()) writer.commit();
    return filled;
  };
  CensusResult result;
  try {
    const auto skip = [&](const GroupType& type) { return settled.skip(type); };
    result = census({.min_points = parameters.min_points,
                     .max_points = parameters.max_points,
                     .shard = parameters.shard,
                     .seed = parameters.seed,
                     .skip = skip},
                    keep, control);
  } catch (const Stopped&) {
    writer.commit();
    throw;
  }
  result.complete = store::fill_types(catalog, to_fill, parameters, writer, control) && result.complete;
  writer.commit();
  result.admissible += settled.existing + settled.refuted;
  result.exists += settled.existing;
  result.none += settled.refuted;
  return result;
}

}  // namespace trigon
