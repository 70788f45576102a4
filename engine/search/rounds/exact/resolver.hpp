#pragma once

#include "cover/backtrack.hpp"
#include "search/rounds/exact/parallel_classes.hpp"
#include "search/rounds/exact/round_problem.hpp"
#include "search/rounds/exact/shortcuts.hpp"

namespace trigon::resolving {

struct RoundAttempt {
  cover::Outcome outcome = cover::Outcome::unknown;
  /// With Outcome::found, sorted and verified.
  std::optional<GeneralDesign> design{};
  /// With Outcome::none, not yet checked.
  Certificate certificate{};
};

/// Sorts the blocks of one design into rounds that the prescribed group permutes, or shows that it cannot be
/// done. An exhaustive search lists the parallel classes and covers the blocks with them. Shortcuts take
/// turns with it.
class Resolver {
 public:
  /// The blocks answer the question but for its rounds, which count_rounds() allows. It must outlive this.
  Resolver(const Question& question, BlockList blocks, std::uint64_t seed);

  /// Goes on for about twice `work`, and takes from that what an easy design needed. Throws Stopped.
  RoundAttempt run(std::uint64_t& work, const Control& control);

 private:
  RoundAttempt search_exhaustively(std::uint64_t& work, const Control& control);
  RoundAttempt try_shortcuts(std::uint64_t work, const Control& control);
  [[nodiscard]] std::optional<Certificate> weigh_points(const Control& control) const;
  [[nodiscard]] RoundAttempt found(std::span<const Round> rounds) const {
    return {cover::Outcome::found, table_.design(rounds)};
  }

  BlockTable table_;
  support::Random random_;
  ClassLister lister_;
  RoundList classes_;
  std::size_t entries_ = 0;
  /// These are made once every class is listed.
  std::optional<RoundProblem> rounds_;
  std::optional<PaidWalk> walk_;
  std::optional<cover::Backtracker> backtracker_;
  /// A first short search did not settle it.
  bool hard_ = false;
  /// Made once the budgets can bear the cost of the design's group.
  std::optional<SymmetricShortcut> symmetric_;
};

}  // namespace trigon::resolving
