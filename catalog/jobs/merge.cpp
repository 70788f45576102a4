// Nothing of the other catalog is copied as it stands: each item is verified, and goes in like any other.

#include <algorithm>
#include <charconv>
#include <map>
#include <tuple>
#include <utility>

#include <fmt/core.h>

#include "file/schema.hpp"
#include "general/general_rows.hpp"
#include "jobs/salvage.hpp"
#include "store/state.hpp"

namespace trigon {
namespace store {
namespace {

/// An item whose origin is lost is as good as any other, and is said to come from the damaged file.
Origin origin_in(Catalog::State& source, std::int64_t id) try {
  return source.with_database([&](Database& database) {
    Query row = database.query("SELECT method, seed, file, version FROM origins WHERE id = ?", id);
    if (!row.next()) database.fail_as_damaged(fmt::format("origin {} is missing", id));
    Origin origin{std::string(row.bytes(0)), std::nullopt, std::string(row.bytes(2)),
                  std::string(row.bytes(3))};
    if (const std::string_view seed = row.bytes(1); !seed.empty()) {
      std::from_chars(seed.data(), seed.data() + seed.size(), origin.seed.emplace());
    }
    return origin;
  });
} catch (const Damage&) {
  return {.method = "salvage", .file = source.database->path().string(), .program_version = "unknown"};
}

/// Takes the rows of one catalog, and sorts what verifies into one batch for each origin.
class CatalogMerger {
 public:
  CatalogMerger(Catalog& target, Catalog::State& source, CatalogTally& tally,
                const std::function<void(const std::string&)>& report)
      : target_(target), source_(source), tally_(tally), report_(report), questions_(source) {}

  void design(const DesignRow& row) {
    attempt(row.blocks.size(), [&] {
      // A stored order only says that the group is worth computing.
      Design design = design_in(source_, {row.id, row.type, 0, 0, {}, {}, row.blocks}).design;
      batch_of(row.origin, row.automorphisms.has_value()).designs.push_back({std::move(design)});
      ++designs_taken_[row.type];
    });
  }

  void certificate(const JsonRow& row) {
    attempt(row.json.size(), [&] {
      Verdict verdict = certificate_in(source_, row);
      batch_of(row.origin).certificates.push_back(std::move(verdict));
    });
  }

  void arrangement(const JsonRow& row) {
    attempt(row.json.size(), [&] {
      Grooming grooming = arrangement_in(source_, row);
      batch_of(row.origin).arrangements.push_back(std::move(grooming));
    });
  }

  void grooming(const GroomingRow& row) {
    attempt(row.wavelengths.size(), [&] {
      CatalogGrooming item = grooming_in(source_, row);
      batch_of(row.origin).groomings.push_back(std::move(item));
    });
  }

  void answer(const AnswerRow& row) {
    attempt(row.blocks.size(), [&] {
      GeneralDesign design = answer_in(source_, questions_.at(row.question).question, row);
      batch_of(row.origin, row.automorphisms.has_value()).general_designs.push_back({std::move(design)});
      ++answers_taken_[{row.question, row.size, false}];
      if (row.simple) ++answers_taken_[{row.question, row.size, true}];
    });
  }

  void proof(const ProofRow& row) {
    attempt(0, [&] {
      const Question question = questions_.at(row.question).question;
      if (row.certificate) {
        GeneralVerdict verdict = refutation_in(source_, question, row);
        batch_of(row.origin).general_certificates.push_back(std::move(verdict));
      } else {
        CatalogBound bound = bound_in(source_, question, row);
        batch_of(row.origin).bounds.push_back(std::move(bound));
      }
    });
  }

  /// Call before the first answer, for the reason given below.
  void read_surveys() {
    try {
      surveys_ = survey_rows(source_);
    } catch (const Damage&) {
      leave("some records of finished classifications cannot be read", 0);
    }
  }

  /// Call before the first design, so that no classification speaks of designs that came later.
  void read_classifications() {
    try {
      source_.with_database([&](Database& database) {
        // A claim of more classes than the catalog holds is not passed on.
        Query rows = database.query(
            "SELECT origin_id, type, designs, classes, shard, shards FROM classifications "
            "JOIN types ON id = type_id WHERE classes BETWEEN 0 AND designs AND shard BETWEEN 0 AND shards - "
            "1");
        while (rows.next()) {
          const Shard shard{static_cast<std::uint32_t>(rows.integer(4)),
                            static_cast<std::uint32_t>(rows.integer(5))};
          classifications_.push_back({rows.integer(0),
                                      rows.integer(2),
                                      {type_in(source_, std::string(rows.bytes(1))),
                                       static_cast<std::uint64_t>(rows.integer(3)), shard}});
        }
      });
    } catch (const Damage&) {
      leave("some records of finished classifications cannot be read", 0);
    }
  }

  void finish() {
    commit();
    for (StoredClassification& stored : classifications_) {
      const std::string type = stored.item.type.to_string();
      if (designs_taken_[type] >= stored.designs) {
        batch_of(stored.origin).classifications.push_back(std::move(stored.item));
      } else {
        leave(fmt::format("the classification of {} has lost designs", type), 0);
      }
    }
    for (const SurveyRow& row : surveys_) pass_on(row);
    commit();
  }

  void leave(const std::string& what, std::uint64_t count) {
    tally_.left += count;
    report_(fmt::format("left behind in {}: {}", source_.database->path().string(), what));
  }

 private:
  struct StoredClassification {
    std::int64_t origin = 0;
    /// How many the source had of the type.
    std::int64_t designs = 0;
    CatalogClassification item;
  };

  void pass_on(const SurveyRow& row) try {
    Question question = questions_.at(row.question).question;
    question.simple = row.simple;
    std::int64_t held = answers_taken_[{row.question, row.size, row.simple}];
    if (const auto entry = question.avoid.any() ? target_.general_entry(question) : std::nullopt)
      held = static_cast<std::int64_t>(entry->designs);
    if (held < row.classes)
      return leave(fmt::format("the classification of each {} has lost designs", question.to_string()), 0);
    batch_of(row.origin)
        .general_classifications.push_back(
            {std::move(question), static_cast<std::uint64_t>(row.classes), row.shard, row.size, row.job});
  } catch (const Damage& damage) {
    leave(damage.cause, 0);
  }

  template <typename Take>
  void attempt(std::size_t bytes, const Take& take) {
    constexpr std::size_t row_bytes = 256;
    constexpr std::size_t batch_bytes = std::size_t{2} << 20;
    try {
      take();
    } catch (const Damage& damage) {
      leave(damage.cause, 1);
    } catch (const Unconfirmed& error) {
      leave(error.what(), 1);
    }
    bytes_ += row_bytes + bytes;
    if (bytes_ >= batch_bytes) commit();
  }

  CatalogBatch& batch_of(std::int64_t origin, bool compute_groups = false) {
    const auto [batch, fresh] = batches_.try_emplace({origin, compute_groups});
    if (fresh)
      batch->second = {.origin = origin_in(source_, origin),
                       .compute_groups_up_to = compute_groups ? max_points : 0};
    return batch->second;
  }

  void commit() {
    bytes_ = 0;
    for (auto& entry : std::exchange(batches_, {})) target_.add(std::move(entry.second), tally_);
  }

  Catalog& target_;
  Catalog::State& source_;
  CatalogTally& tally_;
  const std::function<void(const std::string&)>& report_;
  std::map<std::pair<std::int64_t, bool>, CatalogBatch> batches_;
  std::size_t bytes_ = 0;
  std::map<std::string, std::int64_t> designs_taken_;
  std::vector<StoredClassification> classifications_;
  StoredQuestions questions_;
  /// By question and size: all of them, and the simple ones.
  std::map<std::tuple<std::int64_t, std::int64_t, bool>, std::int64_t> answers_taken_;
  std::vector<SurveyRow> surveys_;
};

}  // namespace
}  // namespace store

void Catalog::merge(const Catalog& other, CatalogTally& tally) {
  merge(other, tally, [](const std::string& damage) { throw Error(damage); });
}

void Catalog::merge(const Catalog& other, CatalogTally& tally,
                    const std::function<void(const std::string&)>& report) {
  State& source = *other.state_;
  if (!source.database) return;
  state_->control.begin_progress("items");
  const std::optional<std::string> damage = store::find_damage(source);
  if (damage) report(*damage);
  store::CatalogMerger merger(*this, source, tally, report);
  merger.read_classifications();
  const bool upgraded = source.with_database(store::is_upgraded);
  if (upgraded) merger.read_surveys();
  const auto design = [&](const store::DesignRow& row) { merger.design(row); };
  const auto certificate = [&](const store::JsonRow& row) { merger.certificate(row); };
  const auto arrangement = [&](const store::JsonRow& row) { merger.arrangement(row); };
  const auto answer = [&](const store::AnswerRow& row) { merger.answer(row); };
  const auto proof = [&](const store::ProofRow& row) { merger.proof(row); };
  const auto grooming = [&](const store::GroomingRow& row) { merger.grooming(row); };
  if (damage) {
    store::Salvage salvage(source,
                           [&](const std::string& what, std::uint64_t count) { merger.leave(what, count); });
    salvage.designs(design);
    salvage.certificates(certificate);
    salvage.arrangements(arrangement);
    if (upgraded) salvage.answers(answer);
    if (upgraded) salvage.proofs(proof);
    if (source.with_database(store::has_groomings)) salvage.groomings(grooming);
  } else {
    const auto each_row = [&](auto page, const auto& take) {
      store::for_each_page(source, page, [&](const auto& rows) { std::ranges::for_each(rows, take); });
    };
    each_row(store::design_page, design);
    each_row(store::certificate_page, certificate);
    each_row(store::arrangement_page, arrangement);
    if (upgraded) each_row(store::answer_page, answer);
    if (upgraded) each_row(store::proof_page, proof);
    each_row(store::grooming_page, grooming);
  }
  merger.finish();
}

}  // namespace trigon
