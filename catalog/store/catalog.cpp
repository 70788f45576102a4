// Opening a catalog, and looking things up in it.

#include <trigon/catalog.hpp>

#include <algorithm>
#include <cstdlib>
#include <exception>
#include <utility>

#include <trigon/error.hpp>
#include <trigon/verify.hpp>

#include "file/schema.hpp"
#include "store/packing.hpp"
#include "store/state.hpp"

namespace trigon {
namespace store {
namespace {

std::filesystem::path path_from_environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::optional<std::int64_t> id_of_type(Catalog::State& state, const GroupType& type) {
  if (!state.database) return std::nullopt;
  return state.with_database([&](Database& database) { return find_type(database, type.sorted()); });
}

CatalogEntry entry_in(const Catalog::State& state, const Query& row) {
  return {type_in(state, std::string(row.bytes(0))), static_cast<std::uint64_t>(row.integer(1)),
          static_cast<std::uint64_t>(row.integer(2)), row.integer(3) != 0, row.integer(4) != 0};
}

}  // namespace
}  // namespace store

std::filesystem::path Catalog::default_path() {
  if (auto path = store::path_from_environment("TRIGON_CATALOG"); !path.empty()) return path;
  // The XDG specification says to ignore a relative path.
  if (auto data = store::path_from_environment("XDG_DATA_HOME"); data.is_absolute())
    return data / "trigon/catalog.sqlite";
  if (auto home = store::path_from_environment("HOME"); !home.empty())
    return home / ".local/share/trigon/catalog.sqlite";
  throw Error("there is no home folder to keep the catalog in; give --catalog or set TRIGON_CATALOG");
}

Catalog::Catalog(const std::filesystem::path& path, Access access, const Control* control)
    : state_(std::make_unique<State>(control)) {
  state_->access = access;
  state_->database = store::open_database(path, access, state_->control);
}

Catalog::Catalog(Catalog&&) noexcept = default;
Catalog& Catalog::operator=(Catalog&&) noexcept = default;
Catalog::~Catalog() = default;

std::optional<CatalogDesign> Catalog::design(const GroupType& type) const {
  std::optional<CatalogDesign> first;
  designs(type, [&](CatalogDesign&& stored) {
    first = std::move(stored);
    return false;
  });
  return first;
}

void Catalog::designs(const GroupType& type, const std::function<bool(CatalogDesign&&)>& visit) const {
  const std::optional<std::int64_t> id = store::id_of_type(*state_, type);
  if (!id) return;
  // Pages start at one row and grow, so that asking for one design reads one.
  for (std::int64_t after = 0, most = 1;; most = std::min<std::int64_t>(4 * most, 4096)) {
    const std::vector<store::DesignRow> rows = store::design_page_of_type(*state_, *id, after, most);
    if (rows.empty()) return;
    for (const store::DesignRow& row : rows) {
      state_->control.throw_if_stopped();
      CatalogDesign stored = store::design_in(*state_, row);
      if (stored.design.type() != type.sorted())
        state_->database->fail_as_damaged("its index of types is wrong");
      if (stored.design.type() != type) {
        stored.design = store::on_runs(std::move(stored.design), type);
        require_valid(stored.design);
      }
      if (!visit(std::move(stored))) return;
    }
    after = rows.back().id;
  }
}

std::optional<Verdict> Catalog::certificate(const GroupType& type) const {
  const std::optional<std::int64_t> id = store::id_of_type(*state_, type);
  if (!id) return std::nullopt;
  const std::optional<std::string> json = state_->with_database([&](store::Database& database) {
    store::Query row = database.query("SELECT verdict FROM certificates WHERE type_id = ?", *id);
    return row.next() ? row.optional_text(0) : std::nullopt;
  });
  if (!json) return std::nullopt;
  Verdict verdict = store::certificate_in(*state_, {*id, type.sorted().to_string(), 0, *json});
  if (!verdict.certificate->by_point()) verdict.type = type;
  verdict.checked = true;
  return verdict;
}

void Catalog::arrangements(const GroupType& type, const std::function<bool(Grooming&&)>& visit) const {
  const std::optional<std::int64_t> id = store::id_of_type(*state_, type);
  if (!id) return;
  const std::string order = type.to_string();
  std::vector<std::int64_t> found;
  state_->with_database([&](store::Database& database) {
    store::Query rows = database.query(
        "SELECT id FROM arrangements WHERE type_id = ? AND path_order = ? ORDER BY adms, id", *id, order);
    while (rows.next()) found.push_back(rows.integer(0));
  });
  std::exception_ptr damage;
  for (const std::int64_t arrangement : found) {
    state_->control.throw_if_stopped();
    std::optional<std::string> json = state_->with_database([&](store::Database& database) {
      store::Query row = database.query("SELECT grooming FROM arrangements WHERE id = ?", arrangement);
      return row.next() ? row.optional_text(0) : std::nullopt;
    });
    std::optional<Grooming> grooming;
    try {
      if (json) grooming = store::arrangement_in(*state_, {arrangement, order, 0, std::move(*json)});
    } catch (const store::Damage&) {
      // A false one may have the fewest ADMs, and must not hide the true ones.
      if (!damage) damage = std::current_exception();
    }
    if (grooming && !visit(std::move(*grooming))) return;
  }
  if (damage) std::rethrow_exception(damage);
}

std::optional<CatalogEntry> Catalog::entry(const GroupType& type) const {
  const std::optional<std::int64_t> id = store::id_of_type(*state_, type);
  if (!id) return std::nullopt;
  return state_->with_database([&](store::Database& database) {
    store::Query row = database.query(
        "SELECT type, designs, arrangements, refuted, complete FROM entries WHERE id = ?", *id);
    return row.next() ? std::optional(store::entry_in(*state_, row)) : std::nullopt;
  });
}

void Catalog::entries(const std::function<void(CatalogEntry&&)>& visit, int least_points,
                      int most_points) const {
  if (!state_->database) return;
  std::int64_t points = least_points;
  std::string after;
  while (true) {
    std::vector<CatalogEntry> page;
    state_->with_database([&](store::Database& database) {
      store::Query rows = database.query(
          "SELECT type, designs, arrangements, refuted, complete, points FROM entries "
          "WHERE (points, type) > (?, ?) AND points <= ? ORDER BY points, type LIMIT 4096",
          points, after, std::int64_t{most_points});
      while (rows.next()) {
        page.push_back(store::entry_in(*state_, rows));
        if (rows.integer(5) != page.back().type.points())
          database.fail_as_damaged("a type has the wrong number of points");
        points = rows.integer(5);
        after = rows.bytes(0);
      }
    });
    if (page.empty()) return;
    state_->control.throw_if_stopped();
    for (CatalogEntry& found : page) visit(std::move(found));
  }
}

}  // namespace trigon
