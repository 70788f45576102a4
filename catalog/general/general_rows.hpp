#pragma once

// Reads the rows of the general model, and trusts none of them. The file must be of format version 2.

#include <cstdint>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "general/filing.hpp"
#include "store/state.hpp"

namespace trigon::store {

struct QuestionRow {
  std::int64_t id = 0;
};

struct AnswerRow {
  std::int64_t id = 0;
  std::int64_t question = 0;
  std::int64_t origin = 0;
  /// No block is repeated.
  bool simple = false;
  /// The number of blocks.
  std::int64_t size = 0;
  std::optional<std::string> key{};
  std::optional<std::string> automorphisms{};
  std::string blocks{};
};

/// A certificate that there is no design, or else a bound.
struct ProofRow {
  std::int64_t id = 0;
  std::int64_t question = 0;
  std::int64_t origin = 0;
  /// It speaks only of simple designs.
  bool simple = false;
  std::int64_t bound = 0;
  std::optional<std::string> certificate{};
};

/// A finished shard of a classification of the designs with `size` blocks.
struct SurveyRow {
  std::int64_t question = 0;
  std::int64_t origin = 0;
  bool simple = false;
  std::int64_t size = 0;
  std::string job{};
  Shard shard{};
  std::int64_t classes = 0;
};

// Pages are as in state.hpp.
std::vector<QuestionRow> question_page(Catalog::State& state, std::int64_t after);
std::vector<AnswerRow> answer_page(Catalog::State& state, std::int64_t after);
/// At most `most` of those with the question and size of `after`, and simple if it is.
std::vector<AnswerRow> answer_page_like(Catalog::State& state, const AnswerRow& after, std::int64_t most);
std::vector<ProofRow> proof_page(Catalog::State& state, std::int64_t after);

std::optional<AnswerRow> answer_row(Catalog::State& state, std::int64_t id);
std::optional<ProofRow> proof_row(Catalog::State& state, std::int64_t id);
/// Those that hold for a question, with the one that holds for all designs first.
std::vector<ProofRow> proofs_for(Catalog::State& state, std::int64_t question, bool simple);
/// All but those whose numbers are out of range.
std::vector<SurveyRow> survey_rows(Catalog::State& state);

/// Reads questions by their ids, and remembers the last few. Threads may share it.
class StoredQuestions {
 public:
  explicit StoredQuestions(Catalog::State& state) : state_(state) {}

  /// Throws Damage if the question or its graph cannot be read.
  Filing at(std::int64_t id);

 private:
  Catalog::State& state_;
  std::mutex mutex_;
  std::map<std::int64_t, std::optional<Filing>> known_;
};

/// The verifier's own search ran out of budget on a stored proof, which may still be true.
class Unconfirmed : public Error {
 public:
  using Error::Error;
};

// Each verifies what a row holds about its question, and throws Damage if it fails, or Unconfirmed.
GeneralDesign answer_in(const Catalog::State& state, const Question& question, const AnswerRow& row);
GeneralVerdict refutation_in(const Catalog::State& state, Question question, const ProofRow& row);
CatalogBound bound_in(const Catalog::State& state, Question question, const ProofRow& row);

}  // namespace trigon::store
