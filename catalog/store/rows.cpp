// Reads rows, and trusts none of them.

#include <numeric>
#include <utility>

#include <fmt/core.h>

#include <trigon/check.hpp>
#include <trigon/error.hpp>
#include <trigon/read.hpp>
#include <trigon/verify.hpp>
#include <trigon/verify_grooming.hpp>

#include "store/packing.hpp"
#include "store/prepared.hpp"
#include "store/state.hpp"

namespace trigon::store {
namespace {

constexpr std::size_t page_rows = 4096;
constexpr std::size_t page_bytes = std::size_t{1} << 20;

std::vector<DesignRow> design_rows(Query rows) {
  std::vector<DesignRow> page;
  for (std::size_t bytes = 0; page.size() < page_rows && bytes < page_bytes && rows.next();
       bytes += page.back().blocks.size()) {
    page.push_back({rows.integer(0), std::string(rows.bytes(1)), rows.integer(2), rows.integer(3),
                    rows.optional_text(4), rows.optional_text(5), std::string(rows.bytes(6))});
  }
  return page;
}

std::vector<JsonRow> json_rows(Query rows) {
  std::vector<JsonRow> page;
  for (std::size_t bytes = 0; page.size() < page_rows && bytes < page_bytes && rows.next();
       bytes += page.back().json.size()) {
    page.push_back(
        {rows.integer(0), std::string(rows.bytes(1)), rows.integer(2), std::string(rows.bytes(3))});
  }
  return page;
}

template <typename Content>
std::optional<Content> content_of(const std::string& json) {
  try {
    std::optional<Record> record = Reader::from_bytes(json, {.format = InputFormat::json}).next();
    if (record && std::holds_alternative<Content>(record->content))
      return std::get<Content>(std::move(record->content));
    return std::nullopt;
  } catch (const Error&) {
    return std::nullopt;
  }
}

std::optional<GroomingRecord> packed_arrangement(const GroupType& type, std::string_view bytes) {
  std::optional<Wavelengths> wavelengths = unpack_wavelengths(bytes);
  if (!wavelengths || type.points() < 2) return std::nullopt;
  GroomingRecord record;
  Grooming& grooming = record.grooming;
  grooming.problem.nodes = type.points();
  grooming.wavelengths = std::move(*wavelengths);
  grooming.type = type;
  const std::vector<std::int64_t> adms = adms_by_node(grooming);
  make_claims(grooming, std::accumulate(adms.begin(), adms.end(), std::int64_t{0}));
  return record;
}

}  // namespace

std::vector<DesignRow> design_page(Catalog::State& state, std::int64_t after) {
  return state.with_database([&](Database& database) {
    return design_rows(
        database.query("SELECT d.id, type, origin_id, fingerprint, key, automorphisms, blocks "
                       "FROM designs d LEFT JOIN types t ON t.id = type_id WHERE d.id > ? ORDER BY d.id",
                       after));
  });
}

std::vector<DesignRow> design_page_of_type(Catalog::State& state, std::int64_t type, std::int64_t after,
                                           std::int64_t most) {
  return state.with_database([&](Database& database) {
    return design_rows(
        database.query("SELECT d.id, type, origin_id, fingerprint, key, automorphisms, blocks "
                       "FROM designs d INDEXED BY designs_by_type LEFT JOIN types t ON t.id = type_id "
                       "WHERE type_id = ? AND d.id > ? ORDER BY d.id LIMIT ?",
                       type, after, most));
  });
}

std::vector<JsonRow> certificate_page(Catalog::State& state, std::int64_t after) {
  return state.with_database([&](Database& database) {
    return json_rows(database.query(
        "SELECT type_id, type, origin_id, verdict FROM certificates LEFT JOIN types ON id = type_id "
        "WHERE type_id > ? ORDER BY type_id",
        after));
  });
}

std::vector<JsonRow> arrangement_page(Catalog::State& state, std::int64_t after) {
  return state.with_database([&](Database& database) {
    return json_rows(database.query(
        "SELECT id, path_order, origin_id, grooming FROM arrangements WHERE id > ? ORDER BY id", after));
  });
}

std::optional<std::int64_t> find_type(Database& database, const GroupType& sorted) {
  return database.integer("SELECT id FROM types WHERE points = ? AND type = ?", std::int64_t{sorted.points()},
                          sorted.to_string());
}

std::optional<BigInt> order_in(const Catalog::State& state, const std::optional<std::string>& text,
                               std::string_view noun, std::int64_t id) {
  if (!text) return std::nullopt;
  BigInt order;
  if (order.set_str(*text, 10) != 0 || order < 1)
    state.database->fail_as_damaged(fmt::format("the group order of {} {} is not a number", noun, id));
  return order;
}

GroupType type_in(const Catalog::State& state, const std::string& text) {
  try {
    return GroupType::parse(text);
  } catch (const Error& error) {
    state.database->fail_as_damaged(error.what());
  }
}

CatalogDesign design_in(const Catalog::State& state, const DesignRow& row) {
  std::optional<Design> design = unpack(type_in(state, row.type), row.blocks);
  if (!design || !verify(*design).valid()) {
    state.database->fail_as_damaged(fmt::format("design {} is not a 3-GDD of type {}", row.id, row.type));
  }
  return {std::move(*design), order_in(state, row.automorphisms, "design", row.id)};
}

Verdict certificate_in(const Catalog::State& state, const JsonRow& row) {
  std::optional<Verdict> verdict = content_of<Verdict>(row.json);
  // A certificate names its type, and so outlives the loss of that row.
  if (!verdict || (!row.type.empty() && verdict->type != type_in(state, row.type)) ||
      !verdict->constraints.empty() || verify(*verdict, state.control).validity != Validity::valid) {
    state.control.throw_if_stopped();
    state.database->fail_as_damaged(fmt::format("the certificate for type {} does not hold", row.type));
  }
  return std::move(*verdict);
}

Grooming arrangement_in(const Catalog::State& state, const JsonRow& row) {
  const GroupType type = type_in(state, row.type);
  const auto require = [&](bool holds, std::string_view cause) {
    if (holds) return;
    state.database->fail_as_damaged(
        fmt::format("arrangement {} is not a valid grooming of type {}: {}", row.id, row.type, cause));
  };
  std::optional<GroomingRecord> record =
      is_packed(row.json) ? packed_arrangement(type, row.json) : content_of<GroomingRecord>(row.json);
  require(record.has_value(), "it cannot be read");
  Grooming& grooming = record->grooming;
  require(grooming.type == type, "it names another type");
  std::vector<std::string> lines;
  try {
    lines = describe(verify(grooming));
  } catch (const Error& error) {
    lines = {error.what()};
  }
  require(lines.empty(), lines.empty() ? "" : lines.front());
  require(unproved_claims(grooming).empty(), "it claims more than the lower bound proves");
  return std::move(grooming);
}

}  // namespace trigon::store
