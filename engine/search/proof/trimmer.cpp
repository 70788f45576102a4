#include "search/proof/trimmer.hpp"

#include <algorithm>
#include <cstdlib>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "support/random.hpp"

namespace trigon::proving {

Trimmer::Trimmer(const Formula& formula, const Control& control)
    : control_(control), propagator_(formula.variables()), met_(formula.variables() + 1, false) {
  formula.for_each_clause(
      [&](std::span<const int> literals) {
        load(literals);
        propagator_.store(clause_);
      },
      control);
  originals_ = propagator_.clauses();
  for (Clause clause = 0; clause < originals_ && !refuted_; ++clause) enforce(clause);
}

std::uint64_t Trimmer::load(std::span<const int> literals) {
  clause_.clear();
  for (const int literal : literals) clause_.push_back(2 * std::abs(literal) + (literal < 0 ? 1 : 0));
  std::ranges::sort(clause_);
  clause_.erase(std::unique(clause_.begin(), clause_.end()), clause_.end());
  std::uint64_t hash = 0;
  for (const Literal literal : clause_) hash = support::derive_seed(hash, literal);
  return hash;
}

void Trimmer::add(std::span<const int> literals) {
  const std::uint64_t hash = load(literals);
  // A clause that holds for good can force nothing.
  if (refuted_ || std::ranges::any_of(clause_, [&](Literal literal) { return propagator_.is_true(literal); }))
    return;
  const Clause clause = propagator_.store(clause_);
  hints_.emplace_back();
  alive_.emplace(hash, clause);
  events_.push_back({clause, true, static_cast<std::uint32_t>(propagator_.trail().size())});
  enforce(clause);
}

void Trimmer::remove(std::span<const int> literals) {
  if (refuted_) return;
  // The formula's own clauses stay, which loses no derivation.
  for (auto [entry, end] = alive_.equal_range(load(literals)); entry != end; ++entry) {
    if (!std::ranges::is_permutation(propagator_.literals(entry->second), clause_)) continue;
    propagator_.detach(entry->second);
    events_.push_back({entry->second, false, static_cast<std::uint32_t>(propagator_.trail().size())});
    alive_.erase(entry);
    return;
  }
}

void Trimmer::enforce(Clause clause) {
  if (clause % 1024 == 0) control_.throw_if_stopped();
  const std::size_t settled = propagator_.trail().size();
  propagator_.attach(clause);
  const std::span<const Literal> own = propagator_.literals(clause);
  std::optional<Clause> conflict;
  if (own.empty() || propagator_.is_false(own[0])) {
    conflict = clause;
  } else if (!propagator_.is_true(own[0]) && (own.size() == 1 || propagator_.is_false(own[1]))) {
    propagator_.assign(own[0], clause);
    conflict = propagator_.propagate();
  }
  // What is forced for good gets a clause of its own, so that later steps need only one hint for it.
  for (const Literal& literal : std::span(propagator_.trail()).subspan(settled)) {
    Clause& reason = propagator_.reason(literal);
    if (propagator_.literals(reason).size() > 1) reason = conclude(reason, {&literal, 1});
  }
  if (!conflict) return;
  propagator_.need(conclude(*conflict, {}));
  refuted_ = true;
}

Trimmer::Clause Trimmer::conclude(Clause from, std::span<const Literal> literal) {
  std::vector<int>& hints = hints_.emplace_back();
  for (const Literal other : propagator_.literals(from)) {
    if (propagator_.is_false(other)) hints.push_back(static_cast<int>(propagator_.reason(other)));
  }
  hints.push_back(static_cast<int>(from));
  return propagator_.store(literal);
}

std::vector<int> Trimmer::derive(Clause clause) {
  const std::size_t settled = propagator_.trail().size();
  std::vector<Literal> met;
  const auto meet = [&](Literal literal) {
    if (met_[literal / 2]) return;
    met_[literal / 2] = true;
    met.push_back(literal);
  };
  for (const Literal literal : propagator_.literals(clause)) {
    meet(literal);
    if (!propagator_.is_false(literal)) propagator_.assign(literal ^ 1, Propagator::no_clause);
  }
  const std::size_t assumed = met.size();
  const std::optional<Clause> conflict = propagator_.propagate();
  if (!conflict) throw InternalError("a clause in the SAT solver's log does not follow from those before it");
  for (const Literal literal : propagator_.literals(*conflict)) meet(literal);
  for (std::size_t next = assumed; next < met.size(); ++next) {
    for (const Literal literal : propagator_.literals(propagator_.reason(met[next]))) meet(literal);
  }
  const std::span<Literal> forced = std::span(met).subspan(assumed);
  std::ranges::sort(forced, {}, [&](Literal literal) { return propagator_.place(literal); });
  std::vector<int> hints;
  hints.reserve(forced.size() + 1);
  for (const Literal literal : forced) hints.push_back(static_cast<int>(propagator_.reason(literal)));
  hints.push_back(static_cast<int>(*conflict));
  for (const Literal literal : met) met_[literal / 2] = false;
  propagator_.backtrack(settled);
  return hints;
}

ClausalProof Trimmer::finish() {
  // As text, these stay within what a reader takes as one record.
  constexpr std::size_t most_hints = 300'000'000;
  if (!refuted_) throw InternalError("the SAT solver's log reaches no contradiction");
  alive_ = {};
  std::size_t hints = 0;
  for (Clause clause = propagator_.clauses(); clause-- > originals_;) {
    if (clause % 64 == 0) control_.throw_if_stopped();
    // The clauses that conclude() made have their hints, and are no events.
    if (hints_of(clause).empty()) {
      for (; !events_.back().added; events_.pop_back()) propagator_.attach(events_.back().clause);
      propagator_.detach(clause);
      propagator_.backtrack(events_.back().trail);
      events_.pop_back();
      if (propagator_.needed(clause)) hints_of(clause) = derive(clause);
    }
    if (!propagator_.needed(clause)) continue;
    for (const int hint : hints_of(clause)) propagator_.need(hint);
    hints += hints_of(clause).size();
    if (hints > most_hints) throw Error(fmt::format("the proof passes the limit of {} hints", most_hints));
  }
  return needed_steps();
}

ClausalProof Trimmer::needed_steps() {
  ClausalProof proof;
  std::vector<int> numbers(hints_.size());
  for (Clause clause = originals_; clause < propagator_.clauses(); ++clause) {
    if (!propagator_.needed(clause)) continue;
    numbers[clause - originals_] = static_cast<int>(originals_ + proof.steps.size() + 1);
    ClausalProof::Step step{numbers[clause - originals_], {}, std::move(hints_of(clause))};
    for (const Literal literal : propagator_.literals(clause))
      step.literals.push_back(static_cast<int>(literal / 2) * (literal % 2 == 0 ? 1 : -1));
    for (int& hint : step.hints)
      hint = static_cast<Clause>(hint) < originals_ ? hint + 1 : numbers[hint - originals_];
    proof.steps.push_back(std::move(step));
  }
  return proof;
}

}  // namespace trigon::proving
