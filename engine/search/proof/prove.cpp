#include <trigon/prove.hpp>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/proof.hpp>
#include <trigon/verify_general.hpp>

#include "search/general/refusal.hpp"
#include "search/proof/trimmer.hpp"
#include "support/sat_solver.hpp"

namespace trigon {
namespace {

/// Nothing if `conflicts` ran out.
std::optional<ClausalProof> refute_formula(const Formula& formula, std::optional<std::uint64_t> conflicts,
                                           const Control& control) {
  constexpr std::size_t most_log_mebibytes = 256;
  if (formula.clauses() > max_proof_clauses) {
    throw Error(fmt::format("the formula has {} clauses, and the limit for a proof is {}", formula.clauses(),
                            max_proof_clauses));
  }
  auto solver = std::make_unique<support::SatSolver>();
  solver->keep_log(most_log_mebibytes << 20);
  formula.for_each_clause(
      [&](std::span<const int> clause) {
        for (const int literal : clause) solver->add(literal);
        solver->add(0);
      },
      control);
  const std::optional<bool> satisfiable = solver->solve(control, conflicts);
  control.throw_if_stopped();
  if (!satisfiable && conflicts) return std::nullopt;
  if (!satisfiable)
    throw Error(fmt::format("the solver's log passes the limit of {} MiB", most_log_mebibytes));
  if (*satisfiable) throw InternalError("the SAT solver found a design where a search found none");
  proving::Trimmer trimmer(formula, control);
  solver->replay_log(
      [&](std::span<const int> clause, bool added) { added ? trimmer.add(clause) : trimmer.remove(clause); });
  solver.reset();
  return trimmer.finish();
}

/// Clauses are poor at counting, so an arithmetic proof gets only a brief try.
std::optional<ClausalProof> refute_briefly(const Question& question, const Control& control) {
  // With rounds, the formula lists them all.
  const int most_points = question.has_rounds() ? 30 : 200;
  constexpr std::int64_t most_clauses = 500'000;
  constexpr std::uint64_t conflicts = 20'000;
  if (question.points() > most_points) return std::nullopt;
  try {
    const Formula formula(question, control);
    return formula.clauses() > most_clauses ? std::nullopt : refute_formula(formula, conflicts, control);
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace

GeneralVerdict prove(const GeneralVerdict& verdict, const Control& control) {
  if (verdict.status != Status::none || !verdict.certificate)
    throw Error("only a verdict of none, with its certificate, has a proof");
  const Question& question = verdict.question;
  const Certificate& certificate = *verdict.certificate;
  std::optional<ClausalProof> steps;
  if (certificate.by_search()) {
    steps = refute_formula(Formula(question, control), std::nullopt, control);
  } else if (certificate.rule == Rule::exhaustion || certificate.rule == Rule::congruence) {
    steps = refute_briefly(question, control);
  }
  GeneralVerdict proved = verdict;
  if (steps) proved.certificate = Certificate{.proof = std::make_shared<ClausalProof>(std::move(*steps))};
  const CertificateCheck check = verify_verdict(proved, control);
  if (!general::passed(check, question)) {
    control.throw_if_stopped();
    throw Error(check.reason);
  }
  proved.checked = true;
  return proved;
}

}  // namespace trigon
