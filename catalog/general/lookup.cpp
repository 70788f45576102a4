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

Filing avoiding_nothing(Filing filing) {
  filing.question.avoid = {};
  return filing;
}

/// The question, and then those that ask for no rounds or avoid less. What is proved of them holds of it.
std::vector<Filing> with_relaxations(const Filing& filing) {
  std::vector<Filing> all = {filing};
  const auto relax = [&](bool applies, void (*change)(Question&)) {
    for (std::size_t i = 0, count = applies ? all.size() : 0; i < count; ++i)
      change(all.emplace_back(Filing(all[i])).question);
  };
  relax(filing.question.avoid.pasch, [](Question& question) { question.avoid.pasch = false; });
  relax(filing.question.avoid.mitre, [](Question& question) { question.avoid.mitre = false; });
  relax(filing.question.has_rounds(), [](Question& question) { question.resolution = Resolution::none; });
  return all;
}

/// The proofs that are filed under this very question, which is not one of triples at index 1.
std::vector<ProofRow> proofs_of(Catalog::State& state, const Filing& filing) {
  const std::optional<std::int64_t> id = find_question(state, filing);
  return id ? proofs_for(state, *id, filing.question.simple) : std::vector<ProofRow>{};
}

/// The tightest of the counting bound and the stored ones. With `confirm`, those that the verifier confirms.
std::int64_t best_bound(Catalog::State& state, const Filing& filing, bool confirm) {
  std::int64_t bound = block_bound(filing.question);
  for (const Filing& relaxed : with_relaxations(filing)) {
    for (const ProofRow& row : proofs_of(state, relaxed)) {
      if (row.certificate || !is_tighter(filing.question.role, row.bound, bound)) continue;
      try {
        bound = confirm ? bound_in(state, relaxed.question, row).blocks : row.bound;
      } catch (const Unconfirmed&) {
        continue;
      }
    }
  }
  return bound;
}

bool is_refuted(const Catalog& catalog, Catalog::State& state, const Filing& filing) {
  return std::ranges::any_of(with_relaxations(filing), [&](const Filing& relaxed) {
    if (relaxed.question.is_triple_gdd()) {
      const std::optional<CatalogEntry> entry = catalog.entry(type_of(relaxed));
      return entry && entry->refuted;
    }
    return std::ranges::any_of(proofs_of(state, relaxed),
                               [](const ProofRow& row) { return row.certificate.has_value(); });
  });
}

std::optional<Certificate> filed_certificate(const Catalog& catalog, Catalog::State& state,
                                             const Filing& filing) {
  if (filing.question.is_triple_gdd()) {
    const std::optional<Verdict> verdict = catalog.certificate(type_of(filing));
    return verdict ? verdict->certificate : std::nullopt;
  }
  for (const ProofRow& row : proofs_of(state, filing)) {
    if (row.certificate) return refutation_in(state, filing.question, row).certificate;
  }
  return std::nullopt;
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

/// Visits the designs that are filed under this very question, which avoids nothing. False if the visitor
/// ended it.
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
  for (const auto& [size, count] : sizes_of(state, question, *id)) {
    AnswerRow after{.question = *id, .simple = question.simple, .size = size};
    // Pages start at one row and grow, so that asking for one design reads one.
    for (std::int64_t most = 1;; most = std::min<std::int64_t>(4 * most, 4096)) {
      const std::vector<AnswerRow> rows = answer_page_like(state, after, most);
      if (rows.empty()) break;
      for (const AnswerRow& row : rows) {
        state.control.throw_if_stopped();
        if (!visit({answer_in(state, question, row), order_in(state, row.automorphisms, "answer", row.id)}))
          return false;
      }
      after.id = rows.back().id;
    }
  }
  return true;
}

/// The same for any question. What a design avoids is not stored, so each is looked at.
bool visit_answers(const Catalog& catalog, Catalog::State& state, const Filing& filing,
                   const std::function<bool(GeneralCatalogDesign&&)>& visit) {
  const Avoided avoid = filing.question.avoid;
  return visit_filed(catalog, state, avoiding_nothing(filing), [&](GeneralCatalogDesign&& stored) {
    stored.design.question.avoid = avoid;
    return (avoid.any() && !verify_design(stored.design).valid()) || visit(std::move(stored));
  });
}

/// Whether all the shards of a classification are there, and add up to the answers with `size` blocks. The
/// simple ones among all the decompositions are all the simple ones, but simple packings may have another
/// optimum. `counted` is the number of those answers, where they are filed under another question.
bool is_classified(Catalog::State& state, const Filing& filing, std::int64_t size, std::int64_t counted) {
  const Question& question = filing.question;
  const std::optional<std::int64_t> id = find_question(state, filing);
  if (!id) return false;
  const std::int64_t simple{question.simple};
  return state.with_database([&](Database& database) {
    return database
        .integer(
            "SELECT 1 FROM surveys s WHERE question_id = ?1 AND simple IN (?2, ?3) AND size = ?4 "
            "GROUP BY simple, version, job, shards HAVING count(*) = shards AND sum(classes) = ?5 + "
            "(SELECT count(*) FROM answers a WHERE question_id = ?1 AND size = ?4 AND a.simple >= s.simple)",
            *id, simple, question.role == Role::decomposition ? 0 : simple, size, counted)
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
  std::vector<std::pair<std::int64_t, std::int64_t>> sizes;
  if (question.avoid.any()) {
    visit_answers(catalog, state, filing, [&](GeneralCatalogDesign&& stored) {
      const std::int64_t size = std::ssize(stored.design.blocks);
      if (sizes.empty() || sizes.back().first != size) sizes.emplace_back(size, 0);
      return ++sizes.back().second > 0;
    });
  } else if (const std::optional<std::int64_t> id = find_question(state, filing)) {
    sizes = sizes_of(state, question, *id);
  }
  for (const auto& [size, count] : sizes) entry.designs += count;
  entry.refuted = is_refuted(catalog, state, filing);
  const std::int64_t counted = question.avoid.any() && !sizes.empty() ? sizes.front().second : 0;
  if (question.role == Role::decomposition) {
    entry.complete =
        is_classified(state, filing, question.host.pairs() / question.pairs_in_block(), counted) ||
        (question.avoid.any() && filed_entry(catalog, state, avoiding_nothing(filing)).complete);
  } else if (!sizes.empty()) {
    entry.best = sizes.front().first;
    entry.bound = best_bound(state, filing, false);
    entry.complete = is_classified(state, filing, sizes.front().first, counted);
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
  bool exact = true;
  std::optional<std::int64_t> bound;
  const auto hand_over = [&](GeneralCatalogDesign&& stored) {
    GeneralDesign& design = stored.design;
    if (!exact && !bound) bound = store::best_bound(*state_, *filing, true);
    if (bounded) design.bound = bound.value_or(std::ssize(design.blocks));
    design.question = question;
    store::relabel_blocks(design, back);
    require_answers(design);
    return visit(std::move(stored));
  };
  if (!store::visit_answers(*this, *state_, store::as_decomposition(*filing), hand_over) || !bounded) return;
  exact = false;
  store::visit_answers(*this, *state_, *filing, hand_over);
}

std::optional<GeneralVerdict> Catalog::general_certificate(const Question& question) const {
  const std::optional<store::Filing> filing = store::look_up(*state_, question);
  if (!filing) return std::nullopt;
  std::optional<Certificate> found;
  for (const store::Filing& relaxed : store::with_relaxations(*filing)) {
    if (!found) found = store::filed_certificate(*this, *state_, relaxed);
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
