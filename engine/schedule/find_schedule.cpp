#include <trigon/find_schedule.hpp>

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "schedule/scheduler.hpp"

namespace trigon {
namespace scheduling {
namespace {

/// Orders the rounds so that those who have sat out least are the next to.
void take_turns(Seating& rows, int bench) {
  std::vector<int> rests(rows[0].size());
  const auto rested = [&](const Row& row) {
    int sum = 0;
    for (std::size_t seat = bench; seat < row.size(); ++seat) sum += rests[row[seat]];
    return sum;
  };
  for (auto next = rows.begin(); next != rows.end(); ++next) {
    const auto fairest = std::ranges::min_element(next, rows.end(), {}, rested);
    std::rotate(next, fairest, fairest + 1);
    for (std::size_t seat = bench; seat < next->size(); ++seat) ++rests[(*next)[seat]];
  }
}

/// The first round has the people in order, and every round has its groups in order.
GeneralDesign seating_design(const Seating& rows, int size) {
  const auto people = static_cast<int>(rows[0].size());
  const Permutation renumbering = inverse(rows[0]);
  GeneralDesign design{{.host = Host(GroupType(std::vector<int>(people, 1)), static_cast<int>(rows.size())),
                        .block_size = size,
                        .role = Role::packing,
                        .resolution = Resolution::resolvable},
                       BlockList(size)};
  for (const Row& row : rows) {
    const BlockList groups =
        BlockList(size, {row.begin(), row.end() - people % size}).relabelled(renumbering);
    std::vector<std::uint32_t>& round = design.rounds.emplace_back(groups.size());
    std::iota(round.begin(), round.end(), static_cast<std::uint32_t>(design.blocks.size()));
    design.blocks.append(groups);
  }
  return design;
}

}  // namespace
}  // namespace scheduling

Schedule find_schedule(const ScheduleParameters& parameters, const Control& control) {
  const int people = parameters.people;
  const int size = parameters.size;
  const int wanted = parameters.rounds.value_or(max_schedule_rounds);
  if (people > max_schedule_people)
    throw Error(fmt::format("a schedule takes at most {} people, not {}", max_schedule_people, people));
  if (wanted < 1 || wanted > max_schedule_rounds)
    throw Error(fmt::format("a schedule has from 1 to {} rounds, not {}", max_schedule_rounds, wanted));
  scheduling::Scheduler scheduler(parameters, control);
  scheduling::Seating rows = scheduler.without_repeats(wanted);
  if (parameters.rounds && std::ssize(rows) < wanted) rows = scheduler.with_repeats(rows, wanted);
  scheduling::take_turns(rows, people - people % size);

  Schedule schedule{scheduling::seating_design(rows, size)};
  GeneralDesign& design = schedule.design;
  schedule.tally = require_fair_schedule(design);
  design.question.host =
      Host(*design.question.host.groups(), static_cast<int>(schedule.tally.pairs_by_meetings.size()) - 1);
  const auto rounds = static_cast<int>(rows.size());
  schedule.round_bound = scheduler.round_bound();
  schedule.repeat_bound = std::max<std::int64_t>(scheduling::repeat_floor(people, size, rounds).repeats,
                                                 rounds > schedule.round_bound ? 1 : 0);
  if (schedule.tally.repeats < schedule.repeat_bound) throw InternalError("a schedule beats its own bound");
  if (schedule.tally.repeats == 0) design.bound = std::int64_t{schedule.round_bound} * (people / size);
  return schedule;
}

}  // namespace trigon
