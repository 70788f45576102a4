#include "verify/clauses/steps.hpp"

#include <algorithm>
#include <cstdlib>

#include <fmt/core.h>

#include <trigon/error.hpp>

namespace trigon::verifying {
namespace {

class StepChecker {
 public:
  StepChecker(const Formula& formula, const Control& control)
      : variables_(formula.variables()), false_at_(2 * static_cast<std::size_t>(variables_) + 1, 0) {
    formula.for_each_clause(
        [&](std::span<const int> clause) {
          literals_.insert(literals_.end(), clause.begin(), clause.end());
          ends_.push_back(literals_.size());
        },
        control);
  }

  /// Why the step does not follow from the formula and the steps that were `proved`, or nothing.
  std::string fault_of(const ClausalProof::Step& step, std::span<const ClausalProof::Step> proved) {
    if (step.number <= (proved.empty() ? originals() : proved.back().number))
      return "its number is not above those of the earlier clauses";
    now_ = step.number;
    for (const int literal : step.literals) {
      if (literal == 0 || literal < -variables_ || literal > variables_)
        return fmt::format("the formula has no literal {}", literal);
      false_at_[variables_ + literal] = now_;
    }
    // A clause with a literal and its negation always holds.
    if (std::ranges::any_of(step.literals, [&](int literal) { return is_false(-literal); })) return {};
    for (const int hint : step.hints) {
      const std::optional<std::span<const int>> clause = clause_numbered(hint, proved);
      if (!clause) return fmt::format("its hint {} is no earlier clause", hint);
      int forced = 0;
      for (const int literal : *clause) {
        if (is_false(literal) || literal == forced) continue;
        if (forced != 0) return fmt::format("its hint {} forces nothing", hint);
        forced = literal;
      }
      if (forced == 0) return {};
      false_at_[variables_ - forced] = now_;
    }
    return "its hints reach no contradiction";
  }

 private:
  [[nodiscard]] std::int64_t originals() const { return std::ssize(ends_) - 1; }
  [[nodiscard]] bool is_false(int literal) const { return false_at_[variables_ + literal] == now_; }

  [[nodiscard]] std::optional<std::span<const int>> clause_numbered(
      int number, std::span<const ClausalProof::Step> proved) const {
    if (number < 1) return std::nullopt;
    if (number <= originals())
      return std::span(literals_).subspan(ends_[number - 1], ends_[number] - ends_[number - 1]);
    // The numbers seldom have gaps.
    const std::size_t guess = number - originals() - 1;
    if (guess < proved.size() && proved[guess].number == number) return proved[guess].literals;
    const auto step = std::ranges::lower_bound(proved, number, {}, &ClausalProof::Step::number);
    if (step == proved.end() || step->number != number) return std::nullopt;
    return step->literals;
  }

  int variables_;
  std::vector<int> literals_;
  std::vector<std::size_t> ends_{0};
  /// For each literal, the number of the last step in which it was false.
  std::vector<int> false_at_;
  int now_ = 0;
};

}  // namespace

CertificateCheck check_steps(const Question& question, const ClausalProof& proof,
                             const Control& control) try {
  if (question.role != Role::decomposition)
    return {Validity::invalid, "a proof in steps speaks only of decompositions"};
  const Formula formula(question, control);
  if (formula.clauses() > max_proof_clauses)
    return {Validity::undecided,
            fmt::format("its formula passes the limit of {} clauses", max_proof_clauses)};
  StepChecker checker(formula, control);
  bool refuted = false;
  for (std::size_t index = 0; index < proof.steps.size(); ++index) {
    if (index % 256 == 0) control.throw_if_stopped();
    const ClausalProof::Step& step = proof.steps[index];
    const std::string fault = checker.fault_of(step, std::span(proof.steps).first(index));
    if (!fault.empty()) return {Validity::invalid, fmt::format("step {} fails: {}", step.number, fault)};
    refuted = refuted || step.literals.empty();
  }
  if (!refuted) return {Validity::invalid, "its steps do not reach the empty clause"};
  return {Validity::valid};
} catch (const Stopped&) {
  return {Validity::undecided, "stopped before the last step was checked"};
} catch (const Error& limit) {
  return {Validity::undecided, limit.what()};
}

}  // namespace trigon::verifying
