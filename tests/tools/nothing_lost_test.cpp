// No stop, slip or failure may cost a file that was there, or a result that was found.

#include <fmt/core.h>
#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {

TEST_CASE("a stopped run leaves an existing file alone, and writes beside it", "[slow]") {
  const auto [script, status] = GENERATE(table<std::string, int>(
      {{"trigon find 1^15 --count 1000000000 --timeout 0.5", 3},
       {"trigon classify 1^19 --json --timeout 0.1", 3},
       {"timeout --preserve-status -s INT 1 trigon find 1^15 --count 1000000000", 130},
       // These wait on a silent pipe until they are ended by force.
       {"(trigon find 1^15 --count 9000 --json; sleep 4) | trigon convert - --timeout 2", 3}}));
  CAPTURE(script);
  const Sandbox sandbox;
  sandbox.write("out", "good\n");
  sandbox.write("out.partial", "earlier\n");
  const Outcome outcome = sandbox.run(script + " --quiet -o out");
  CHECK(outcome.status == status);
  CHECK_THAT(outcome.err, Catch::Contains("out.partial2"));
  CHECK(sandbox.run("cat out out.partial; ls -A").out == "good\nearlier\nout\nout.partial\nout.partial2\n");
  CHECK(sandbox.run("grep -q '\"complete\":false' out.partial2 || trigon verify out.partial2 --format none")
            .status == 0);
}

TEST_CASE("a stopped run with a checkpoint points to its results, and copies nothing") {
  const Sandbox sandbox;
  sandbox.write("out", "good\n");
  const Outcome outcome =
      sandbox.run("trigon census --max-points 200 --checkpoint state --timeout 0.2 -o out");
  CHECK(outcome.status == 3);
  CHECK_THAT(outcome.err, Catch::Contains("state.results"));
  CHECK(sandbox.run("cat out; ls -A").out == "good\nout\nstate\nstate.results\n");
}

TEST_CASE("no output and no checkpoint replaces a catalog or an unrelated file") {
  const Sandbox sandbox;
  REQUIRE(sandbox
              .run(R"(set -e; trigon find 1^7 --save --catalog a; cp a all; cp a b.results; ln -s all link
                      echo mine >notes.results; trigon census --max-points 9 --checkpoint state
                      seq 1000 9999 | tr -d '\n' >state.results)")
              .status == 0);
  const std::string files = sandbox.run("cksum *").out;
  const std::vector<std::pair<std::string, const char*>> refusals = {
      {"catalog merge a -o all", "--catalog"},
      {"catalog merge a -o a --catalog all", "is a catalog"},
      {"find 1^7 -o link", "is a catalog"},
      {"find 1^7 -o all-journal", "belongs to a catalog"},
      {"find 1^7 --save --catalog new -o ./new", "is a catalog"},
      {"census --max-points 9 --checkpoint all", "is a catalog"},
      {"census --max-points 9 --checkpoint b", "b.results, which is a catalog"},
      {"classify 1^7 --save --catalog new --checkpoint new", "is a catalog"},
      {"classify 1^7 --save --catalog new.results --checkpoint new", "is a catalog"},
      {"census --max-points 9 --checkpoint notes", "no checkpoint notes that it belongs to"},
      {"census --max-points 9 --checkpoint state", "does not hold the results"},
      {"census --max-points 9 --checkpoint new -o ./new", "different files"},
      {"census --max-points 9 --checkpoint new -o new.results", "different files"},
      {"census --max-points 9 --checkpoint .", "regular file"}};
  for (const auto& [arguments, cause] : refusals) {
    CAPTURE(arguments);
    const Outcome outcome = sandbox.run("trigon " + arguments);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Catch::Contains(cause));
    CHECK(sandbox.run("cksum *").out == files);
  }
}

TEST_CASE("a result that cannot be saved is still written", "[slow]") {
  const std::string command = GENERATE("arrange 1^199", "discover 199", "find 1^499");
  CAPTURE(command);
  const Sandbox sandbox;
  REQUIRE(sandbox.run("trigon find 1^7 --save --catalog c").status == 0);
  const Outcome outcome = sandbox.run(fmt::format(
      "(ulimit -f $(($(wc -c <c) / 1024)); trigon {} --save --catalog c --json) | cat >result", command));
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Catch::Contains("not saved"));
  CHECK(sandbox.run("trigon verify result && trigon catalog check --catalog c").status == 0);
}

TEST_CASE("a checkpoint does not pass classes that could not be saved", "[slow]") {
  const Sandbox sandbox;
  const std::string job = "trigon classify '5 3^4' --save --catalog c --checkpoint state --format none";
  REQUIRE(sandbox.run("trigon find 1^7 --save --catalog c").status == 0);
  CHECK(sandbox.run("ulimit -f $(($(wc -c <c) / 1024)); " + job).status == 2);
  CHECK(sandbox.run(job).status == 0);
  CHECK_THAT(sandbox.run("trigon catalog list '5 3^4' --catalog c").out,
             Catch::Contains("completely classified"));
}

TEST_CASE("groom gives its best so far, whenever the time runs out", "[slow]") {
  const std::string seconds = GENERATE("2", "3.5");
  CHECK(Sandbox()
            .run("trigon groom 1100 --factor 4 --json --timeout " + seconds + " | trigon verify -")
            .status == 0);
}

TEST_CASE("an arrangement too long for JSON in SQLite is stored, and comes back", "[long]") {
  const Sandbox sandbox;
  CHECK(sandbox
            .run(R"(set -e; trigon arrange 1^13003 --save --json | cksum >made; trigon catalog check
                    trigon catalog get 1^13003 --arrangement --json | cksum | cmp - made)")
            .status == 0);
}

}  // namespace trigon::test
