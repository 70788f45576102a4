#include <array>
#include <utility>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "file/schema.hpp"
#include "store/prepared.hpp"
#include "store/state.hpp"
#include "support/parallel.hpp"

namespace trigon {
namespace store {
namespace {

/// Each gives one line for each breach of a rule that spans rows.
constexpr std::array<const char*, 7> cross_checks = {
    "SELECT 'a row of ' || \"table\" || ' refers to a missing row of ' || parent FROM "
    "pragma_foreign_key_check",
    "SELECT 'type ' || type || ' has the wrong count of designs' FROM types "
    "WHERE designs != (SELECT count(*) FROM designs WHERE type_id = types.id)",
    "SELECT 'type ' || type || ' has both a design and a certificate' FROM entries WHERE refuted AND designs "
    "> 0",
    "SELECT 'design ' || min(id) || ' shares its fingerprint, but has no key to show that it is no isomorph' "
    "FROM designs GROUP BY type_id, fingerprint HAVING count(*) > 1 AND count(key) < count(*)",
    "SELECT 'type ' || type || ' was classified into ' || sum(classes) || ' classes, but has ' || designs "
    "FROM classifications JOIN types ON id = type_id GROUP BY type_id, version, shards "
    "HAVING max(classes) > designs OR (count(*) = shards AND sum(classes) < designs)",
    "SELECT 'a shard of type ' || type || ' is out of range' FROM classifications JOIN types ON id = type_id "
    "WHERE shard NOT BETWEEN 0 AND shards - 1",
    "SELECT 'a row has an id below 1' FROM (SELECT id FROM designs UNION ALL SELECT id FROM types UNION ALL "
    "SELECT id FROM arrangements) WHERE id < 1",
};

void check_design_row(const Catalog::State& state, const DesignRow& row) {
  PreparedDesign afresh = prepare(design_in(state, row));
  if (row.key || row.automorphisms) canonise(afresh, state.control);
  const auto require = [&](bool holds, std::string_view what) {
    if (!holds) state.database->fail_as_damaged(fmt::format("design {} has the wrong {}", row.id, what));
  };
  require(afresh.type.text == row.type, "order of groups");
  require(afresh.fingerprint == row.fingerprint, "fingerprint");
  require(!row.key || afresh.key == row.key, "key");
  require(!row.automorphisms || afresh.automorphisms == row.automorphisms, "group order");
}

void check_arrangement_row(Catalog::State& state, const JsonRow& row) {
  const PreparedArrangement afresh = prepare(arrangement_in(state, row));
  state.with_database([&](Database& database) {
    if (!database.integer("SELECT 1 FROM arrangements a JOIN types t ON t.id = type_id WHERE a.id = ? AND "
                          "type = ? AND adms = ? AND digest = ?",
                          row.id, afresh.type.text, afresh.adms, afresh.digest)) {
      database.fail_as_damaged(fmt::format("arrangement {} has the wrong type, ADM count or digest", row.id));
    }
  });
}

}  // namespace
}  // namespace store

CatalogCheck Catalog::check(const std::function<void(const std::string&)>& report) const {
  State& state = *state_;
  CatalogCheck result;
  if (!state.database) return result;
  std::vector<std::string> found;
  const auto report_found = [&] {
    for (const std::string& fault : std::exchange(found, {})) {
      if (fault.empty()) continue;
      ++result.faults;
      report(fault);
    }
  };
  state.with_database([&](store::Database& database) {
    database.set_stoppable(true);
    const std::unique_ptr<store::Database, void (*)(store::Database*)> restore(
        &database, [](store::Database* same) { same->set_stoppable(false); });
    store::require_sound(database, true);
    for (const char* sql : store::cross_checks) {
      for (store::Query rows = database.query(sql); rows.next();) found.emplace_back(rows.bytes(0));
    }
  });
  report_found();

  state.control.begin_progress("items");
  const auto check_table = [&](auto read, std::uint64_t& count, auto check_row) {
    store::for_each_page(state, read, [&](const auto& rows) {
      found.resize(rows.size());
      support::parallel_for(rows.size(), state.control, [&](std::size_t i) {
        try {
          check_row(state, rows[i]);
        } catch (const Error& error) {
          found[i] = error.what();
        }
      });
      report_found();
      state.control.throw_if_stopped();
      count += rows.size();
    });
  };
  check_table(store::design_page, result.designs, store::check_design_row);
  check_table(store::certificate_page, result.certificates, store::certificate_in);
  check_table(store::arrangement_page, result.arrangements, store::check_arrangement_row);
  entries([](CatalogEntry&&) {});
  return result;
}

}  // namespace trigon
