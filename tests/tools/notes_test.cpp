#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {

TEST_CASE("a type of one group keeps its result, and gets a note that points to 1^v") {
  const Sandbox sandbox;
  for (const std::string command :
       {"find", "exists", "count", "classify", "arrange", "convert --format dlx"}) {
    CAPTURE(command);
    const Outcome outcome = sandbox.run("trigon " + command + " 11");
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.err, Catch::Contains("write 1^11"));
    const Outcome quiet = sandbox.run("trigon " + command + " 11 --quiet");
    CHECK(quiet.out == outcome.out);
    CHECK(quiet.err.empty());
  }
  for (const std::string command : {"catalog get", "catalog list", "verify - --type"})
    CHECK_THAT(sandbox.run("trigon " + command + " 19").err, Catch::Contains("write 1^19"));
  CHECK(sandbox.run("trigon exists 1^7").err.empty());
}

TEST_CASE("an estimate of any size can be read back", "[slow]") {
  const Sandbox sandbox;
  const Outcome outcome = sandbox.run(R"(trigon classify 1^63 --estimate --samples 4 --json | tee both
                                         trigon find 1^7 --json >>both; trigon verify both)");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, Catch::Matches(R"([^]*"classes":"[0-9]{309,}"[^]*)"));
  CHECK_THAT(sandbox.run("trigon classify 1^13 --estimate --json").out, Catch::Contains(R"("classes":2,)"));
}

}  // namespace trigon::test
