#include "search/proof/propagator.hpp"

#include <algorithm>

namespace trigon::proving {

Propagator::Propagator(int variables)
    : truth_(2 * (static_cast<std::size_t>(variables) + 1), 0),
      reasons_(variables + 1, no_clause),
      places_(variables + 1, 0) {
  for (Watches& watches : watches_) watches.resize(truth_.size());
}

Propagator::Clause Propagator::store(std::span<const Literal> literals) {
  literals_.insert(literals_.end(), literals.begin(), literals.end());
  starts_.push_back(literals_.size());
  needed_.push_back(false);
  return clauses() - 1;
}

void Propagator::attach(Clause clause) {
  const std::span<Literal> own = literals(clause);
  if (own.size() < 2) return;
  // These two stay fit to be watched as the trail is taken back.
  const auto lateness = [&](Literal literal) { return is_false(literal) ? place(literal) : trail_.size(); };
  for (const int i : {0, 1}) std::swap(own[i], *std::ranges::max_element(own.subspan(i), {}, lateness));
  for (const int i : {0, 1}) watches_[needed(clause) ? 1 : 0][own[i]].push_back({clause, own[1 - i]});
}

void Propagator::detach(Clause clause) {
  const std::span<Literal> own = literals(clause);
  if (own.size() < 2) return;
  for (const Literal literal : own.first(2)) {
    std::vector<Watch>& list = watches_[needed(clause) ? 1 : 0][literal];
    const auto watch = std::ranges::find(list, clause, &Watch::clause);
    if (watch == list.end()) return;
    *watch = list.back();
    list.pop_back();
  }
}

void Propagator::need(Clause clause) {
  if (needed(clause)) return;
  needed_[clause] = true;
  const std::span<Literal> own = literals(clause);
  if (own.size() < 2) return;
  for (const Literal literal : own.first(2)) {
    std::vector<Watch>& list = watches_[0][literal];
    const auto watch = std::ranges::find(list, clause, &Watch::clause);
    if (watch == list.end()) return;
    watches_[1][literal].push_back(*watch);
    *watch = list.back();
    list.pop_back();
  }
}

void Propagator::assign(Literal literal, Clause reason) {
  truth_[literal] = 1;
  reasons_[literal / 2] = reason;
  places_[literal / 2] = static_cast<std::uint32_t>(trail_.size());
  trail_.push_back(literal);
}

std::optional<Propagator::Clause> Propagator::propagate() {
  while (std::min(seen_[0], seen_[1]) < trail_.size()) {
    const std::size_t kind = seen_[1] < trail_.size() ? 1 : 0;
    if (const auto conflict = visit(watches_[kind], trail_[seen_[kind]++] ^ 1)) return conflict;
  }
  return std::nullopt;
}

std::optional<Propagator::Clause> Propagator::visit(Watches& watches, Literal falsified) {
  std::vector<Watch>& list = watches[falsified];
  for (std::size_t next = 0; next < list.size();) {
    Watch& watch = list[next++];
    if (is_true(watch.blocker)) continue;
    const std::span<Literal> own = literals(watch.clause);
    if (own[0] == falsified) std::swap(own[0], own[1]);
    watch.blocker = own[0];
    if (is_true(own[0])) continue;
    const auto other =
        std::find_if(own.begin() + 2, own.end(), [&](Literal literal) { return !is_false(literal); });
    if (other != own.end()) {
      std::swap(own[1], *other);
      watches[own[1]].push_back(watch);
      list[--next] = list.back();
      list.pop_back();
    } else if (is_false(own[0])) {
      return watch.clause;
    } else {
      assign(own[0], watch.clause);
    }
  }
  return std::nullopt;
}

void Propagator::backtrack(std::size_t size) {
  for (; trail_.size() > size; trail_.pop_back()) truth_[trail_.back()] = 0;
  seen_ = {size, size};
}

}  // namespace trigon::proving
