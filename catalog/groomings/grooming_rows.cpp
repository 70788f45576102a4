#include "groomings/grooming_rows.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include <trigon/bound_proof.hpp>
#include <trigon/bounds.hpp>
#include <trigon/verify_grooming.hpp>
#include <trigon/write_grooming.hpp>

#include "file/schema.hpp"
#include "store/packing.hpp"
#include "store/prepared.hpp"
#include "store/writing.hpp"

namespace trigon {
namespace store {
namespace {

/// The first row that `sql` finds, if the file has the table.
template <typename... Values>
std::optional<GroomingRow> read_grooming(Catalog::State& state, const char* sql, const Values&... values) {
  if (!state.database) return std::nullopt;
  return state.with_database([&](Database& database) -> std::optional<GroomingRow> {
    if (!has_groomings(database)) return std::nullopt;
    Query row = database.query(sql, values...);
    if (!row.next()) return std::nullopt;
    return GroomingRow{
        row.integer(0), row.integer(1), std::string(row.bytes(2)), row.integer(3),      row.integer(4),
        row.integer(5), row.integer(6), std::string(row.bytes(7)), row.optional_text(8)};
  });
}

GroomingProblem problem_in(const Database& database, const GroomingRow& row) {
  const Topology topology = row.topology == to_string(Topology::ring) ? Topology::ring : Topology::path;
  if (row.topology != to_string(topology) || row.nodes < 1 || row.nodes > max_points || row.factor < 1 ||
      !std::in_range<int>(row.factor))
    database.fail_as_damaged(fmt::format("grooming {} is for no network", row.id));
  return {topology, static_cast<int>(row.nodes), static_cast<int>(row.factor)};
}

}  // namespace

std::vector<GroomingRow> grooming_page(Catalog::State& state, std::int64_t after) {
  std::vector<GroomingRow> page;
  if (auto row = read_grooming(state, "SELECT * FROM groomings WHERE id > ? ORDER BY id", after))
    page.push_back(std::move(*row));
  return page;
}

std::optional<GroomingRow> grooming_row(Catalog::State& state, std::int64_t id) {
  return read_grooming(state, "SELECT * FROM groomings WHERE id = ?", id);
}

CatalogGrooming grooming_in(const Catalog::State& state, const GroomingRow& row) {
  CatalogGrooming item{{problem_in(*state.database, row)}};
  Grooming& grooming = item.grooming;
  try {
    if (auto wavelengths = unpack_wavelengths(row.wavelengths))
      grooming.wavelengths = std::move(*wavelengths);
    grooming.adms = row.adms;
    if (const GroomingFaults faults = verify(grooming); !faults.valid())
      throw Error(describe(faults).front());
    make_claims(grooming, row.adms);
    if (!row.proof && row.bound == 0) return item;
    item.proof = parse_bound_proof(row.proof.value_or(""));
    if (item.proof->adms != row.bound) throw Error("its proof is of another bound");
    const CertificateCheck check = verify(grooming.problem, *item.proof, state.control);
    if (check.validity == Validity::invalid) throw Error(check.reason);
    if (check.validity == Validity::undecided) throw Stopped();
  } catch (const Error& error) {
    state.database->fail_as_damaged(fmt::format("grooming {} does not verify: {}", row.id, error.what()));
  }
  grooming.lower_bound = std::max(*grooming.lower_bound, row.bound);
  grooming.optimal = grooming.lower_bound == grooming.adms;
  return item;
}

GroomingRow prepare(const CatalogGrooming& item, const Control& control) {
  const GroomingProblem& problem = item.grooming.problem;
  const auto refuse = [&](std::string_view cause) {
    throw Error(fmt::format("a grooming of {} cannot be stored: {}", describe(problem), cause));
  };
  if (!is_all_to_all(problem)) refuse("the catalog keeps only all-to-all traffic");
  const GroomingFaults faults = verify(item.grooming);
  if (!faults.valid()) refuse(describe(faults).front());
  GroomingRow row{0,           0, std::string(to_string(problem.topology)), problem.factor, problem.nodes,
                  faults.adms, 0, pack(item.grooming.wavelengths),          std::nullopt};
  if (!item.proof || item.proof->adms <= lower_bounds(problem).adms) return row;
  const CertificateCheck check = verify(problem, *item.proof, control);
  if (check.validity == Validity::invalid) refuse(check.reason);
  if (check.validity == Validity::undecided) return row;
  row.bound = item.proof->adms;
  row.proof = bound_proof_json(*item.proof);
  return row;
}

void store_groomings(Catalog::State& state, const std::vector<GroomingRow>& rows, const Origin& origin,
                     CatalogTally& tally) {
  if (rows.empty()) return;
  state.with_database([&](Database& database) {
    Transaction transaction(database);
    make_room_for_groomings(database);
    OriginRow origin_row(database, origin);
    CatalogTally added;
    for (const GroomingRow& row : rows) {
      const std::optional<std::int64_t> id =
          database.integer("SELECT id FROM groomings WHERE topology = ? AND factor = ? AND nodes = ?",
                           row.topology, row.factor, row.nodes);
      if (!id) {
        database.run("INSERT INTO groomings VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)", origin_row.id(),
                     row.topology, row.factor, row.nodes, row.adms, row.bound, Blob{row.wavelengths},
                     row.proof);
        ++added.groomings;
        added.bounds += row.proof ? 1 : 0;
        continue;
      }
      added.bounds += database.run("UPDATE groomings SET bound = ?2, proof = ?3 WHERE id = ?1 AND bound < ?2",
                                   *id, row.bound, row.proof);
      if (database.integer("SELECT adms FROM groomings WHERE id = ?", *id) <= row.adms) {
        ++added.known;
      } else {
        added.groomings +=
            database.run("UPDATE groomings SET origin_id = ?2, adms = ?3, wavelengths = ?4 WHERE id = ?1",
                         *id, origin_row.id(), row.adms, Blob{row.wavelengths});
      }
    }
    transaction.commit();
    add_to(tally, added);
  });
}

}  // namespace store

std::optional<CatalogGrooming> Catalog::grooming(Topology topology, int nodes, int factor) const {
  const auto row =
      store::read_grooming(*state_, "SELECT * FROM groomings WHERE topology = ? AND factor = ? AND nodes = ?",
                           to_string(topology), std::int64_t{factor}, std::int64_t{nodes});
  if (!row) return std::nullopt;
  return store::grooming_in(*state_, *row);
}

std::vector<CatalogGroomingEntry> Catalog::grooming_entries() const {
  std::vector<CatalogGroomingEntry> entries;
  if (!state_->database) return entries;
  state_->with_database([&](store::Database& database) {
    if (!store::has_groomings(database)) return;
    store::Query row =
        database.query("SELECT id, topology, factor, nodes, adms, bound FROM groomings ORDER BY 2, 3, 4");
    while (row.next()) {
      const store::GroomingRow key{
          row.integer(0), 0, std::string(row.bytes(1)), row.integer(2), row.integer(3), 0, 0, {}, {}};
      entries.push_back({store::problem_in(database, key), row.integer(4), row.integer(5)});
    }
  });
  for (CatalogGroomingEntry& entry : entries)
    entry.lower_bound = std::max(entry.lower_bound, lower_bounds(entry.problem).adms);
  return entries;
}

}  // namespace trigon
