// As in store/add.cpp, with the number of blocks for a fingerprint: among the answers of one question and
// size, either there is just one or each has its canonical key.

#include "general/addition.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>
#include <xxhash.h>

#include <trigon/general_isomorphism.hpp>
#include <trigon/round_order.hpp>
#include <trigon/verify_general.hpp>

#include "file/schema.hpp"
#include "general/encoding.hpp"
#include "general/general_rows.hpp"
#include "store/writing.hpp"

namespace trigon {
namespace store {
namespace {

[[noreturn]] void refuse_item(std::string_view noun, const Question& question, std::string_view cause) {
  throw Error(fmt::format("{} {} cannot be stored: {}", noun, question.to_string(), cause));
}

Filing file_unconstrained(std::string_view noun, const Question& question) {
  if (question.constrained()) refuse_item(noun, question, "it holds only under constraints");
  return file_question(question);
}

/// Designs with so many blocks are filed by what they are, not by what was asked for.
Filing file_designs(Filing filing, std::int64_t blocks) {
  if (!is_exact(filing.question, blocks)) return filing;
  filing.question.role = Role::decomposition;
  filing.question.simple = filing.question.simple && filing.question.host.largest_multiplicity() > 1;
  return filing;
}

/// How a classification is split may depend on the labels, and on the role that was asked for.
std::string job_of(const Question& question) {
  const Host& host = question.host;
  std::string bytes = question.to_string() + pack_graph(host);
  for (int x = 0; host.groups() != nullptr && x < host.points(); ++x)
    bytes += fmt::format(" {}", host.groups()->group_of(x));
  return fmt::format("{:016x}", XXH3_64bits(bytes.data(), bytes.size()));
}

void canonise_answer(const Catalog::State& state, PreparedAnswer& answer) {
  constexpr std::size_t most_blocks_unstopped = 2000;
  GeneralDesign& design = answer.design;
  design.question = answer.filing.question;
  const bool small =
      design.points() <= most_points_of_small_host && design.blocks.size() <= most_blocks_unstopped;
  CanonicalForm form = general_canonical_form(design, small ? state.never_stopped : state.control);
  answer.key = std::move(form.key);
  answer.automorphisms = form.automorphisms.order.get_str();
}

/// One transaction's worth of inserts.
class GeneralInserter {
 public:
  GeneralInserter(Database& database, const Origin& origin)
      : database_(database), origin_(database, origin), transaction_(database) {
    upgrade(database);
  }

  /// False if the answer needs a key first, or the rival that this adds to `rivals` does.
  bool insert(const PreparedAnswer& answer, std::map<std::int64_t, PreparedAnswer>& rivals) {
    const std::int64_t question = store_question(database_, answer.filing);
    const std::int64_t size = std::ssize(answer.design.blocks);
    const std::string bytes = pack_blocks(blocks_by_round(answer.design), answer.filing.question.points());
    std::optional<std::int64_t> same;
    if (Query first = database_.query("SELECT id, key IS NULL, blocks FROM answers WHERE question_id = ? AND "
                                      "size = ? ORDER BY key LIMIT 1",
                                      question, size);
        first.next()) {
      const bool keyless = first.integer(1) != 0;
      if (first.bytes(2) == bytes) {
        same = first.integer(0);
      } else if (keyless || !answer.key) {
        if (keyless)
          rivals.try_emplace(first.integer(0), PreparedAnswer{answer.filing, {answer.filing.question, {}}});
        return false;
      }
    }
    if (same) learn(*same, answer);
    if (same || database_.integer("SELECT id FROM answers WHERE question_id = ? AND size = ? AND key = ?",
                                  question, size, answer.key)) {
      ++tally_.known;
    } else {
      tally_.designs += database_.run("INSERT INTO answers VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", question,
                                      origin_.id(), std::int64_t{has_no_repeats(answer.design.blocks)}, size,
                                      answer.key, answer.automorphisms, Blob{bytes});
    }
    return true;
  }

  /// Fills in what a row lacks of the key and the group order.
  void learn(std::int64_t id, const PreparedAnswer& answer) {
    if (!answer.automorphisms) return;
    database_.run(
        "UPDATE answers SET key = ?2, automorphisms = ?3 WHERE id = ?1 AND key IS NULL AND (?2 IS NOT NULL "
        "OR automorphisms IS NULL)",
        id, answer.key, answer.automorphisms);
  }

  /// A question keeps its strongest proof for all designs, and its strongest for simple ones.
  void insert(const PreparedProof& proof) {
    const std::int64_t question = store_question(database_, proof.filing);
    const std::int64_t simple{proof.filing.question.simple};
    for (Query stored = database_.query(
             "SELECT certificate IS NOT NULL, bound FROM proofs WHERE question_id = ? AND simple IN (0, ?)",
             question, simple);
         stored.next();) {
      if (stored.integer(0) != 0 ||
          (!proof.certificate && !is_tighter(proof.filing.question.role, proof.bound, stored.integer(1)))) {
        if (proof.certificate) ++tally_.known;
        return;
      }
    }
    database_.run(
        "INSERT INTO proofs VALUES (NULL, ?1, ?2, ?3, iif(?5 IS NULL, ?4, NULL), ?5) ON CONFLICT "
        "(question_id, simple) "
        "DO UPDATE SET origin_id = ?2, bound = excluded.bound, certificate = ?5",
        question, origin_.id(), simple, proof.bound,
        proof.certificate ? std::optional(pack_certificate(*proof.certificate)) : std::nullopt);
    ++(proof.certificate ? tally_.certificates : tally_.bounds);
  }

  void insert(const PreparedSurvey& survey) {
    const std::int64_t question = store_question(database_, survey.filing);
    const std::int64_t simple{survey.filing.question.simple};
    const std::int64_t shards = survey.shard.count;
    const std::int64_t shard = survey.shard.index;
    if (database_.integer(
            "SELECT 1 FROM surveys WHERE (question_id, simple, size, version, job, shards, shard) = "
            "(?, ?, ?, ?, ?, ?, ?)",
            question, simple, survey.size, origin_.version(), survey.job, shards, shard)) {
      return;
    }
    database_.run("INSERT INTO surveys VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", question, simple, survey.size,
                  origin_.version(), survey.job, shards, shard, origin_.id(), survey.classes);
  }

  void commit(CatalogTally& total) {
    transaction_.commit();
    add_to(total, tally_);
  }

 private:
  Database& database_;
  OriginRow origin_;
  Transaction transaction_;
  CatalogTally tally_;
};

}  // namespace

GeneralAddition::GeneralAddition(Catalog::State& state, CatalogBatch& batch)
    : state_(state), compute_groups_up_to_(batch.compute_groups_up_to) {
  take_designs(std::exchange(batch.general_designs, {}), batch);
  take_proofs(std::exchange(batch.general_certificates, {}), std::exchange(batch.bounds, {}), batch);
  for (const auto& item : std::exchange(batch.general_classifications, {})) take(item, batch);
}

void GeneralAddition::take_designs(std::vector<GeneralCatalogDesign> designs, CatalogBatch& batch) {
  std::vector<std::optional<Filing>> filings(designs.size());
  for_each_item(designs.size(), state_.control, [&](std::size_t i) {
    const GeneralDesign& design = designs[i].design;
    Filing filing = file_question(design.question);
    if (const GeneralFaults faults = verify_design(design); !faults.valid())
      refuse_item("a", design.question, faults.describe().front());
    // A design is kept once, and a lookup finds out what it avoids.
    filing.question.simple = false;
    filing.question.avoid = {};
    filings[i] = file_designs(std::move(filing), std::ssize(design.blocks));
  });
  for (std::size_t i = 0; i < designs.size(); ++i) {
    auto& [design, order] = designs[i];
    Filing& filing = filings[i].value();
    if (std::optional<CatalogBound> bound = storable_bound(design);
        bound && std::ranges::find(batch.bounds, *bound) == batch.bounds.end()) {
      batch.bounds.push_back(std::move(*bound));
    }
    if (design.blocks.empty()) design.blocks = BlockList(design.question.block_size);
    if (filing.question.is_triple_gdd()) {
      batch.designs.push_back(
          {to_design({filing.question, design.blocks.relabelled(filing.map)}).value(), std::move(order)});
    } else {
      design.bound.reset();
      answers_.push_back(
          {std::move(filing), std::move(design), order ? std::optional(order->get_str()) : std::nullopt});
    }
  }
}

void GeneralAddition::take_proofs(const std::vector<GeneralVerdict>& verdicts,
                                  const std::vector<CatalogBound>& bounds, CatalogBatch& batch) {
  constexpr std::string_view certificate_noun = "a certificate for a";
  constexpr std::string_view bound_noun = "a bound for a";
  std::vector<PreparedProof> claims;
  for (const GeneralVerdict& verdict : verdicts) {
    Filing filing = file_unconstrained(certificate_noun, verdict.question);
    if (verdict.status != Status::none || !verdict.certificate)
      refuse_item(certificate_noun, verdict.question, "it has no certificate");
    // With no given blocks, only a search or the forced blocks of a congruence can rest on `simple`.
    filing.question.simple = filing.question.simple && (verdict.certificate->by_search() ||
                                                        verdict.certificate->rule == Rule::congruence);
    if (filing.question.is_triple_gdd()) {
      batch.certificates.push_back(
          to_verdict({filing.question, Status::none, verdict.certificate->relabelled(filing.map)}).value());
    } else {
      claims.push_back({std::move(filing), verdict.certificate});
    }
  }
  for (const auto& [question, blocks] : bounds) {
    Filing filing = file_unconstrained(bound_noun, question);
    if (question.role == Role::decomposition)
      refuse_item(bound_noun, question, "it is no packing or covering");
    if (blocks < 0) refuse_item(bound_noun, question, "it is below 0");
    // What counting gives is worked out again at each lookup.
    if (is_tighter(question.role, blocks, block_bound(filing.question)))
      claims.push_back({std::move(filing), std::nullopt, blocks});
  }
  std::vector<Validity> found(claims.size());
  for_each_item(claims.size(), state_.control, [&](std::size_t i) {
    const auto& [filing, certificate, bound] = claims[i];
    const CertificateCheck check =
        certificate ? verify_verdict({filing.question, Status::none, certificate->relabelled(filing.map)},
                                     state_.control)
                    : verify_bound(filing.question, bound, state_.control);
    if (check.validity == Validity::invalid)
      refuse_item(certificate ? certificate_noun : bound_noun, filing.question, check.reason);
    found[i] = check.validity;
  });
  for (std::size_t i = 0; i < claims.size(); ++i) {
    if (found[i] == Validity::valid) proofs_.push_back(std::move(claims[i]));
  }
  unproved_ = claims.size() - proofs_.size();
}

void GeneralAddition::take(const GeneralCatalogClassification& item, CatalogBatch& batch) {
  constexpr std::string_view noun = "the classification of each";
  const Question& question = item.question;
  require_shard(item.shard);
  Filing filing = file_unconstrained(noun, question);
  const bool by_optimum = question.role != Role::decomposition;
  if (by_optimum && !item.optimum) {
    if (item.classes > 0) refuse_item(noun, question, "it does not give the optimum");
    return;
  }
  const std::int64_t size = by_optimum ? *item.optimum : question.host.pairs() / question.pairs_in_block();
  filing = file_designs(std::move(filing), size);
  const bool whole = item.shard.count == 1;
  if (!filing.question.is_triple_gdd()) {
    std::string job = whole ? "" : item.job.empty() ? job_of(question) : item.job;
    surveys_.push_back(
        {std::move(filing), size, std::move(job), item.shard, static_cast<std::int64_t>(item.classes)});
  } else if (whole || question.is_triple_gdd()) {
    // Shards of a packing or a graph need not be those of classify(), so they must not add up with them.
    batch.classifications.push_back({filing.question.host.groups()->type(), item.classes, item.shard});
  }
}

void GeneralAddition::place_on_stored_hosts() {
  // Items of one graph mostly come together.
  std::optional<Host> last_host;
  std::optional<Filing> last;
  const auto place = [&](Filing& filing) {
    if (filing.question.host.groups() != nullptr) return;
    if (!last || last_host != filing.question.host) {
      last_host = filing.question.host;
      store_graph(state_, last.emplace(filing));
    }
    filing.question.host = last->question.host;
    filing.map = last->map;
    filing.graph = last->graph;
  };
  for (PreparedAnswer& answer : answers_) place(answer.filing);
  for (PreparedSurvey& survey : surveys_) place(survey.filing);
  for (PreparedProof& proof : proofs_) {
    place(proof.filing);
    if (proof.certificate) proof.certificate = proof.certificate->relabelled(proof.filing.map);
  }
  for_each_item(answers_.size(), state_.control, [&](std::size_t i) {
    PreparedAnswer& answer = answers_[i];
    relabel_blocks(answer.design, answer.filing.map);
    if (answer.filing.question.points() <= compute_groups_up_to_) canonise_answer(state_, answer);
  });
}

void GeneralAddition::canonise_waiting(std::map<std::int64_t, PreparedAnswer>& rivals) {
  std::vector<PreparedAnswer*> keyless;
  for (auto& [id, rival] : rivals) {
    const std::optional<AnswerRow> row = answer_row(state_, id);
    if (!row) state_.database->fail_as_damaged("its index of answers is wrong");
    rival.design = answer_in(state_, rival.filing.question, *row);
    keyless.push_back(&rival);
  }
  for (PreparedAnswer& answer : answers_) {
    if (!answer.key) keyless.push_back(&answer);
  }
  for_each_item(keyless.size(), state_.control, [&](std::size_t i) { canonise_answer(state_, *keyless[i]); });
}

void GeneralAddition::commit(const Origin& origin, CatalogTally& tally) {
  tally.unproved += std::exchange(unproved_, 0);
  place_on_stored_hosts();
  std::map<std::int64_t, PreparedAnswer> rivals;
  while (answers_.size() + proofs_.size() + surveys_.size() > 0) {
    state_.with_database([&](Database& database) {
      GeneralInserter inserter(database, origin);
      for (const auto& [id, rival] : std::exchange(rivals, {})) inserter.learn(id, rival);
      std::erase_if(answers_, [&](const PreparedAnswer& answer) { return inserter.insert(answer, rivals); });
      for (const PreparedProof& proof : std::exchange(proofs_, {})) inserter.insert(proof);
      if (answers_.empty()) {
        for (const PreparedSurvey& survey : std::exchange(surveys_, {})) inserter.insert(survey);
      }
      inserter.commit(tally);
    });
    canonise_waiting(rivals);
  }
}

}  // namespace store

std::optional<CatalogBound> storable_bound(const GeneralDesign& design) {
  const Question& question = design.question;
  if (!design.bound || question.constrained() || question.role == Role::decomposition) return std::nullopt;
  return CatalogBound{question, *design.bound};
}

}  // namespace trigon
