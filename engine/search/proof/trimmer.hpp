#pragma once

#include <unordered_map>

#include <trigon/proof.hpp>

#include "search/proof/propagator.hpp"

namespace trigon::proving {

/// Turns a solver's log into a proof with hints. It follows the log forwards to the contradiction, and then
/// goes back, deriving only the clauses on which that rests. Its functions throw Stopped.
class Trimmer {
 public:
  Trimmer(const Formula& formula, const Control& control);

  /// The next entry of the log. An added clause must follow from the others by unit propagation.
  void add(std::span<const int> literals);
  void remove(std::span<const int> literals);

  /// The proof is not yet checked. Throws Error if it is too long, and InternalError if the log is no proof.
  ClausalProof finish();

 private:
  using Clause = Propagator::Clause;
  using Literal = Propagator::Literal;

  struct Event {
    Clause clause;
    bool added;
    /// The length of the trail before it.
    std::uint32_t trail;
  };

  /// Leaves the literals in `clause_`, sorted, and returns their hash.
  std::uint64_t load(std::span<const int> literals);
  void enforce(Clause clause);
  /// Derives a clause of at most one literal from one whose other literals are false for good.
  Clause conclude(Clause from, std::span<const Literal> literal);
  std::vector<int> derive(Clause clause);
  std::vector<int>& hints_of(Clause clause) { return hints_[clause - originals_]; }
  ClausalProof needed_steps();

  const Control& control_;
  Propagator propagator_;
  Clause originals_ = 0;
  std::vector<Event> events_;
  /// The added clauses that have not been removed, by their hash.
  std::unordered_multimap<std::uint64_t, Clause> alive_;
  /// For each clause past the originals. Empty until it is derived.
  std::vector<std::vector<int>> hints_;
  bool refuted_ = false;
  std::vector<Literal> clause_;
  /// By variable, while a clause is derived.
  std::vector<bool> met_;
};

}  // namespace trigon::proving
