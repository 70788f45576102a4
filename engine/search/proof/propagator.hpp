#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

namespace trigon::proving {

/// Unit propagation over a changing set of clauses, by two watched literals. It prefers the clauses that a
/// proof needs already, which keeps that proof short.
class Propagator {
 public:
  /// Twice the variable, and 1 more for a negation.
  using Literal = std::uint32_t;
  /// Clauses count from 0, in the order in which they were stored.
  using Clause = std::uint32_t;
  static constexpr Clause no_clause = std::numeric_limits<Clause>::max();

  explicit Propagator(int variables);

  /// The literals must differ. The clause takes no part until it is attached.
  Clause store(std::span<const Literal> literals);
  [[nodiscard]] Clause clauses() const { return static_cast<Clause>(needed_.size()); }
  /// In an order that propagation changes.
  [[nodiscard]] std::span<Literal> literals(Clause clause) {
    return {literals_.data() + starts_[clause], starts_[clause + 1] - starts_[clause]};
  }

  /// Puts first the two literals that are not false, or that became so last, and watches them.
  void attach(Clause clause);
  void detach(Clause clause);
  [[nodiscard]] bool needed(Clause clause) const { return needed_[clause]; }
  void need(Clause clause);

  [[nodiscard]] bool is_true(Literal literal) const { return truth_[literal] != 0; }
  [[nodiscard]] bool is_false(Literal literal) const { return is_true(literal ^ 1); }
  [[nodiscard]] const std::vector<Literal>& trail() const { return trail_; }
  /// The clause that forced the variable of this literal.
  [[nodiscard]] Clause& reason(Literal literal) { return reasons_[literal / 2]; }
  [[nodiscard]] std::size_t place(Literal literal) const { return places_[literal / 2]; }

  void assign(Literal literal, Clause reason);
  /// Returns a clause that is false, if it meets one.
  std::optional<Clause> propagate();
  /// Keeps so many literals of the trail, which must have been propagated in full.
  void backtrack(std::size_t size);

 private:
  struct Watch {
    Clause clause;
    /// One of its other literals. While that is true, the clause need not be read.
    Literal blocker;
  };
  using Watches = std::vector<std::vector<Watch>>;

  std::optional<Clause> visit(Watches& watches, Literal falsified);

  std::vector<Literal> literals_;
  std::vector<std::size_t> starts_{0};
  std::vector<bool> needed_;
  /// For the clauses that are not needed, and for those that are: their watches, and how much of the trail
  /// they have seen.
  std::array<Watches, 2> watches_;
  std::array<std::size_t, 2> seen_{};
  std::vector<std::uint8_t> truth_;
  std::vector<Clause> reasons_;
  std::vector<std::uint32_t> places_;
  std::vector<Literal> trail_;
};

}  // namespace trigon::proving
