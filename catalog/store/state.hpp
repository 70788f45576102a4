#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include <trigon/catalog.hpp>

#include "file/database.hpp"

namespace trigon {

struct Catalog::State {
  explicit State(const Control* parent) : control(parent != nullptr ? *parent : never_stopped) {}

  /// Runs `work` on the database, which one thread may use at a time. It must not run parallel work or call a
  /// visitor, so that no lock is held for long.
  template <typename Work>
  auto with_database(Work&& work) {
    const std::lock_guard lock(mutex);
    const std::lock_guard file_lock(*database);
    return work(*database);
  }

  Control never_stopped;
  const Control& control;
  Access access = Access::read;
  std::mutex mutex;
  /// Null for a catalog that has no file yet.
  std::unique_ptr<store::Database> database;
};

namespace store {

/// A row of `designs`, as yet unverified.
struct DesignRow {
  std::int64_t id = 0;
  std::string type;
  std::int64_t origin = 0;
  std::int64_t fingerprint = 0;
  std::optional<std::string> key;
  std::optional<std::string> automorphisms;
  std::string blocks;
};

/// A row of `certificates` or `arrangements`.
struct JsonRow {
  std::int64_t id = 0;
  /// For an arrangement, in path order.
  std::string type;
  std::int64_t origin = 0;
  /// Or, for a large arrangement, its packed wavelengths.
  std::string json;
};

// Rows come a page at a time: the first few with ids past `after`, and none at the end.
std::vector<DesignRow> design_page(Catalog::State& state, std::int64_t after);
std::vector<DesignRow> design_page_of_type(Catalog::State& state, std::int64_t type, std::int64_t after,
                                           std::int64_t most);
std::vector<JsonRow> certificate_page(Catalog::State& state, std::int64_t after);
std::vector<JsonRow> arrangement_page(Catalog::State& state, std::int64_t after);

/// Calls `visit` with each page that `read` gives.
template <typename Read, typename Visit>
void for_each_page(Catalog::State& state, Read read, Visit visit) {
  for (auto rows = read(state, 0); !rows.empty(); rows = read(state, rows.back().id)) {
    state.control.throw_if_stopped();
    visit(rows);
    state.control.advance(rows.size());
  }
}

std::optional<std::int64_t> find_type(Database& database, const GroupType& sorted);

/// The group order in the row of a design. Throws Damage if it is not one.
std::optional<BigInt> order_in(const Catalog::State& state, const std::optional<std::string>& text,
                               std::string_view noun, std::int64_t id);

// Each verifies what a row holds, and throws Error, as damage to the catalog, if it fails.
GroupType type_in(const Catalog::State& state, const std::string& text);
CatalogDesign design_in(const Catalog::State& state, const DesignRow& row);
Verdict certificate_in(const Catalog::State& state, const JsonRow& row);
Grooming arrangement_in(const Catalog::State& state, const JsonRow& row);

}  // namespace store
}  // namespace trigon
