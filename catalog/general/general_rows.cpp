#include "general/general_rows.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include <trigon/round_order.hpp>
#include <trigon/verify_general.hpp>

#include "general/encoding.hpp"

namespace trigon::store {
namespace {

/// A page of what `sql` finds, which has the columns of `answers`.
template <typename... Values>
std::vector<AnswerRow> read_answers(Catalog::State& state, const char* sql, const Values&... values) {
  constexpr std::size_t most_bytes = std::size_t{1} << 20;
  return state.with_database([&](Database& database) {
    std::vector<AnswerRow> page;
    Query rows = database.query(sql, values...);
    for (std::size_t bytes = 0; bytes < most_bytes && rows.next(); bytes += page.back().blocks.size()) {
      page.push_back({rows.integer(0), rows.integer(1), rows.integer(2), rows.integer(3) != 0,
                      rows.integer(4), rows.optional_text(5), rows.optional_text(6),
                      std::string(rows.bytes(7))});
    }
    return page;
  });
}

template <typename... Values>
std::vector<ProofRow> read_proofs(Catalog::State& state, const char* sql, const Values&... values) {
  return state.with_database([&](Database& database) {
    std::vector<ProofRow> page;
    for (Query rows = database.query(sql, values...); rows.next();) {
      page.push_back({rows.integer(0), rows.integer(1), rows.integer(2), rows.integer(3) != 0,
                      rows.integer(4), rows.optional_text(5)});
    }
    return page;
  });
}

template <typename Row>
std::optional<Row> only_row(std::vector<Row> rows) {
  return rows.empty() ? std::nullopt : std::optional(std::move(rows.front()));
}

std::optional<Host> host_in(Database& database, std::string_view type, std::int64_t graph, int index) {
  if (graph != 0) {
    Query row = database.query("SELECT points, edges FROM graphs WHERE id = ?", graph);
    return row.next() ? unpack_graph(row.integer(0), row.bytes(1), index) : std::nullopt;
  }
  try {
    return Host(GroupType::parse(type), index);
  } catch (const Error&) {
    return std::nullopt;
  }
}

/// None if there is no such row, it makes no sense, or damage is in the way.
std::optional<Filing> read_question(Catalog::State& state, const char* sql, std::int64_t id) try {
  return state.with_database([&](Database& database) -> std::optional<Filing> {
    Query row = database.query(sql, id);
    if (!row.next()) return std::nullopt;
    const std::int64_t block_size = row.integer(2);
    const std::int64_t index = row.integer(3);
    if (block_size < 2 || block_size > max_points || index < 1 || index > max_multiplicity)
      return std::nullopt;
    const std::optional<Host> host = host_in(database, row.bytes(0), row.integer(1), static_cast<int>(index));
    if (!host) return std::nullopt;
    Filing filing{{*host, static_cast<int>(block_size)}, {}, row.integer(1)};
    return unpack_role(row.bytes(4), filing.question) ? std::optional(std::move(filing)) : std::nullopt;
  });
} catch (const Damage&) {
  return std::nullopt;
}

void require_confirmed(const Catalog::State& state, Validity validity, std::string_view noun,
                       const Question& question) {
  if (validity == Validity::valid) return;
  state.control.throw_if_stopped();
  const std::string subject = fmt::format("the {} for a {}", noun, question.to_string());
  if (validity == Validity::invalid) state.database->fail_as_damaged(subject + " does not hold");
  throw Unconfirmed(subject +
                    " is stored, but checking it again needs a longer search; a time limit sets its effort");
}

}  // namespace

std::vector<QuestionRow> question_page(Catalog::State& state, std::int64_t after) {
  return state.with_database([&](Database& database) {
    std::vector<QuestionRow> page;
    Query rows = database.query("SELECT id FROM questions WHERE id > ? ORDER BY id LIMIT 4096", after);
    while (rows.next()) page.push_back({rows.integer(0)});
    return page;
  });
}

std::vector<AnswerRow> answer_page(Catalog::State& state, std::int64_t after) {
  return read_answers(state, "SELECT * FROM answers WHERE id > ? ORDER BY id LIMIT 4096", after);
}

std::vector<AnswerRow> answer_page_like(Catalog::State& state, const AnswerRow& after, std::int64_t most) {
  return read_answers(state,
                      "SELECT * FROM answers INDEXED BY answer_index WHERE question_id = ? AND size = ? AND "
                      "id > ? AND simple >= ? ORDER BY id LIMIT ?",
                      after.question, after.size, after.id, std::int64_t{after.simple}, most);
}

std::vector<ProofRow> proof_page(Catalog::State& state, std::int64_t after) {
  return read_proofs(state, "SELECT * FROM proofs WHERE id > ? ORDER BY id LIMIT 1024", after);
}

std::optional<AnswerRow> answer_row(Catalog::State& state, std::int64_t id) {
  return only_row(read_answers(state, "SELECT * FROM answers WHERE id = ?", id));
}

std::optional<ProofRow> proof_row(Catalog::State& state, std::int64_t id) {
  return only_row(read_proofs(state, "SELECT * FROM proofs WHERE id = ?", id));
}

std::vector<ProofRow> proofs_for(Catalog::State& state, std::int64_t question, bool simple) {
  return read_proofs(state, "SELECT * FROM proofs WHERE question_id = ? AND simple IN (0, ?) ORDER BY simple",
                     question, std::int64_t{simple});
}

std::vector<SurveyRow> survey_rows(Catalog::State& state) {
  return state.with_database([&](Database& database) {
    std::vector<SurveyRow> all;
    Query rows = database.query(
        "SELECT question_id, origin_id, simple, size, job, shard, shards, classes FROM surveys "
        "WHERE classes >= 0 AND size >= 0 AND shard BETWEEN 0 AND shards - 1 AND shards < 1 << 32");
    while (rows.next()) {
      const Shard shard{static_cast<std::uint32_t>(rows.integer(5)),
                        static_cast<std::uint32_t>(rows.integer(6))};
      all.push_back({rows.integer(0), rows.integer(1), rows.integer(2) != 0, rows.integer(3),
                     std::string(rows.bytes(4)), shard, rows.integer(7)});
    }
    return all;
  });
}

Filing StoredQuestions::at(std::int64_t id) {
  constexpr std::size_t most_known = 64;
  const std::lock_guard lock(mutex_);
  if (!known_.contains(id)) {
    std::optional<Filing> filing = read_question(
        state_, "SELECT type, graph_id, block_size, lambda, role FROM questions WHERE id = ?", id);
    // The index of the questions is a second copy of them.
    if (!filing && state_.access == Catalog::Access::salvage) {
      filing = read_question(state_,
                             "SELECT type, graph_id, block_size, lambda, role FROM questions "
                             "INDEXED BY sqlite_autoindex_questions_1 WHERE +id = ? ORDER BY points",
                             id);
    }
    if (known_.size() == most_known) known_.clear();
    known_.emplace(id, std::move(filing));
  }
  const std::optional<Filing>& filing = known_.at(id);
  if (!filing) state_.database->fail_as_damaged(fmt::format("question {} cannot be read", id));
  return *filing;
}

GeneralDesign answer_in(const Catalog::State& state, const Question& question, const AnswerRow& row) {
  const auto require = [&](bool holds, std::string_view what) {
    if (!holds) state.database->fail_as_damaged(fmt::format("answer {} {}", row.id, what));
  };
  std::optional<BlockList> blocks = unpack_blocks(question, row.blocks);
  GeneralDesign design{question, blocks ? std::move(*blocks) : BlockList()};
  design.question.simple = false;
  if (question.has_rounds()) design.rounds = consecutive_rounds(design.blocks);
  require(blocks && verify_design(design).valid(), "is not a " + design.question.to_string());
  design.sort();
  require(std::ssize(design.blocks) == row.size, "has the wrong count of blocks");
  require(has_no_repeats(design.blocks) == row.simple, "is wrongly marked as to repeated blocks");
  return design;
}

GeneralVerdict refutation_in(const Catalog::State& state, Question question, const ProofRow& row) {
  question.simple = row.simple;
  GeneralVerdict verdict{std::move(question), Status::none, unpack_certificate(row.certificate.value_or(""))};
  require_confirmed(state, verify_verdict(verdict, state.control).validity, "certificate", verdict.question);
  return verdict;
}

CatalogBound bound_in(const Catalog::State& state, Question question, const ProofRow& row) {
  question.simple = row.simple;
  const bool sensible = question.role != Role::decomposition && row.bound >= 0;
  require_confirmed(state,
                    sensible ? verify_bound(question, row.bound, state.control).validity : Validity::invalid,
                    "bound", question);
  return {std::move(question), row.bound};
}

}  // namespace trigon::store
