#include <trigon/general_find.hpp>

#include <algorithm>
#include <limits>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/verify_general.hpp>

#include "search/find/budgeted.hpp"
#include "search/find/general/general_portfolio.hpp"
#include "search/find/general/settle.hpp"
#include "search/general/refusal.hpp"
#include "search/general/tuned.hpp"
#include "search/rounds/find/round_portfolio.hpp"
#include "support/parallel.hpp"
#include "support/random.hpp"

namespace trigon {
namespace finding {
namespace {

constexpr int endless_rounds = std::numeric_limits<int>::max();

void require_bound(const Question& question, std::int64_t bound, const Control& control) {
  // The verifier's plain search cannot follow a long exhaustive one to its end, but it has a fair try.
  Control brief(&control);
  brief.set_timeout(std::chrono::milliseconds(250));
  if (const CertificateCheck check = verify_bound(question, bound, brief);
      check.validity == Validity::invalid) {
    throw InternalError(
        fmt::format("the bound for a {} failed verification: {}", question.to_string(), check.reason));
  }
}

/// Gives each design so many rounds. The outcome for a design depends only on the parameters and its place.
GeneralFindResult find_by_portfolio(const GeneralFindParameters& parameters, int rounds,
                                    const GeneralDesignVisitor& visit, const Control& control) {
  const Question& question = parameters.question;
  require_well_formed(question);
  if (parameters.method == Method::climb && !question.automorphisms.empty())
    throw Error(fmt::format("there is no climb for a {} with a prescribed group", question.to_string()));
  if (question.has_rounds()) require_searchable_rounds(parameters);
  GeneralFindResult result{{question}};
  if (parameters.count > 1) control.begin_progress("designs", parameters.count);
  // Once the outcome is settled, this stops the searches that are still under way.
  Control searches(&control);
  bool refuted = false;
  std::optional<Certificate> proof;
  std::optional<std::int64_t> checked_bound;
  const auto deliver = [&](ProvedAttempt&& attempt) {
    proof = std::move(attempt.certificate);
    refuted = attempt.status == Status::none;
    bool go_on = attempt.design && !attempt.stopped;
    if (attempt.design) {
      if (const auto bound = attempt.design->bound; bound && std::exchange(checked_bound, bound) != bound)
        require_bound(question, *bound, control);
      result.verdict.status = Status::exists;
      ++result.found;
      if (parameters.count > 1) control.advance();
      go_on = visit(std::move(*attempt.design)) && go_on;
    }
    if (!go_on) searches.request_stop();
    return go_on;
  };
  try {
    if (const auto counted = general::refute_by_division(question))
      return {general::refusal(question, *counted, nullptr, control)};
    // Whatever rules out the blocks rules out their rounds.
    GeneralFindParameters plain = parameters;
    if (question.has_rounds()) plain.question = question.underlying();
    const Setting setting(plain, control);
    const auto refusal = [&](const Certificate& certificate) -> GeneralFindResult {
      return {general::refusal(
          question, certificate, [&] { return setting.congruence(control); }, control)};
    };
    if (setting.refutation()) return refusal(*setting.refutation());
    const auto work = [&](std::uint64_t index) {
      const std::uint64_t seed = support::derive_seed(parameters.seed, index);
      ProvedAttempt attempt = question.has_rounds()
                                  ? run_round_portfolio(parameters, setting, seed, rounds, searches)
                                  : ProvedAttempt{run_general_portfolio(setting, seed, rounds, searches)};
      if (attempt.design) require_answers(*attempt.design);
      return attempt;
    };
    // The first search has all the threads, since it may end in a proof.
    if (parameters.count > 0 && deliver(work(0)) && parameters.count > 1) {
      std::uint64_t next = 1;
      const auto draw = [&] { return next < parameters.count ? std::optional(next++) : std::nullopt; };
      support::map_in_order(searches, draw, work, deliver, 2);
    }
    if (refuted && result.found > 0)
      throw InternalError("one search found a design where another found none");
    if (refuted)
      return refusal(setting.known_congruence().value_or(proof.value_or(Certificate{Rule::exhaustion})));
  } catch (const Stopped&) {
    return result;
  }
  return result;
}

GeneralDesignVisitor keeping_in(std::optional<GeneralDesign>& place) {
  return [&place](GeneralDesign&& design) {
    place = std::move(design);
    return true;
  };
}

}  // namespace
}  // namespace finding

GeneralFindResult find_general(const GeneralFindParameters& parameters, const GeneralDesignVisitor& visit,
                               const Control& control) {
  const auto tuned = general::Tuned::of(parameters.question);
  if (!tuned) return finding::find_by_portfolio(parameters, finding::endless_rounds, visit, control);
  GeneralFindParameters rest = parameters;
  GeneralFindResult first{{tuned->question()}};
  if (parameters.groups_first && parameters.question.automorphisms.empty() &&
      parameters.question.points() <= finding::most_points_for_groups) {
    // The tuned path takes over where groups give nothing.
    rest.question = tuned->question();
    bool wanted = true;
    const auto pass_on = [&](GeneralDesign&& design) { return wanted = visit(std::move(design)); };
    first = finding::find_by_portfolio(rest, finding::rounds_for_groups_alone, pass_on, control);
    rest.count -= first.found;
    if (rest.count == 0 || !wanted || first.verdict.status == Status::none) return first;
  }
  const FindResult found = find(
      {tuned->type, tuned->constraints, rest.count, parameters.method, parameters.seed},
      [&](Design&& design) { return visit(tuned->answer(design)); }, control);
  return {first.found > 0 ? first.verdict : tuned->answer(found.verdict), first.found + found.found};
}

GeneralSettlement settle_general(const GeneralFindParameters& parameters, const Control& control) {
  GeneralFindParameters one = parameters;
  one.count = 1;
  std::optional<GeneralDesign> found;
  GeneralVerdict verdict = find_general(one, finding::keeping_in(found), control).verdict;
  return {std::move(verdict), std::move(found)};
}

GeneralSettlement finding::settle_within_budget(const Question& question, std::uint64_t seed,
                                                const Control& control) {
  constexpr int census_rounds = 12;
  return settle_in_turns(question, seed, census_rounds, control);
}

GeneralSettlement finding::settle_in_turns(const Question& question, std::uint64_t seed, int turns,
                                           const Control& control) {
  std::optional<GeneralDesign> found;
  GeneralVerdict verdict =
      find_by_portfolio({.question = question, .seed = seed}, turns, keeping_in(found), control).verdict;
  if (verdict.status == Status::unknown) control.throw_if_stopped();
  return {std::move(verdict), std::move(found)};
}

}  // namespace trigon
