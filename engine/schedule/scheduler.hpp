#pragma once

#include <trigon/find_schedule.hpp>

#include "schedule/seating.hpp"
#include "support/random.hpp"

namespace trigon::scheduling {

/// What counting proves of so many rounds with fair turns.
struct RepeatFloor {
  std::int64_t repeats = 0;
  std::int64_t clashes = 0;
};

RepeatFloor repeat_floor(int people, int size, int rounds);

/// Starts from resolvable designs, and goes on from them by local search. Every seating that it returns has
/// fair turns. A stop only ends the improving.
class Scheduler {
 public:
  Scheduler(const ScheduleParameters& parameters, const Control& control);

  /// No more rounds are possible without a repeat. A complete search may lower it.
  [[nodiscard]] int round_bound() const { return round_bound_; }

  /// As many rounds as it can find with no pair twice, up to `wanted`.
  Seating without_repeats(int wanted);
  /// `rounds` rounds, going on from those.
  Seating with_repeats(const Seating& base, int rounds);

 private:
  /// A start for reseat(), and its period.
  struct Trial {
    Seating start;
    int period = 1;
  };

  /// The rounds of a resolvable design of type g^(points/g), or none.
  Seating design_rows(int points, int g, int index);
  /// Puts the best design on so many points, cut or padded to the people, in place of a worse `best`.
  void start_from_design(int points, int wanted, Seating& best);
  /// Makes the turns fair, and drops rounds until no pair meets twice.
  Seating settled(Seating rows);
  /// Tries for just so many rounds, from `best` and afresh with a shift. Returns whether it replaced `best`.
  bool reach(int rounds, std::int64_t steps, Seating& best);
  /// The result with the fewest clashes, and of equals the first.
  Seated run_trials(std::vector<Trial> trials, std::int64_t enough, std::int64_t steps);
  /// Adds random rows until there are `count`.
  Seating padded(Seating rows, int count);

  ScheduleParameters parameters_;
  const Control& control_;
  int people_;
  int size_;
  int round_bound_;
  support::Random random_;
};

}  // namespace trigon::scheduling
