#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/general_isomorphism.hpp>

#include "file/schema.hpp"
#include "general/general_rows.hpp"
#include "groomings/grooming_rows.hpp"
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

/// The same for the tables of format version 2.
constexpr std::array<const char*, 7> general_cross_checks = {
    "SELECT 'a row about question ' || question_id || ' refers to a missing row' FROM (SELECT question_id, "
    "origin_id FROM answers UNION SELECT question_id, origin_id FROM proofs UNION SELECT question_id, "
    "origin_id "
    "FROM surveys) WHERE question_id NOT IN (SELECT id FROM questions) OR origin_id NOT IN (SELECT id FROM "
    "origins)",
    "SELECT 'question ' || question_id || ' has both a design and a certificate' FROM proofs p WHERE "
    "certificate "
    "IS NOT NULL AND EXISTS (SELECT 1 FROM answers WHERE question_id = p.question_id AND simple >= p.simple)",
    "SELECT 'answer ' || min(id) || ' has no key to show that it is no isomorph' FROM answers "
    "GROUP BY question_id, size HAVING count(*) > 1 AND count(key) < count(*)",
    "SELECT 'question ' || question_id || ' was classified into ' || total || ' classes, but has ' || stored "
    "FROM "
    "(SELECT question_id, sum(classes) AS total, max(classes) AS most, count(*) = shards AS whole, (SELECT "
    "count(*) FROM answers WHERE question_id = s.question_id AND size = s.size AND simple >= s.simple) AS "
    "stored "
    "FROM surveys s WHERE question_id NOT IN (SELECT id FROM questions WHERE role LIKE '%-free') "
    "GROUP BY question_id, simple, size, version, job, shards) "
    "WHERE most > stored OR (whole AND total < stored)",
    "SELECT DISTINCT 'question ' || s.question_id || ' has a design better than its classified optimum' FROM "
    "surveys s JOIN questions q ON q.id = s.question_id JOIN answers a ON a.question_id = s.question_id "
    "WHERE a.simple >= s.simple AND iif(role = 'covering', a.size < s.size, a.size > s.size)",
    "SELECT 'a shard of question ' || question_id || ' is out of range' FROM surveys "
    "WHERE shard NOT BETWEEN 0 AND shards - 1 OR classes < 0",
    "SELECT 'a row has an id below 1' FROM (SELECT id FROM answers UNION ALL SELECT id FROM proofs UNION ALL "
    "SELECT id FROM questions UNION ALL SELECT id FROM graphs) WHERE id < 1",
};

/// A lookup must lead to the row, which also checks a graph's fingerprint and that it has no older isomorph.
void check_question_row(Catalog::State& state, const Filing& stored, std::int64_t id) {
  Filing afresh = file_question(stored.question);
  if (afresh.question.is_triple_gdd() || !find_graph(state, afresh) || find_question(state, afresh) != id)
    state.database->fail_as_damaged(fmt::format("question {} is not where a lookup would find it", id));
}

/// The designs of a question that avoids something are filed under another, so no query can count them.
void check_avoiding_survey(const Catalog& catalog, const Question& question, const SurveyRow& row) {
  if (!question.avoid.any()) return;
  std::int64_t stored = 0;
  catalog.general_designs(question, [&](GeneralCatalogDesign&& found) {
    if (std::ssize(found.design.blocks) == row.size) ++stored;
    return true;
  });
  if (row.classes > stored || (row.shard.count == 1 && row.classes < stored))
    throw Error(fmt::format("question {} was classified into {} classes, but has {}", row.question,
                            row.classes, stored));
}

void check_answer_row(const Catalog::State& state, const Question& question, const AnswerRow& row) {
  const GeneralDesign design = answer_in(state, question, row);
  const auto require = [&](bool holds, std::string_view what) {
    if (!holds) state.database->fail_as_damaged(fmt::format("answer {} has the wrong {}", row.id, what));
  };
  require(is_exact(question, row.size) == (question.role == Role::decomposition), "role");
  if (!row.key && !row.automorphisms) return;
  const CanonicalForm form = general_canonical_form(design, state.control);
  require(!row.key || form.key == row.key, "key");
  require(row.automorphisms == form.automorphisms.order.get_str(), "group order");
}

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
  bool upgraded = false;
  state.with_database([&](store::Database& database) {
    database.set_stoppable(true);
    const std::unique_ptr<store::Database, void (*)(store::Database*)> restore(
        &database, [](store::Database* same) { same->set_stoppable(false); });
    store::require_sound(database, true);
    const auto run = [&](const char* sql) {
      for (store::Query rows = database.query(sql); rows.next();) found.emplace_back(rows.bytes(0));
    };
    std::ranges::for_each(store::cross_checks, run);
    upgraded = store::is_upgraded(database);
    if (upgraded) std::ranges::for_each(store::general_cross_checks, run);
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
  if (!upgraded) return result;

  check_table(store::grooming_page, result.groomings, store::grooming_in);
  store::StoredQuestions questions(state);
  std::uint64_t question_count = 0;
  check_table(store::question_page, question_count, [&](State& same, const store::QuestionRow& row) {
    store::check_question_row(same, questions.at(row.id), row.id);
  });
  check_table(store::answer_page, result.designs, [&](const State& same, const store::AnswerRow& row) {
    store::check_answer_row(same, questions.at(row.question).question, row);
  });
  check_table(store::proof_page, result.certificates, [&](const State& same, const store::ProofRow& row) {
    const Question question = questions.at(row.question).question;
    row.certificate ? void(store::refutation_in(same, question, row))
                    : void(store::bound_in(same, question, row));
  });
  for (const store::SurveyRow& row : store::survey_rows(state)) {
    try {
      store::check_avoiding_survey(*this, questions.at(row.question).question, row);
    } catch (const Error& error) {
      found.emplace_back(error.what());
    }
  }
  report_found();
  return result;
}

}  // namespace trigon
