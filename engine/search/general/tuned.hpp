#pragma once

#include <optional>

#include <trigon/general.hpp>

namespace trigon::general {

/// A question that the tuned path can answer: triples at index 1 on a type, however its host is written.
class Tuned {
 public:
  /// Nothing for any other question. Throws Error if the constraints do not fit the host.
  static std::optional<Tuned> of(const Question& question);

  /// The question on points whose groups are runs.
  GroupType type;
  Constraints constraints;

  /// The question as it was put, with each given block once.
  [[nodiscard]] const Question& question() const { return question_; }
  /// Its groups are runs, so the points of `type` are its own.
  [[nodiscard]] bool on_runs() const { return from_runs_.empty(); }

  /// Carry the answers back to the points of the question.
  [[nodiscard]] GeneralDesign answer(const Design& design) const;
  [[nodiscard]] GeneralVerdict answer(const Verdict& verdict) const;

 private:
  Tuned(GroupType runs, Question question) : type(std::move(runs)), question_(std::move(question)) {}

  Question question_;
  /// Empty if the groups were runs already.
  Permutation from_runs_;
};

/// The unchecked certificate by parity, divisibility or rounds for a well-formed question, if there is one.
std::optional<Certificate> refute_by_division(const Question& question);

}  // namespace trigon::general
