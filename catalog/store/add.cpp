// Among the designs of one type and fingerprint, either there is just one or each has its canonical key. So a
// design with a new fingerprint goes straight in. One that collides is set aside, it and its rival get their
// keys while no lock is held, and it is tried again.

#include <algorithm>
#include <map>
#include <utility>

#include <trigon/error.hpp>

#include "file/schema.hpp"
#include "general/addition.hpp"
#include "groomings/grooming_rows.hpp"
#include "store/packing.hpp"
#include "store/prepared.hpp"
#include "store/state.hpp"
#include "store/writing.hpp"

namespace trigon {
namespace store {
namespace {

/// Stored designs that need a key, by their ids.
using Rivals = std::map<std::int64_t, PreparedDesign>;

/// One transaction's worth of inserts.
class Inserter {
 public:
  Inserter(Database& database, const Origin& origin)
      : database_(database), origin_(database, origin), transaction_(database_) {}

  /// False if the design needs a key first, or the rival that this adds to `rivals` does.
  bool insert(const PreparedDesign& design, Rivals& rivals) {
    const std::int64_t type = type_id(design.type);
    std::optional<std::int64_t> same;
    if (Query first = database_.query("SELECT id, key IS NULL, blocks FROM designs WHERE type_id = ? AND "
                                      "fingerprint = ? ORDER BY key LIMIT 1",
                                      type, design.fingerprint);
        first.next()) {
      const bool keyless = first.integer(1) != 0;
      if (first.bytes(2) == design.blocks) {
        same = first.integer(0);
      } else if (keyless || !design.key) {
        if (keyless && !rivals.contains(first.integer(0))) {
          rivals[first.integer(0)] = {design.type, design.fingerprint, {}, {}, std::string(first.bytes(2))};
        }
        return false;
      }
    }
    if (same) {
      learn(*same, design);
      ++tally_.known;
    } else if (design.key &&
               database_.integer("SELECT id FROM designs WHERE type_id = ? AND fingerprint = ? AND key = ?",
                                 type, design.fingerprint, design.key)) {
      ++tally_.known;
    } else {
      database_.run(
          "INSERT INTO designs (type_id, origin_id, fingerprint, key, automorphisms, blocks) VALUES (?, ?, "
          "?, ?, ?, ?)",
          type, origin_.id(), design.fingerprint, design.key, design.automorphisms, Blob{design.blocks});
      ++tally_.designs;
    }
    return true;
  }

  /// Fills in what a row lacks of the key and the group order.
  void learn(std::int64_t id, const PreparedDesign& design) {
    if (!design.automorphisms) return;
    database_.run(
        "UPDATE designs SET key = ?2, automorphisms = ?3 WHERE id = ?1 AND key IS NULL AND (?2 IS NOT NULL "
        "OR automorphisms IS NULL)",
        id, design.key, design.automorphisms);
  }

  void insert(const PreparedCertificate& certificate) {
    if (certificate.json.empty()) {
      ++tally_.unproved;
      return;
    }
    const std::int64_t type = type_id(certificate.type);
    if (database_.integer("SELECT 1 FROM certificates WHERE type_id = ?", type)) {
      ++tally_.known;
    } else {
      tally_.certificates +=
          database_.run("INSERT INTO certificates VALUES (?, ?, ?)", type, origin_.id(), certificate.json);
    }
  }

  void insert(const PreparedArrangement& item) {
    const std::int64_t type = type_id(item.type);
    if (database_.integer(
            "SELECT 1 FROM arrangements WHERE type_id = ? AND path_order = ? AND adms = ? AND digest = ?",
            type, item.path_order, item.adms, item.digest)) {
      ++tally_.known;
    } else {
      if (is_packed(item.grooming)) upgrade(database_);
      const auto run = [&](const auto& grooming) {
        return database_.run("INSERT INTO arrangements VALUES (NULL, ?, ?, ?, ?, ?, ?)", type, origin_.id(),
                             item.path_order, item.adms, item.digest, grooming);
      };
      tally_.arrangements += is_packed(item.grooming) ? run(Blob{item.grooming}) : run(item.grooming);
    }
  }

  void insert(const CatalogClassification& item) {
    const std::int64_t type = type_id(TypeName(item.type));
    const std::int64_t shards = item.shard.count;
    const std::int64_t shard = item.shard.index;
    if (database_.integer(
            "SELECT 1 FROM classifications WHERE type_id = ? AND version = ? AND shards = ? AND shard = ?",
            type, origin_.version(), shards, shard)) {
      return;
    }
    database_.run("INSERT INTO classifications VALUES (?, ?, ?, ?, ?, ?)", type, origin_.id(),
                  origin_.version(), shards, shard, static_cast<std::int64_t>(item.classes));
  }

  void commit(CatalogTally& total) {
    transaction_.commit();
    add_to(total, tally_);
  }

 private:
  std::int64_t type_id(const TypeName& type) {
    if (type.text == last_type_) return last_type_id_;
    const std::optional<std::int64_t> id =
        database_.integer("SELECT id FROM types WHERE points = ? AND type = ?", type.points, type.text);
    if (!id) database_.run("INSERT INTO types (points, type) VALUES (?, ?)", type.points, type.text);
    last_type_ = type.text;
    return last_type_id_ = id ? *id : database_.last_row();
  }

  Database& database_;
  OriginRow origin_;
  Transaction transaction_;
  CatalogTally tally_;
  std::string last_type_;
  std::int64_t last_type_id_ = 0;
};

void canonise_all(Catalog::State& state, std::vector<PreparedDesign>& waiting, Rivals& rivals) {
  std::vector<PreparedDesign*> keyless;
  for (auto& [id, rival] : rivals) {
    design_in(state,
              {.id = id, .type = rival.type.text, .key = {}, .automorphisms = {}, .blocks = rival.blocks});
    keyless.push_back(&rival);
  }
  for (PreparedDesign& design : waiting) {
    if (!design.key) keyless.push_back(&design);
  }
  for_each_item(keyless.size(), state.control, [&](std::size_t i) { canonise(*keyless[i], state.control); });
}

}  // namespace
}  // namespace store

void Catalog::add(CatalogBatch batch, CatalogTally& tally) {
  State& state = *state_;
  if (state.access != Access::write) throw Error("the catalog is open only for reading");
  store::GeneralAddition general(state, batch);
  for (const CatalogClassification& item : batch.classifications) store::require_shard(item.shard);
  std::vector<store::PreparedDesign> designs(batch.designs.size());
  store::for_each_item(designs.size(), state.control, [&](std::size_t i) {
    designs[i] = store::prepare(std::move(batch.designs[i]));
    if (designs[i].type.points <= batch.compute_groups_up_to) store::canonise(designs[i], state.control);
  });
  std::vector<store::PreparedCertificate> certificates(batch.certificates.size());
  store::for_each_item(certificates.size(), state.control, [&](std::size_t i) {
    certificates[i] = store::prepare(std::move(batch.certificates[i]), state.control);
  });
  std::vector<store::PreparedArrangement> arrangements(batch.arrangements.size());
  store::for_each_item(arrangements.size(), state.control, [&](std::size_t i) {
    arrangements[i] = store::prepare(std::move(batch.arrangements[i]));
  });
  std::vector<store::GroomingRow> groomings(batch.groomings.size());
  store::for_each_item(groomings.size(), state.control, [&](std::size_t i) {
    groomings[i] = store::prepare(batch.groomings[i], state.control);
  });

  store::store_groomings(state, groomings, batch.origin, tally);
  store::Rivals rivals;
  while (designs.size() + certificates.size() + arrangements.size() + batch.classifications.size() > 0) {
    state.with_database([&](store::Database& database) {
      store::Inserter inserter(database, batch.origin);
      for (const auto& [id, rival] : std::exchange(rivals, {})) inserter.learn(id, rival);
      std::erase_if(designs,
                    [&](const store::PreparedDesign& design) { return inserter.insert(design, rivals); });
      for (const auto& item : std::exchange(certificates, {})) inserter.insert(item);
      for (const auto& item : std::exchange(arrangements, {})) inserter.insert(item);
      if (designs.empty()) {
        for (const auto& item : std::exchange(batch.classifications, {})) inserter.insert(item);
      }
      inserter.commit(tally);
    });
    store::canonise_all(state, designs, rivals);
  }
  general.commit(batch.origin, tally);
}

}  // namespace trigon
