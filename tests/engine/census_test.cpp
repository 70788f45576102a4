#include <algorithm>

#include <catch2/catch.hpp>

#include <trigon/census.hpp>
#include <trigon/write.hpp>

#include "support/sandbox.hpp"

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
  const Sandbox sandbox;
  CHECK_THAT(sandbox.run("trigon census --max-points 60 --json | tee census | tail -n 1").out,
             Catch::Contains(R"("complete":true,"admissible":28123,"exists":20285,"none":7838,"unknown":0)"));
  CHECK(sandbox.run("trigon verify census --format none").status == 0);
  const Outcome surprises = sandbox.run("'" + source_path("tools/colbourn").string() + "' <census");
  CHECK(surprises.status == 0);
  CHECK(surprises.out.empty());
}

TEST_CASE("the listed types beyond Colbourn's conditions meet them, and have valid certificates", "[slow]") {
  const Sandbox sandbox;
  const std::string listed = read_file(source_path("docs/beyond-colbourn.jsonl"));
  sandbox.write("listed", listed);
  CHECK_THAT(listed, Catch::Contains("27^1 7^4 1^6"));
  CHECK(sandbox.run("trigon verify listed --format none").status == 0);
  CHECK(sandbox.run("'" + source_path("tools/colbourn").string() + "' <listed").out == listed);
}

TEST_CASE("a census is the same on any threads, in shards, and resumed") {
  std::vector<std::string> whole = census_lines({.max_points = 22}, 1);
  REQUIRE(whole.size() > 60);
  CHECK(census_lines({.max_points = 22}, 3) == whole);
  CHECK(census_lines({.max_points = 22, .resume = {.admissible = 40}}, 2) ==
        std::vector(whole.begin() + 40, whole.end()));
  std::vector<std::string> joined;
  for (std::uint32_t index = 0; index < 3; ++index) {
    const auto lines = census_lines({.max_points = 22, .shard = {index, 3}}, 2);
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
