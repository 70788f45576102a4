#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {

TEST_CASE("find --explain leaves the designs readable") {
  const std::string format = GENERATE("text", "json");
  const Sandbox sandbox;
  const Outcome outcome = sandbox.run("trigon find 1^33 --resolvable --count 2 --explain --format " + format +
                                      " | tee out | trigon verify -");
  CHECK(outcome.status == 0);
  CHECK_THAT(format == "json" ? sandbox.read("out") : outcome.err,
             Catch::Contains("  3-frame of type 8^4: "));
}

TEST_CASE("find --explain is refused for a design with no rounds") {
  const Outcome outcome = Sandbox().run("trigon find 1^33 --explain");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Catch::Contains("--resolvable"));
}

TEST_CASE("find and exists keep their ingredients, and go on without a catalog", "[slow]") {
  const Sandbox sandbox;
  const std::string find = "trigon find 1^45 --resolvable --explain";
  CHECK(sandbox.run("trigon exists 1^45 --resolvable").status == 0);
  const Outcome stored = sandbox.run(find);
  CHECK_THAT(stored.err, Catch::Contains("1^15: from the catalog"));
  sandbox.write("junk", "This is no catalog, and must stay as it is.");
  const Outcome bare = sandbox.run(find + " --catalog junk");
  CHECK(bare.status == 0);
  CHECK_THAT(bare.err, Catch::Contains("without the catalog") && Catch::Contains("1^15: found by search\n"));
  CHECK(bare.out == stored.out);
  CHECK(sandbox.read("junk") == "This is no catalog, and must stay as it is.");
}

TEST_CASE("find --distinct and --save take constructed designs", "[slow]") {
  const Sandbox sandbox;
  const Outcome outcome = sandbox.run(
      "trigon find 1^57 --resolvable --count 3 --distinct --save --explain --json | grep -c '\"rounds\"'");
  CHECK(outcome.status == 0);
  CHECK(outcome.out == "3\n");
  CHECK_THAT(outcome.err, Catch::Contains("Saved 3 designs"));
  // The field gives one class alone.
  CHECK(sandbox.run("trigon find 11^3 --resolvable --count 3 --distinct --timeout 60").status == 0);
}

}  // namespace trigon::test
