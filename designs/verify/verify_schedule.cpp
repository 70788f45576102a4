#include <algorithm>

#include <trigon/error.hpp>
#include <trigon/schedule.hpp>
#include <trigon/verify_general.hpp>

namespace trigon {

ScheduleTally require_fair_schedule(const GeneralDesign& design) {
  require_answers(design);
  const auto people = static_cast<std::size_t>(design.points());
  std::vector<std::uint16_t> meetings(people * people);
  std::vector<int> rests(people, static_cast<int>(design.rounds.size()));
  for (const auto group : design.blocks) {
    for (const Point x : group) {
      --rests[x];
      for (const Point y : group) {
        if (x < y) ++meetings[x * people + y];
      }
    }
  }
  ScheduleTally tally{0, std::vector<std::int64_t>(std::ranges::max(meetings) + 1), std::ranges::min(rests),
                      std::ranges::max(rests)};
  for (std::size_t x = 0; x < people; ++x) {
    for (std::size_t y = x + 1; y < people; ++y) {
      ++tally.pairs_by_meetings[meetings[x * people + y]];
      tally.repeats += std::max(0, meetings[x * people + y] - 1);
    }
  }
  if (tally.most_rests > tally.fewest_rests + 1)
    throw InternalError("a schedule has unfair turns at sitting out");
  return tally;
}

}  // namespace trigon
