#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <vector>

#include <trigon/control.hpp>

#include "support/sat_solver.hpp"

namespace trigon::grooming {

/// A variable, or its negative for the negation.
using Literal = int;

/// Clauses and counting constraints, solved by CaDiCaL.
class Formula {
 public:
  Literal variable() { return ++variables_; }
  void clause(std::span<const Literal> literals);
  void clause(std::initializer_list<Literal> literals) {
    clause(std::span(literals.begin(), literals.size()));
  }
  /// From `least` to `most` of the literals are true.
  void count(std::span<const Literal> literals, int least, int most);
  /// As words of bits, `first` does not come before `second`.
  void order(std::span<const Literal> first, std::span<const Literal> second);

  /// Whether it can be satisfied. Absent if `control` stopped the solver.
  std::optional<bool> solve(const Control& control) { return solver_.solve(control); }
  [[nodiscard]] bool value(Literal literal) const { return solver_.value(literal); }

 private:
  std::vector<Literal> unary_sum(std::span<const Literal> literals, std::size_t digits);

  support::SatSolver solver_;
  int variables_ = 0;
};

}  // namespace trigon::grooming
