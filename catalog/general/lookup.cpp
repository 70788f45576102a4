// Looking up any question. An exact packing or covering is stored as a decomposition, so that is asked too.

#include <trigon/catalog.hpp>

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include <trigon/verify_general.hpp>

#include "file/schema.hpp"
#include "general/general_rows.hpp"

namespace trigon {
namespace store {
namespace {

/// None if the catalog has no file, or not this graph.
std::optional<Filing> look_up(Catalog::State& state, const Question& question) {
  if (question.constrained())
    throw Error("the catalog cannot be asked for given blocks or a prescribed group");
  Filing filing = file_question(question);
  if (!state.database || !find_graph(state, filing)) return std::nullopt;
  return filing;
}

Filing as_decomposition(Filing filing) {
  filing.question.role = Role::decomposition;
  return filing;
}

const GroupType& type_of(const Filing& filing) {
  return filing.question.host.groups()->type();
}

/// The tightest of the counting bound and the stored ones. With `confirm`, those that the verifier confirms.
std::int64_t best_bound(Catalog::State& state, const Question& question, std::int64_t id, bool confirm) {
  std::int64_t bound = block_bound(question);
  for (const ProofRow& row : proofs_for(state, id, question.simple)) {
    if (row.certificate || !is_tighter(question.role, row.bound, bound)) continue;
    try {
      bound = confirm ? bound_in(state, question, row).blocks : row.bound;
    } catch (const Unconfirmed&) {
      continue;
    }
  }
  return bound;
}

/// The numbers of blocks in the stored answers, best first, and how many have each.
std::vector<std::pair<std::int64_t, std::int64_t>> sizes_of(Catalog::State& state, const Question& question,
                                                            std::int64_t id) {
  std::vector<std::pair<std::int64_t, std::int64_t>> sizes;
  state.with_database([&](Database& database) {
    Query rows = database.query(
        question.simple
            ? "SELECT size, count(*) FROM answers WHERE question_id = ? AND simple GROUP BY size ORDER BY "
              "size"
            : "SELECT size, count(*) FROM answers WHERE question_id = ? GROUP BY size ORDER BY size",
        id);
    while (rows.next()) sizes.emplace_back(rows.integer(0), rows.integer(1));
  });
  if (question.role == Role::packing) std::ranges::reverse(sizes);
  return sizes;
}

/// Visits the designs that are filed under this very question. False if the visitor ended it.
bool visit_filed(const Catalog& catalog, Catalog::State& state, const Filing& filing,
                 const std::function<bool(GeneralCatalogDesign&&)>& visit) {
  const Question& question = filing.question;
  if (question.is_triple_gdd()) {
    bool wanted = true;
    catalog.designs(type_of(filing), [&](CatalogDesign&& stored) {
      return wanted = visit({to_general(stored.design), std::move(stored.automorphisms)});
    });
    return wanted;
  }
  const std::optional<std::int64_t> id = find_question(state, filing);
  if (!id) return true;
  std::optional<std::int64_t> bound;
  for (const auto& [size, count] : sizes_of(state, question, *id)) {
    if (!bound && question.role != Role::decomposition) bound = best_bound(state, question, *id, true);
    AnswerRow after{.question = *id, .simple = question.simple, .size = size};
    // Pages start at one row and grow, so that asking for one design reads one.
    for (std::int64_t most = 1;; most = std::min<std::int64_t>(4 * most, 4096)) {
      const std::vector<AnswerRow> rows = answer_page_like(state, after, most);
      if (rows.empty()) break;
      for (const AnswerRow& row : rows) {
        state.control.throw_if_stopped();
        GeneralDesign design = answer_in(state, question, row);
        design.bound = bound;
        if (!visit({std::move(design), order_in(state, row.automorphisms, "answer", row.id)})) return false;
      }
      after.id = rows.back().id;
    }
  }
  return true;
}

/// Whether all the shards of a classification are there, and add up to the answers with `size` blocks. The
/// simple ones among all the decompositions are all the simple ones, but simple packings may have another
/// optimum.
bool is_classified(Catalog::State& state, const Question& question, std::int64_t id, std::int64_t size) {
  const std::int64_t simple{question.simple};
  return state.with_database([&](Database& database) {
    return database
        .integer(
            "SELECT 1 FROM surveys s WHERE question_id = ?1 AND simple IN (?2, ?3) AND size = ?4 "
            "GROUP BY simple, version, job, shards HAVING count(*) = shards AND sum(classes) = "
            "(SELECT count(*) FROM answers a WHERE question_id = ?1 AND size = ?4 AND a.simple >= s.simple)",
            id, simple, question.role == Role::decomposition ? 0 : simple, size)
        .has_value();
  });
}

/// What is filed under this very question.
GeneralCatalogEntry filed_entry(const Catalog& catalog, Catalog::State& state, const Filing& filing) {
  const Question& question = filing.question;
  GeneralCatalogEntry entry{question};
  if (question.is_triple_gdd()) {
    const std::optional<CatalogEntry> found = catalog.entry(type_of(filing));
    if (found) entry = {question, found->designs, found->arrangements, found->refuted, found->complete};
    return entry;
  }
  const std::optional<std::int64_t> id = find_question(state, filing);
  if (!id) return entry;
  const auto sizes = sizes_of(state, question, *id);
  for (const auto& [size, count] : sizes) entry.designs += count;
  entry.refuted = std::ranges::any_of(proofs_for(state, *id, question.simple),
                                      [](const ProofRow& row) { return row.certificate.has_value(); });
  if (question.role == Role::decomposition) {
    entry.complete = is_classified(state, question, *id, question.host.pairs() / question.pairs_in_block());
  } else if (!sizes.empty()) {
    entry.best = sizes.front().first;
    entry.bound = best_bound(state, question, *id, false);
    entry.complete = is_classified(state, question, *id, sizes.front().first);
  }
  return entry;
}

std::optional<GeneralCatalogEntry> entry_for(const Catalog& catalog, Catalog::State& state,
                                             const Filing& filing) {
  const Question& question = filing.question;
  GeneralCatalogEntry entry = filed_entry(catalog, state, filing);
  if (question.role != Role::decomposition) {
    if (const GeneralCatalogEntry exact = filed_entry(catalog, state, as_decomposition(filing));
        exact.designs > 0) {
      entry.designs += exact.designs;
      entry.complete = exact.complete;
      entry.best = entry.bound = question.host.pairs() / question.pairs_in_block();
    }
  }
  if (entry.designs + entry.arrangements == 0 && !entry.refuted && !entry.complete) return std::nullopt;
  return entry;
}

/// A question's id, and whether it has a proof or a survey for simple designs alone.
using ListedQuestion = std::pair<std::int64_t, bool>;

/// Those with the fewest points above `points`, which becomes their number.
std::vector<ListedQuestion> next_questions(Database& database, std::int64_t& points) {
  std::vector<ListedQuestion> found;
  if (!is_upgraded(database)) return found;
  Query rows = database.query(
      "SELECT id, points, EXISTS (SELECT 1 FROM proofs WHERE question_id = q.id AND simple) OR "
      "EXISTS (SELECT 1 FROM surveys WHERE question_id = q.id AND simple) FROM questions q "
      "WHERE points = (SELECT min(points) FROM questions WHERE points > ?) "
      "ORDER BY type, graph_id, block_size, lambda, role",
      points);
  const std::int64_t before = points;
  while (rows.next()) {
    found.emplace_back(rows.integer(0), rows.integer(2) != 0);
    points = rows.integer(1);
    if (points <= before) database.fail_as_damaged("a question has the wrong number of points");
  }
  return found;
}

}  // namespace
}  // namespace store

std::optional<GeneralCatalogDesign> Catalog::general_design(const Question& question) const {
  std::optional<GeneralCatalogDesign> first;
  general_designs(question, [&](GeneralCatalogDesign&& stored) {
    first = std::move(stored);
    return false;
  });
  return first;
}

void Catalog::general_designs(const Question& question,
                              const std::function<bool(GeneralCatalogDesign&&)>& visit) const {
  const std::optional<store::Filing> filing = store::look_up(*state_, question);
  if (!filing) return;
  const Permutation back = inverse(filing->map);
  const bool bounded = question.role != Role::decomposition;
  const auto hand_over = [&](GeneralCatalogDesign&& stored) {
    GeneralDesign& design = stored.design;
    if (bounded && !design.bound) design.bound = std::ssize(design.blocks);
    design = {question, design.blocks.relabelled(back), design.bound};
    require_answers(design);
    return visit(std::move(stored));
  };
  if (store::visit_filed(*this, *state_, store::as_decomposition(*filing), hand_over) && bounded)
    store::visit_filed(*this, *state_, *filing, hand_over);
}

std::optional<GeneralVerdict> Catalog::general_certificate(const Question& question) const {
  const std::optional<store::Filing> filing = store::look_up(*state_, question);
  if (!filing) return std::nullopt;
  std::optional<Certificate> found;
  if (filing->question.is_triple_gdd()) {
    if (std::optional<Verdict> verdict = certificate(store::type_of(*filing))) found = verdict->certificate;
  } else if (const std::optional<std::int64_t> id = store::find_question(*state_, *filing)) {
    for (const store::ProofRow& row : store::proofs_for(*state_, *id, filing->question.simple)) {
      if (!found && row.certificate) found = store::refutation_in(*state_, filing->question, row).certificate;
    }
  }
  if (!found) return std::nullopt;
  GeneralVerdict verdict{question, Status::none, found->relabelled(inverse(filing->map))};
  // A search has just been repeated, and its outcome does not depend on the labels.
  const Validity validity =
      found->by_search() ? Validity::valid : verify_verdict(verdict, state_->control).validity;
  if (validity == Validity::invalid)
    throw InternalError(fmt::format("the certificate for a {} failed once relabelled", question.to_string()));
  verdict.checked = validity == Validity::valid;
  return verdict;
}

std::optional<GeneralCatalogEntry> Catalog::general_entry(const Question& question) const {
  const std::optional<store::Filing> filing = store::look_up(*state_, question);
  return filing ? store::entry_for(*this, *state_, *filing) : std::nullopt;
}

void Catalog::general_entries(const std::function<void(GeneralCatalogEntry&&)>& visit) const {
  if (!state_->database) return;
  store::StoredQuestions questions(*state_);
  std::int64_t points = 0;
  const auto next = [&](store::Database& database) { return store::next_questions(database, points); };
  for (auto page = state_->with_database(next); !page.empty(); page = state_->with_database(next)) {
    for (const auto& [id, has_simple] : page) {
      state_->control.throw_if_stopped();
      store::Filing filing = questions.at(id);
      if (auto entry = store::entry_for(*this, *state_, filing)) visit(std::move(*entry));
      if (!has_simple) continue;
      filing.question.simple = true;
      if (auto entry = store::entry_for(*this, *state_, filing)) visit(std::move(*entry));
    }
  }
}

}  // namespace trigon
