#include <numeric>
#include <optional>

#include <catch2/catch.hpp>

#include <trigon/error.hpp>

#include "support/parallel.hpp"

namespace trigon::test {

TEST_CASE("results and exceptions come in the order that one thread would give") {
  Control control;
  control.set_threads(GENERATE(1, 4));
  const bool drawing_fails = GENERATE(true, false);
  std::vector<int> delivered;
  const auto run = [&](int last_wanted) {
    int drawn = 0;
    delivered.clear();
    const auto fail_at_100 = [](bool fails, int number) {
      if (fails && number == 100) throw Stopped();
      return number;
    };
    support::map_in_order(
        control, [&] { return std::optional(fail_at_100(drawing_fails, drawn++)); },
        [&](int number) { return fail_at_100(!drawing_fails, number); },
        [&](int number) {
          delivered.push_back(number);
          return number < last_wanted;
        });
  };
  std::vector<int> expected(100);
  std::iota(expected.begin(), expected.end(), 0);
  CHECK_NOTHROW(run(99));
  CHECK(delivered == expected);
  CHECK_THROWS_AS(run(200), Stopped);
  CHECK(delivered == expected);
}

}  // namespace trigon::test
