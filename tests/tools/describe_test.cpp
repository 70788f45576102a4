#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {

TEST_CASE("describe prints one record for each design, and refuses an invalid one") {
  const Sandbox sandbox;
  sandbox.write("fano", "0 1 3\n1 2 4\n2 3 5\n3 4 6\n4 5 0\n5 6 1\n6 0 2\n");
  sandbox.write("square", "a b c d\nb a d c\nc d a b\nd c b a\n");
  const auto lines = sandbox.run("trigon describe fano square --json").lines();
  REQUIRE(lines.size() == 2);
  CHECK(
      lines[0] ==
      R"({"kind":"description","type":"1^7","block_count":7,"automorphisms":"168","point_orbits":[[7,1]],)"
      R"("block_orbits":[[7,1]],"pasch":7,"mitres":0,"subsystems":[],"parallel_classes":"0","not_done":[]})");
  CHECK_THAT(lines[1], Catch::Contains(R"("subsquares":[[2,12]],"parallel_classes":"8","transversals":"8")"));
  sandbox.write("broken", "0 1 3\n0 1 4\n");
  const Outcome broken = sandbox.run("trigon describe broken --type 1^7");
  CHECK(broken.status == 2);
  CHECK(broken.out.empty());
}

TEST_CASE("describe marks a count that is too costly, and gives the rest", "[slow]") {
  const Outcome outcome = Sandbox().run("trigon find 30^3 --json | trigon describe - --json");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out,
             Catch::Contains(R"("not_done":["parallel_classes"])") && Catch::Contains("subsquares"));
  CHECK_THAT(outcome.out, !Catch::Contains("transversals"));
}

}  // namespace trigon::test
