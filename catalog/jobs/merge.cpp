// Nothing of the other catalog is copied as it stands: each item is verified, and goes in like any other.

#include <charconv>
#include <map>
#include <utility>

#include <fmt/core.h>

#include "store/state.hpp"

namespace trigon {
namespace {

Origin origin_in(Catalog::State& source, std::int64_t id) {
  return source.with_database([&](store::Database& database) {
    store::Query row = database.query("SELECT method, seed, file, version FROM origins WHERE id = ?", id);
    if (!row.next()) database.fail_as_damaged(fmt::format("origin {} is missing", id));
    Origin origin{std::string(row.bytes(0)), std::nullopt, std::string(row.bytes(2)),
                  std::string(row.bytes(3))};
    if (const std::string_view seed = row.bytes(1); !seed.empty()) {
      std::from_chars(seed.data(), seed.data() + seed.size(), origin.seed.emplace());
    }
    return origin;
  });
}

/// Sorts items into one batch for each origin.
class MergeBatches {
 public:
  MergeBatches(Catalog& target, Catalog::State& source, CatalogTally& tally)
      : target_(target), source_(source), tally_(tally) {}

  CatalogBatch& of(std::int64_t origin, bool compute_groups = false) {
    const auto [batch, fresh] = batches_.try_emplace({origin, compute_groups});
    if (fresh)
      batch->second = {.origin = origin_in(source_, origin),
                       .compute_groups_up_to = compute_groups ? max_points : 0};
    return batch->second;
  }

  void commit() {
    for (auto& entry : std::exchange(batches_, {})) target_.add(std::move(entry.second), tally_);
  }

 private:
  Catalog& target_;
  Catalog::State& source_;
  CatalogTally& tally_;
  std::map<std::pair<std::int64_t, bool>, CatalogBatch> batches_;
};

std::vector<std::pair<std::int64_t, CatalogClassification>> classifications_in(Catalog::State& source) {
  return source.with_database([&](store::Database& database) {
    std::vector<std::pair<std::int64_t, CatalogClassification>> found;
    // A claim of more classes than the catalog holds is not passed on.
    store::Query rows = database.query(
        "SELECT origin_id, type, classes, shard, shards FROM classifications JOIN types ON id = type_id "
        "WHERE classes BETWEEN 0 AND designs");
    while (rows.next()) {
      const Shard shard{static_cast<std::uint32_t>(rows.integer(3)),
                        static_cast<std::uint32_t>(rows.integer(4))};
      found.emplace_back(rows.integer(0),
                         CatalogClassification{store::type_in(source, std::string(rows.bytes(1))),
                                               static_cast<std::uint64_t>(rows.integer(2)), shard});
    }
    return found;
  });
}

}  // namespace

void Catalog::merge(const Catalog& other, CatalogTally& tally) {
  State& source = *other.state_;
  if (!source.database) return;
  state_->control.begin_progress("items");
  MergeBatches batches(*this, source, tally);
  // These are read first and stored last, so they never speak of designs that have not come across.
  auto classifications = classifications_in(source);
  store::for_each_page(source, store::design_page, [&](const std::vector<store::DesignRow>& rows) {
    for (const store::DesignRow& row : rows) {
      batches.of(row.origin, row.automorphisms.has_value())
          .designs.push_back({store::design_in(source, row).design});
    }
    batches.commit();
  });
  store::for_each_page(source, store::certificate_page, [&](const std::vector<store::JsonRow>& rows) {
    for (const store::JsonRow& row : rows)
      batches.of(row.origin).certificates.push_back(store::certificate_in(source, row));
    batches.commit();
  });
  store::for_each_page(source, store::arrangement_page, [&](const std::vector<store::JsonRow>& rows) {
    for (const store::JsonRow& row : rows)
      batches.of(row.origin).arrangements.push_back(store::arrangement_in(source, row));
    batches.commit();
  });
  for (auto& [origin, item] : classifications) batches.of(origin).classifications.push_back(std::move(item));
  batches.commit();
}

}  // namespace trigon
