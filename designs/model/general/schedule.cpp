#include <trigon/schedule.hpp>

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/error.hpp>

namespace trigon {
namespace {

std::string times_in_words(std::size_t times) {
  return times == 1 ? "once" : times == 2 ? "twice" : fmt::format("{} times", times);
}

std::string explain_meetings(const std::vector<std::int64_t>& pairs) {
  std::vector<std::string> parts;
  for (std::size_t times = 0; times < pairs.size(); ++times) {
    if (pairs[times] == 0) continue;
    const std::string_view subject = pairs[times] == 1 ? "pair" : "pairs";
    const std::string_view verb = pairs[times] == 1 ? "meets" : "meet";
    parts.push_back(times == 0
                        ? fmt::format("{} {} never {}", pairs[times], subject, verb)
                        : fmt::format("{} {} {} {}", pairs[times], subject, verb, times_in_words(times)));
  }
  if (parts.size() == 1) return fmt::format("Every pair meets exactly {}.", times_in_words(pairs.size() - 1));
  return fmt::format("{}.", fmt::join(parts, ", "));
}

std::string explain_repeats(const Schedule& schedule) {
  const std::int64_t repeats = schedule.tally.repeats;
  const std::string count = fmt::format("{} repeated meeting{}", repeats, repeats == 1 ? "" : "s");
  if (repeats == schedule.repeat_bound) return count + ", which is the fewest possible.";
  if (schedule.repeat_bound == 0) return count + ". It is unknown whether so many rounds can do without.";
  return fmt::format("{}, the fewest found. There must be at least {}.", count, schedule.repeat_bound);
}

}  // namespace

int schedule_round_bound(int people, int size) {
  if (size < 2 || size > people) throw Error(fmt::format("{} people make no group of {}", people, size));
  const Question question{.host = Host(GroupType(std::vector<int>(people, 1))),
                          .block_size = size,
                          .role = Role::packing,
                          .resolution = Resolution::resolvable};
  return static_cast<int>(block_bound(question) / (people / size));
}

std::vector<Point> sitting_out(const GeneralDesign& design, std::size_t round) {
  std::vector<std::uint8_t> plays(design.points());
  for (const std::uint32_t place : design.rounds.at(round)) {
    for (const Point person : design.blocks[place]) plays[person] = 1;
  }
  std::vector<Point> out;
  for (int person = 0; person < design.points(); ++person) {
    if (plays[person] == 0) out.push_back(static_cast<Point>(person));
  }
  return out;
}

std::vector<std::string> explain(const Schedule& schedule) {
  const ScheduleTally& tally = schedule.tally;
  std::vector<std::string> lines = {explain_meetings(tally.pairs_by_meetings)};
  if (tally.repeats > 0) lines.push_back(explain_repeats(schedule));
  if (tally.repeats == 0 && std::ssize(schedule.design.rounds) == schedule.round_bound) {
    lines.emplace_back("No pair meets twice, and that is not possible with more rounds.");
  } else {
    lines.push_back(fmt::format("{}Without a repeat there cannot be more than {} round{}.",
                                tally.repeats == 0 ? "No pair meets twice. " : "", schedule.round_bound,
                                schedule.round_bound == 1 ? "" : "s"));
  }
  if (tally.most_rests == 0) return lines;
  const std::string most = times_in_words(tally.most_rests);
  if (tally.fewest_rests == tally.most_rests) {
    lines.push_back(fmt::format("Everybody sits out {}.", most));
  } else if (tally.fewest_rests == 0) {
    lines.emplace_back("Nobody sits out more than once.");
  } else {
    lines.push_back(fmt::format("Everybody sits out {} or {}.", times_in_words(tally.fewest_rests), most));
  }
  return lines;
}

}  // namespace trigon
