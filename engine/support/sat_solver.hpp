#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include <trigon/control.hpp>

namespace CaDiCaL {
class Solver;
}

namespace trigon::support {

/// The one way to CaDiCaL. Variables count from 1, a negative literal is a negation, and the solver tries
/// false first.
class SatSolver {
 public:
  SatSolver();
  SatSolver(const SatSolver&) = delete;
  SatSolver& operator=(const SatSolver&) = delete;
  ~SatSolver();

  /// Lets `seed` decide the order of the variables. It must come before any clause.
  void shuffle(std::uint64_t seed);
  /// Adds a literal to the clause in hand. 0 ends the clause.
  void add(int literal);

  /// Whether the clauses can be satisfied. Absent if `control` stopped the solver or `conflicts` ran out; a
  /// later call goes on with what was learnt.
  std::optional<bool> solve(const Control& control, std::optional<std::uint64_t> conflicts = std::nullopt);
  /// In the solution just found.
  [[nodiscard]] bool value(int literal) const;

 private:
  std::unique_ptr<CaDiCaL::Solver> solver_;
};

}  // namespace trigon::support
