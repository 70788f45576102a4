#include <algorithm>
#include <map>

#include <catch2/catch.hpp>

#include <trigon/error.hpp>
#include <trigon/find_schedule.hpp>
#include <trigon/verify_general.hpp>

namespace trigon::test {
namespace {

int rounds_reached(int people, int size) {
  const Schedule schedule = find_schedule({people, size});
  CHECK(schedule.tally.repeats == 0);
  CHECK(std::ssize(schedule.design.rounds) <= schedule.round_bound);
  return static_cast<int>(schedule.design.rounds.size());
}

/// Counts afresh what the schedule says of itself.
void check_schedule_claims(const Schedule& schedule) {
  const GeneralDesign& design = schedule.design;
  std::map<std::pair<Point, Point>, int> meetings;
  std::int64_t repeats = 0;
  std::vector<int> rests(design.points());
  for (std::size_t round = 0; round < design.rounds.size(); ++round) {
    for (const Point person : sitting_out(design, round)) ++rests[person];
    for (const std::uint32_t place : design.rounds[round]) {
      for (const Point x : design.blocks[place]) {
        for (const Point y : design.blocks[place]) repeats += x < y && ++meetings[{x, y}] > 1 ? 1 : 0;
      }
    }
  }
  CHECK(repeats == schedule.tally.repeats);
  CHECK(repeats >= schedule.repeat_bound);
  CHECK(std::ranges::max(rests) - std::ranges::min(rests) <= 1);
}

}  // namespace

TEST_CASE("fifteen people walk in threes for seven days") {
  const Schedule schedule = find_schedule({15});
  CHECK(schedule.design.rounds.size() == 7);
  CHECK(schedule.design.optimal());
  CHECK(schedule.tally.pairs_by_meetings == std::vector<std::int64_t>{0, 105});
}

TEST_CASE("the bound on rounds follows from counting") {
  CHECK(schedule_round_bound(3, 3) == 1);
  CHECK(schedule_round_bound(6, 3) == 1);
  CHECK(schedule_round_bound(7, 3) == 1);
  CHECK(schedule_round_bound(12, 3) == 5);
  CHECK(schedule_round_bound(12, 4) == 1);
  CHECK(schedule_round_bound(32, 4) == 10);
  CHECK(schedule_round_bound(9, 2) == 9);
  CHECK_THROWS_AS(schedule_round_bound(2, 3), Error);
  CHECK_THROWS_AS(find_schedule({9, 3, 0}), Error);
}

TEST_CASE("a stopped schedule still has its rounds and fair turns") {
  Control control;
  control.request_stop();
  const Schedule schedule = find_schedule({20, 3, 12}, control);
  CHECK(schedule.design.rounds.size() == 12);
  check_schedule_claims(schedule);
  CHECK(find_schedule({20}, control).design.rounds.size() == 1);
}

TEST_CASE("schedules reach the most rounds possible", "[slow]") {
  const Schedule twelve = find_schedule({12});
  CHECK(twelve.design.rounds.size() == 4);
  CHECK(twelve.round_bound == 4);
  CHECK(verify_bound(twelve.design.question, 16).validity == Validity::valid);
  CHECK(verify_bound(find_schedule({4, 2}).design.question, 2).validity == Validity::invalid);
  CHECK(verify_bound(find_schedule({7}).design.question, 2).validity == Validity::valid);
  for (const int people : {9, 14, 16, 18, 19, 20, 21, 22, 24, 31, 40}) {
    CAPTURE(people);
    CHECK(rounds_reached(people, 3) == schedule_round_bound(people, 3));
  }
  for (const int people : {16, 28, 32, 40, 52}) CHECK(rounds_reached(people, 4) == (people - 1) / 3);
  CHECK(rounds_reached(11, 2) == 11);
  CHECK(rounds_reached(25, 5) == 6);
}

TEST_CASE("every multiple of three up to 120 gets the most rounds possible", "[long]") {
  for (int people = 3; people <= 120; people += 3) {
    CAPTURE(people);
    CHECK(rounds_reached(people, 3) == (people == 6 ? 1 : people == 12 ? 4 : (people - 1) / 2));
  }
}

TEST_CASE("rounds past the bound repeat few pairs, and evenly", "[slow]") {
  CHECK(find_schedule({15, 3, 14}).tally.pairs_by_meetings == std::vector<std::int64_t>{0, 0, 105});
  CHECK(find_schedule({15, 3, 8}).tally.pairs_by_meetings == std::vector<std::int64_t>{0, 90, 15});
  CHECK(find_schedule({12, 3, 11}).tally.pairs_by_meetings == std::vector<std::int64_t>{0, 0, 66});
  const Schedule seven = find_schedule({12, 3, 7});
  CHECK(seven.tally.repeats == 18);
  CHECK(seven.repeat_bound == 18);
}

TEST_CASE("small schedules keep their claims at any thread count", "[slow]") {
  for (int people = 2; people <= 9; ++people) {
    for (int size = 2; size <= std::min(people, 4); ++size) {
      const int rounds = 1 + (people * 5 + size) % 11;
      CAPTURE(people, size, rounds);
      Control one_thread;
      one_thread.set_threads(1);
      const Schedule schedule = find_schedule({people, size, rounds});
      CHECK(std::ssize(schedule.design.rounds) == rounds);
      CHECK(schedule.design == find_schedule({people, size, rounds}, one_thread).design);
      check_schedule_claims(schedule);
    }
  }
}

}  // namespace trigon::test
