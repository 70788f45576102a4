#include <fmt/core.h>
#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {

using Catch::Contains;

TEST_CASE("groom --proof: verify confirms the bound, and rejects a changed proof", "[slow]") {
  const Sandbox sandbox;
  REQUIRE(sandbox.run("trigon groom 11 --factor 8 --effort 0 --exact --proof p --json > plain").status == 0);
  CHECK_THAT(sandbox.run("trigon verify plain").out, Contains("not checked: lower_bound, optimal"));
  CHECK_THAT(sandbox.run("trigon verify p --json").out,
             Contains(R"("proved":26)") && !Contains(R"("unchecked":[)"));
  for (const char* change :
       {R"(s/"steps":\["0 /"steps":["1 /)", R"(s/"proof":{"adms":26/"proof":{"adms":27/)",
        R"(s/{"adms":24,"steps"/{"adms":25,"steps"/)"}) {
    CAPTURE(change);
    const Outcome outcome = sandbox.run(fmt::format("sed '{}' p | trigon verify -", change));
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.out, Contains("the proof of its bound"));
  }
  const Outcome malformed = sandbox.run(R"(sed 's/"steps":\["0 /"steps":["x /' p | trigon verify -)");
  CHECK(malformed.status == 2);
  CHECK_THAT(malformed.err, Contains("steps"));
}

TEST_CASE("groom --proof: prices, arithmetic, budgets and refusals", "[slow]") {
  const Sandbox sandbox;
  sandbox.write("in", "0 1\n0 2\n0 3\n0 4\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n");
  REQUIRE(sandbox.run("trigon groom 5 --factor 3 --requests in --exact --proof p").status == 0);
  CHECK_THAT(sandbox.run("cat p && trigon verify p").out,
             Contains(R"("prices")") && Contains("9 are needed"));
  CHECK(sandbox.run(R"(sed 's/"unit":268/"unit":200/' p | trigon verify -)").status == 1);
  CHECK_THAT(sandbox.run("trigon groom 17 --proof p && trigon verify p").out, Contains("127 are needed"));
  const char* limited = "trigon groom 18 --factor 16 --effort 0 --exact --budget 30000 --proof";
  CHECK(sandbox.run(fmt::format("{} one --threads 1", limited)).status == 3);
  CHECK(sandbox.run(fmt::format("{} three --threads 3", limited)).status == 3);
  CHECK_THAT(sandbox.run("cmp one three && trigon verify one").out, Contains("48 are needed"));
  for (const char* bad :
       {"--proof -", "--requests in --proof in", "--proof no/p", "--proof p -o p", "--budget 5"}) {
    CAPTURE(bad);
    CHECK(sandbox.run(fmt::format("trigon groom 5 {}", bad)).status == 2);
  }
}

}  // namespace trigon::test
