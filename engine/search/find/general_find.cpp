#include <trigon/general_find.hpp>

#include <algorithm>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/verify_general.hpp>

#include "cover/backtrack.hpp"
#include "cover/bounded/bounded_tree.hpp"
#include "search/find/general/settle.hpp"
#include "search/general/translation.hpp"
#include "search/general/tuned.hpp"

namespace trigon {
namespace finding {
namespace {

/// Short random walks and one exhaustive search take turns, with budgets that double. Returns the options of
/// a solution, or nothing if there is none. Throws Stopped.
std::optional<std::vector<std::uint32_t>> solve_by_backtracking(const cover::Problem& problem,
                                                                std::uint64_t seed, const Control& control) {
  constexpr std::uint64_t first_work = 1 << 19;
  constexpr int max_doublings = 24;
  const cover::TreeMaker make_tree = [&] { return cover::make_bounded_tree(problem); };
  const std::uint64_t descent = (1 << 14) + problem.items().size() * problem.option_count();
  support::Random random(seed);
  cover::Backtracker exhaustive(make_tree, random.next());
  for (int round = 0;; round = std::min(round + 1, max_doublings)) {
    cover::Attempt attempt = cover::backtrack_with_restarts(make_tree, random.next(), first_work << round,
                                                            descent << (round / 3), control);
    if (attempt.outcome == cover::Outcome::unknown) attempt = exhaustive.run(first_work << round, control);
    if (attempt.outcome == cover::Outcome::found) return cover::options_on(attempt.choices);
    if (attempt.outcome == cover::Outcome::none) return std::nullopt;
  }
}

/// A verified design, or nothing if there is none. For a packing or covering, `bound` moves until it is met.
std::optional<GeneralDesign> search_translation(const general::Translation& translation, std::int64_t& bound,
                                                std::uint64_t seed, const Control& control) {
  const Question& question = translation.question();
  if (question.role == Role::covering && !translation.can_cover()) return std::nullopt;
  std::optional<std::vector<std::uint32_t>> options;
  if (question.role == Role::decomposition)
    options = solve_by_backtracking(translation.exact(), seed, control);
  while (question.role != Role::decomposition && !options) {
    if (const auto problem = translation.within(bound))
      options = solve_by_backtracking(*problem, seed, control);
    if (!options) bound += question.role == Role::covering ? 1 : -1;
  }
  if (!options) return std::nullopt;
  GeneralDesign design{question, translation.blocks(*options)};
  if (question.role != Role::decomposition) design.bound = bound;
  require_answers(design);
  return design;
}

GeneralVerdict checked_general_refusal(const Question& question, Certificate certificate,
                                       const Control& control) {
  GeneralVerdict verdict{question, Status::none, std::move(certificate)};
  // Any other rule holds for the host as a whole.
  if (verdict.certificate->rule != Rule::exhaustion)
    verdict.question = {question.host, question.block_size, question.role};
  // The verifier's plain search cannot follow a long exhaustive one to its end, but it has a fair try.
  Control brief(&control);
  brief.set_timeout(std::chrono::milliseconds(250));
  if (const CertificateCheck check = verify_verdict(verdict, brief); check.validity == Validity::invalid) {
    throw InternalError(
        fmt::format("the certificate for a {} failed verification: {}", question.to_string(), check.reason));
  }
  return verdict;
}

}  // namespace
}  // namespace finding

GeneralFindResult find_general(const GeneralFindParameters& parameters, const GeneralDesignVisitor& visit,
                               const Control& control) {
  const Question& question = parameters.question;
  if (const auto tuned = general::Tuned::of(question)) {
    const FindResult found = find(
        {tuned->type, tuned->constraints, parameters.count, parameters.method, parameters.seed},
        [&](Design&& design) { return visit(tuned->answer(design)); }, control);
    return {tuned->answer(found.verdict), found.found};
  }
  require_well_formed(question);
  if (parameters.method == Method::climb)
    throw Error(fmt::format("there is no climb for a {}", question.to_string()));
  if (auto certificate = general::refute_by_division(question))
    return {finding::checked_general_refusal(question, std::move(*certificate), control)};
  GeneralFindResult result{{question}};
  if (parameters.count > 1) control.begin_progress("designs", parameters.count);
  try {
    const auto translation = general::Translation::make(question, control);
    std::int64_t bound = block_bound(question);
    for (bool wanted = true; wanted && result.found < parameters.count;) {
      const std::uint64_t seed = support::derive_seed(parameters.seed, result.found);
      auto design =
          translation ? finding::search_translation(*translation, bound, seed, control) : std::nullopt;
      if (!design) return {finding::checked_general_refusal(question, {Rule::exhaustion}, control)};
      result.verdict.status = Status::exists;
      ++result.found;
      control.advance();
      wanted = visit(std::move(*design));
    }
  } catch (const Stopped&) {
    return result;
  }
  return result;
}

GeneralSettlement settle_general(const GeneralFindParameters& parameters, const Control& control) {
  GeneralFindParameters one = parameters;
  one.count = 1;
  std::optional<GeneralDesign> found;
  const auto keep = [&](GeneralDesign&& design) {
    found = std::move(design);
    return true;
  };
  GeneralVerdict verdict = find_general(one, keep, control).verdict;
  return {std::move(verdict), std::move(found)};
}

GeneralSettlement finding::settle_within_budget(const Question& question, std::uint64_t seed,
                                                const Control& control) {
  GeneralSettlement settled = settle_general({.question = question, .seed = seed}, control);
  if (settled.verdict.status == Status::unknown) control.throw_if_stopped();
  return settled;
}

}  // namespace trigon
