#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>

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
  /// Records the clauses that the solver derives and drops, each of which follows by unit propagation. The
  /// solver stops when they take `most_bytes`. It must come before any clause.
  void keep_log(std::size_t most_bytes);
  /// Adds a literal to the clause in hand. 0 ends the clause.
  void add(int literal);

  /// Whether the clauses can be satisfied. Absent if `control` stopped the solver or `conflicts` ran out; a
  /// later call goes on with what was learnt.
  std::optional<bool> solve(const Control& control, std::optional<std::uint64_t> conflicts = std::nullopt);
  /// In the solution just found.
  [[nodiscard]] bool value(int literal) const;
  /// Visits what keep_log() has recorded, in order.
  void replay_log(const std::function<void(std::span<const int> clause, bool added)>& visit);

 private:
  struct Log;

  /// It outlives the solver, which writes to it.
  std::unique_ptr<Log> log_;
  std::unique_ptr<CaDiCaL::Solver> solver_;
};

}  // namespace trigon::support
