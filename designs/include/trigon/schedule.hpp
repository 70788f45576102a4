#pragma once

// A schedule is a resolvable packing of type 1^N, whose index is the most meetings of any pair. Its points
// are people and its blocks are groups. Those who make no whole group sit a round out.

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <trigon/general.hpp>
#include <trigon/write.hpp>

namespace trigon {

/// What the verifier counts in a schedule.
struct ScheduleTally {
  /// Meetings of a pair after its first.
  std::int64_t repeats = 0;
  /// Entry m is the number of pairs that meet m times.
  std::vector<std::int64_t> pairs_by_meetings{};
  /// Turns at sitting out, for one person.
  int fewest_rests = 0;
  int most_rests = 0;
};

struct Schedule {
  /// Its rounds are in the order of play.
  GeneralDesign design;
  ScheduleTally tally{};
  /// No schedule has more rounds without a repeat.
  int round_bound = 0;
  /// No schedule with as many rounds as this one, and fair turns, has fewer repeats.
  std::int64_t repeat_bound = 0;
};

/// What counting proves of the rounds with no pair twice, for 2 <= size <= people.
int schedule_round_bound(int people, int size);

/// The gate for every schedule: throws InternalError unless the design is valid, and no two people's turns at
/// sitting out differ by more than one.
ScheduleTally require_fair_schedule(const GeneralDesign& design);

/// The people who are in no group of a round.
std::vector<Point> sitting_out(const GeneralDesign& design, std::size_t round);

/// One name a line, one line of names, or a table with a heading over the names. `path` may be `-`. Throws
/// Error for a name that comes twice, and unless there are `expected` names, where that is not 0.
std::vector<std::string> read_names(const std::string& path, int expected,
                                    const std::function<void(std::string_view)>& warn,
                                    const Control* control = nullptr);

/// Format::text or Format::csv. Without names, people are numbered from 1.
void write_schedule(std::ostream& out, Format format, const Schedule& schedule,
                    std::span<const std::string> names = {});

/// What a schedule achieves and what is proved about it, in sentences.
std::vector<std::string> explain(const Schedule& schedule);

}  // namespace trigon
