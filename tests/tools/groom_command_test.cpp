#include <fmt/core.h>
#include <catch2/catch.hpp>

#include <trigon/catalog_ingredients.hpp>
#include <trigon/groom.hpp>
#include <trigon/verify_grooming.hpp>

#include "support/grooming_oracle.hpp"
#include "support/sandbox.hpp"

namespace trigon::test {

using Catch::Contains;

TEST_CASE("groom command: a second run searches for nothing") {
  const Sandbox sandbox;
  const Outcome cold = sandbox.run("trigon groom 44 --explain");
  CHECK_THAT(cold.out, Contains("18^1 8^1 2^9: found by search, and saved") &&
                           Contains("N = 8: base case, from the starter set"));
  const Outcome warm = sandbox.run("trigon groom 44 --explain");
  CHECK_THAT(warm.out, Contains("18^1 8^1 2^9: from the catalog") && !Contains("search"));
  CHECK(cold.out.substr(cold.out.find("Grooming of")) == warm.out.substr(warm.out.find("Grooming of")));
  CHECK(sandbox.run("trigon groom 44 --explain --json | trigon verify -").status == 0);
}

TEST_CASE("groom command: a catalog that cannot be used brings one warning") {
  const Sandbox sandbox;
  sandbox.write("notes", "not a catalog");
  for (const char* catalog : {"notes", "notes/inside.sqlite"}) {
    const Outcome outcome = sandbox.run(fmt::format("trigon groom 41 --format none --catalog {}", catalog));
    CHECK(outcome.status == 0);
    CHECK(outcome.out == "757 ADMs on 210 wavelengths, optimal\n");
    CHECK(outcome.err.find("warning") != std::string::npos);
    CHECK(outcome.err.find("warning") == outcome.err.rfind("warning"));
  }
  CHECK(sandbox.read("notes") == "not a catalog");
  CHECK(sandbox.run("trigon groom 17 --catalog new && trigon discover 17 --catalog new && test ! -e new")
            .status == 0);
}

TEST_CASE("groom command: the starter set is what its script finds", "[slow]") {
  const Sandbox sandbox;
  REQUIRE(sandbox.run(fmt::format("'{}' trigon found", source_path("catalog/starter/regenerate").string()))
              .status == 0);
  const auto summaries = [&](const std::string& file) {
    return sandbox.run(fmt::format("cut -d[ -f1 '{}'", file)).out;
  };
  CHECK(summaries("found") == summaries(source_path("catalog/starter/base-cases.jsonl").string()));
  CHECK(sandbox.run("trigon verify found").status == 0);
}

TEST_CASE("groom command: every N up to 500, from an empty catalog", "[slow]") {
  const Sandbox sandbox;
  CatalogIngredients ingredients(sandbox.path("catalog"), [](std::string_view warning) { FAIL(warning); });
  for (int nodes = 2; nodes <= 500; ++nodes) {
    const GroomResult result = groom({.problem = {.nodes = nodes}, .ingredients = &ingredients});
    CHECK(require_valid(result.grooming) == published_adms(nodes));
    CHECK(result.grooming.wavelengths.size() == published_wavelengths(nodes));
    for (const std::string& step : result.explanation)
      CHECK_THAT(step, !Contains("base case, found by search"));
  }
}

TEST_CASE("groom command: named traffic, out as CSV and back", "[slow]") {
  const Sandbox sandbox;
  sandbox.write("in.csv", "From,To,Units\nOslo,Bonn,2\nBonn,Rome,1\n");
  const Outcome plan =
      sandbox.run("trigon groom --nodes Oslo,Bonn,Rome --requests in.csv --format csv | tee plan.csv");
  CHECK(plan.out == "from,to,wavelength\nOslo,Bonn,0\nOslo,Bonn,0\nBonn,Rome,0\n");
  CHECK_THAT(sandbox.run("trigon groom 3 --nodes Oslo,Bonn,Rome --requests - --json < plan.csv").out,
             Contains(R"("names":["Oslo","Bonn","Rome"],"requests":[[0,1],[0,1],[1,2]])"));
  CHECK_THAT(sandbox.run("trigon bound --nodes Oslo,Bonn,Rome --requests in.csv --ring --json").out,
             Contains(R"("lower_bound":4,)") && Contains(R"("wavelengths":2,)"));
  for (const char* bad :
       {"groom", "groom 1", "groom 5 --factor 0", "groom 4 --nodes A,B", "groom 3 --requests in.csv",
        "groom 5 --format gap", "groom 5 --requests missing", "arrange", "discover 1", "draw in.csv"}) {
    CAPTURE(bad);
    CHECK(sandbox.run(fmt::format("trigon {}", bad)).status == 2);
  }
}

TEST_CASE("groom command: a time limit gives the best so far", "[slow]") {
  const Sandbox sandbox;
  const Outcome search = sandbox.run("trigon groom 24 --factor 8 --timeout 0.3 --json | tee out");
  CHECK(search.status == 0);
  CHECK_THAT(search.out, Contains(R"("optimal":false)"));
  CHECK(sandbox.run("trigon groom 20 --factor 8 --exact --effort 0 --timeout 0.5 --json >> out").status == 3);
  CHECK(sandbox.run("test $(wc -l < out) = 2 && trigon verify out").status == 0);
}

TEST_CASE("arrange command: statuses, saving and given designs", "[slow]") {
  const Sandbox sandbox;
  const Outcome gap = sandbox.run("trigon arrange 5^3 --json");
  CHECK(gap.status == 1);
  CHECK_THAT(gap.out, Contains(R"("adms":99,"lower_bound":98,"optimal":false,"type":"5^3")"));
  CHECK_THAT(gap.err, Contains("a gap of 1 is proved"));
  CHECK(sandbox.run("trigon arrange '9 1^4'").status == 1);
  CHECK(sandbox.run("trigon arrange 1^9999 --timeout 0").status == 3);
  CHECK_THAT(sandbox.run("trigon arrange '3^2 5^1 3^2' --save --format none && trigon catalog check").err,
             Contains("1 arrangement"));
  sandbox.write("design", "ace\nadf\nbcf\nbde\n");
  CHECK_THAT(sandbox.run("trigon arrange --design design --json").out,
             Contains(R"("adms":16,)") && Contains(R"("names":["a","b",)"));
  CHECK_THAT(sandbox.run("trigon draw design").out, Contains("<title>3-GDD of type 2^3</title>"));
  CHECK_THAT(sandbox.run("trigon discover 17 --all").out,
             Contains("\n3^2 5^1 3^2: 127 ADMs on 36 wavelengths, optimal\n"));
}

}  // namespace trigon::test
