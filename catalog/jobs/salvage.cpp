#include "jobs/salvage.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "file/schema.hpp"

namespace trigon::store {
namespace {

/// Gives the row that `sql` finds to `read`. False if there is none, or damage is in the way.
template <typename Read, typename... Values>
bool try_row(Catalog::State& state, const Read& read, const char* sql, const Values&... values) {
  try {
    return state.with_database([&](Database& database) {
      Query row = database.query(sql, values...);
      if (!row.next()) return false;
      read(row);
      return true;
    });
  } catch (const Damage&) {
    return false;
  }
}

/// Visits the row that `read` gives for `id`. False as above.
template <typename Row>
bool try_row_with(Catalog::State& state, std::int64_t id,
                  std::optional<Row> (*read)(Catalog::State&, std::int64_t),
                  const std::function<void(const Row&)>& visit) {
  std::optional<Row> row;
  try {
    row = read(state, id);
  } catch (const Damage&) {
    return false;
  }
  if (row) visit(*row);
  return row.has_value();
}

}  // namespace

std::optional<std::string> find_damage(Catalog::State& state) {
  try {
    state.with_database([](Database& database) {
      require_whole(database);
      require_sound(database, false);
    });
    return std::nullopt;
  } catch (const Damage& damage) {
    return damage.what();
  }
}

Salvage::Salvage(Catalog::State& state, Loss loss) : state_(state), loss_(std::move(loss)) {
  constexpr std::uintmax_t shortest_row = 16;
  most_rows_ = static_cast<std::int64_t>(std::filesystem::file_size(state.database->path()) / shortest_row);
  const auto keep_all = [&](Query& rows) {
    for (bool more = true; more; more = rows.next()) indexed_types_.emplace(rows.integer(0), rows.bytes(1));
  };
  try_row(state_, keep_all, "SELECT id, type FROM types INDEXED BY sqlite_autoindex_types_1 ORDER BY points");
  try_row(state_, keep_all,
          "SELECT id, type FROM types INDEXED BY sqlite_autoindex_types_1 ORDER BY points DESC");
}

void Salvage::designs(const std::function<void(const DesignRow&)>& visit) {
  const std::optional<std::int64_t> last =
      std::max({number("SELECT max(id) FROM designs NOT INDEXED"), number("SELECT sum(designs) FROM types"),
                number("SELECT count(*) FROM designs INDEXED BY designs_by_type WHERE type_id > 0")});
  each_id("design", last, [&](std::int64_t id) {
    DesignRow design;
    std::int64_t type = 0;
    const auto read = [&](const Query& row) {
      type = row.integer(0);
      design = {id, "", row.integer(1), 0, std::nullopt, row.optional_text(2), std::string(row.bytes(3))};
    };
    if (!try_row(state_, read, "SELECT type_id, origin_id, automorphisms, blocks FROM designs WHERE id = ?",
                 id))
      return false;
    design.type = type_with(type);
    if (!design.type.empty()) visit(design);
    return !design.type.empty();
  });
}

void Salvage::certificates(const std::function<void(const JsonRow&)>& visit) {
  // These go by the ids of their types, so a gap is no loss.
  const std::optional<std::int64_t> last = std::max(number("SELECT max(type_id) FROM certificates"),
                                                    number("SELECT max(id) FROM types NOT INDEXED"));
  std::int64_t found = 0;
  each_id("certificate", last, [&](std::int64_t id) {
    JsonRow certificate;
    const auto read = [&](const Query& row) {
      certificate = {id, "", row.integer(0), std::string(row.bytes(1))};
    };
    if (try_row(state_, read, "SELECT origin_id, verdict FROM certificates WHERE type_id = ?", id)) {
      ++found;
      certificate.type = type_with(id);
      visit(certificate);
    }
    return true;
  });
  const std::optional<std::int64_t> stored = number("SELECT count(*) FROM certificates");
  if (!stored && last != 0) loss_("some certificates cannot be read", 1);
  if (stored > found)
    loss_(fmt::format("{} of its certificates cannot be read", *stored - found), *stored - found);
}

void Salvage::arrangements(const std::function<void(const JsonRow&)>& visit) {
  const std::optional<std::int64_t> last =
      std::max({number("SELECT coalesce(max(id), 0) FROM arrangements NOT INDEXED"),
                number("SELECT count(*) FROM arrangements")});
  each_id("arrangement", last, [&](std::int64_t id) {
    JsonRow arrangement;
    const auto read = [&](const Query& row) {
      arrangement = {id, std::string(row.bytes(0)), row.integer(1), std::string(row.bytes(2))};
    };
    if (!try_row(state_, read, "SELECT path_order, origin_id, grooming FROM arrangements WHERE id = ?", id))
      return false;
    visit(arrangement);
    return true;
  });
}

void Salvage::answers(const std::function<void(const AnswerRow&)>& visit) {
  const std::optional<std::int64_t> last =
      std::max(number("SELECT coalesce(max(id), 0) FROM answers NOT INDEXED"),
               number("SELECT count(*) FROM answers INDEXED BY answer_index WHERE question_id > 0"));
  each_id("answer", last, [&](std::int64_t id) { return try_row_with(state_, id, answer_row, visit); });
}

void Salvage::proofs(const std::function<void(const ProofRow&)>& visit) {
  const std::optional<std::int64_t> last = std::max(
      number("SELECT coalesce(max(id), 0) FROM proofs NOT INDEXED"), number("SELECT count(*) FROM proofs"));
  each_id("proof", last, [&](std::int64_t id) { return try_row_with(state_, id, proof_row, visit); });
}

void Salvage::groomings(const std::function<void(const GroomingRow&)>& visit) {
  const std::optional<std::int64_t> last =
      std::max(number("SELECT coalesce(max(id), 0) FROM groomings NOT INDEXED"),
               number("SELECT count(*) FROM groomings"));
  each_id("grooming", last, [&](std::int64_t id) { return try_row_with(state_, id, grooming_row, visit); });
}

std::optional<std::int64_t> Salvage::number(const char* sql) {
  std::optional<std::int64_t> value;
  try_row(
      state_, [&](const Query& row) { value = row.integer(0); }, sql);
  return value;
}

std::string Salvage::type_with(std::int64_t id) {
  const auto parses = [&](const std::string& text) {
    try {
      return type_in(state_, text).to_string() == text;
    } catch (const Damage&) {
      return false;
    }
  };
  std::string type;
  try_row(
      state_, [&](const Query& row) { type = row.bytes(0); }, "SELECT type FROM types WHERE id = ?", id);
  if (parses(type)) return type;
  const auto indexed = indexed_types_.find(id);
  return indexed != indexed_types_.end() && parses(indexed->second) ? indexed->second : "";
}

void Salvage::each_id(std::string_view noun, std::optional<std::int64_t> last,
                      const std::function<bool(std::int64_t)>& take) {
  std::int64_t next = 1;
  const auto lose_before = [&](std::int64_t id) {
    if (id == next + 1) loss_(fmt::format("{} {} cannot be read", noun, next), 1);
    if (id > next + 1) loss_(fmt::format("{}s {} to {} cannot be read", noun, next, id - 1), id - next);
  };
  const std::int64_t end = std::min(last.value_or(most_rows_), most_rows_);
  for (std::int64_t id = 1; id <= end; ++id) {
    state_.control.throw_if_stopped();
    if (!take(id)) continue;
    lose_before(id);
    next = id + 1;
    state_.control.advance();
  }
  if (last) {
    lose_before(*last + 1);
  } else if (next <= end) {
    loss_(fmt::format("any {}s from {} on cannot be read", noun, next), 0);
  }
}

}  // namespace trigon::store
