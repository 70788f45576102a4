#include <algorithm>
#include <numeric>

#include <catch2/catch.hpp>

#include <trigon/census.hpp>
#include <trigon/verify.hpp>
#include <trigon/write.hpp>

#include "support/colbourn.hpp"

namespace trigon::test {
namespace {

std::vector<std::string> census_lines(const CensusParameters& parameters, int threads) {
  Control control;
  control.set_threads(threads);
  std::vector<std::string> lines;
  const auto keep = [&](Settlement&& settlement) {
    lines.push_back(to_json(settlement.verdict));
    return true;
  };
  CHECK(census(parameters, keep, control).complete);
  return lines;
}

}  // namespace

TEST_CASE("the census to 60 points recomputes Colbourn's theorem", "[slow]") {
  std::vector<std::string> disagreements;
  const CensusResult result = census({.max_points = 60}, [&](Settlement&& settlement) {
    const GroupType& type = settlement.verdict.type;
    const bool proved = settlement.design ? verify(*settlement.design).valid()
                                          : verify(settlement.verdict).validity == Validity::valid;
    if (!proved || settlement.design.has_value() != meets_colbourn_conditions(type))
      disagreements.push_back(type.to_string());
    return true;
  });
  CAPTURE(disagreements);
  CHECK(disagreements.empty());
  CHECK(result.complete);
  CHECK(result.admissible == 28123);
  CHECK(result.exists == 20285);
  CHECK(result.none == 7838);
  CHECK(result.unknown == 0);
}

TEST_CASE("a census is the same on any threads, in shards, and resumed") {
  std::vector<std::string> whole = census_lines({.max_points = 28}, 1);
  REQUIRE(whole.size() > 200);
  CHECK(census_lines({.max_points = 28}, 3) == whole);
  CHECK(census_lines({.max_points = 28, .resume = {.admissible = 100}}, 2) ==
        std::vector(whole.begin() + 100, whole.end()));
  std::vector<std::string> joined;
  for (std::uint32_t index = 0; index < 3; ++index) {
    const auto lines = census_lines({.max_points = 28, .shard = {index, 3}}, 2);
    CHECK(lines.size() >= whole.size() / 3);
    joined.insert(joined.end(), lines.begin(), lines.end());
  }
  std::sort(whole.begin(), whole.end());
  std::sort(joined.begin(), joined.end());
  CHECK(joined == whole);
}

TEST_CASE("a census stopped at any step says that it is incomplete") {
  const std::uint64_t stop_at = GENERATE(1, 16, 17, 150);
  Control control;
  control.set_threads(2);
  std::uint64_t visits = 0;
  const auto visit = [&](Settlement&&) {
    if (++visits == stop_at) control.request_stop();
    return true;
  };
  const CensusResult result = census({.max_points = 60}, visit, control);
  CHECK_FALSE(result.complete);
  CHECK(result.admissible == visits);
}

}  // namespace trigon::test
