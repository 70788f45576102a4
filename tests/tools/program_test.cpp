// What every command shares: usage errors, output files, stopping and progress.

#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {

TEST_CASE("bad usage gets status 2 and its cause") {
  const auto [arguments, cause] =
      GENERATE(table<std::string, const char*>({{"", "a command is needed"},
                                                {"fnid 1^7", "did you mean \"find\""},
                                                {"catalog lsit", "did you mean \"catalog list\""},
                                                {"find 1^7 --format jsno", "did you mean \"json\""},
                                                {"find 1^7 --cuont 2", "did you mean \"--count\""},
                                                {"find", "TYPE is required"},
                                                {"find ''", "empty"},
                                                {"find -1", "negative"},
                                                {"find 1^999999999", "limit"},
                                                {"find 3^4 5", "goes in quotes"},
                                                {"find 1^7 --count 0", "--count takes"},
                                                {"find 1^7 --timeout soon", "--timeout takes"},
                                                {"find 2^3 --automorphism '(0 2)'", "does not preserve"},
                                                {"census --max-points 9 --shard 2/2", "I in --shard"},
                                                {"find 1^7 -o nowhere/design", "cannot write nowhere/design"},
                                                {"find 1^7 -o /dev/full", "No space left"},
                                                {"find 1^7 >/dev/full", "No space left"},
                                                {"--help >/dev/full", "No space left"}}));
  CAPTURE(arguments);
  const Outcome outcome = Sandbox().run("trigon " + arguments);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Catch::Contains(cause));
  CHECK(outcome.out.empty());
}

TEST_CASE("exit status tells yes, no and undecided apart") {
  const Sandbox sandbox;
  CHECK(sandbox.run("trigon exists '3^2 5^1 3^2' --json").out ==
        "{\"kind\":\"verdict\",\"type\":\"3^2 5^1 3^2\",\"status\":\"exists\"}\n");
  CHECK(sandbox.run("trigon exists '27 7^4 1^6' --json >verdict").status == 1);
  CHECK(sandbox.run("trigon verify verdict").status == 0);
  const Outcome late = sandbox.run("trigon exists 1^999 --timeout 0 --json");
  CHECK(late.status == 3);
  CHECK_THAT(late.out, Catch::Contains("\"status\":\"unknown\""));
  const Outcome silent = sandbox.run("trigon find 1^99 --format NONE");
  CHECK(silent.status == 0);
  CHECK(silent.out.empty());
  CHECK(silent.err.empty());
}

TEST_CASE("find --distinct gives every class when there are too few, and says so") {
  const Outcome outcome = Sandbox().run("trigon find 1^13 --count 5 --distinct --json");
  CHECK(outcome.status == 0);
  REQUIRE(outcome.lines().size() == 3);
  CHECK(outcome.lines()[2] == R"({"kind":"summary","complete":true,"classes":2})");
  CHECK_THAT(outcome.err, Catch::Contains("only 2 isomorphism classes"));
}

TEST_CASE("a closed pipe ends the run quietly") {
  const Outcome outcome = Sandbox().run("trigon find 1^15 --count 1000000000 --json | head -n 1 >/dev/null");
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
}

TEST_CASE("an output file is replaced only by a whole result", "[slow]") {
  const Sandbox sandbox;
  sandbox.write("out", "good\n");
  const auto [script, status] = GENERATE(
      table<const char*, int>({{"ulimit -f 8; trigon find 1^199 -o out", 2},
                               {"trigon verify missing -o out", 2},
                               {"timeout -s KILL 0.3 trigon find 1^15 --count 1000000000 -o out", 137}}));
  CHECK(sandbox.run(script).status == status);
  CHECK(sandbox.read("out") == "good\n");
  CHECK(sandbox.run("ls -A").out == "out\n");
  CHECK(sandbox.run("trigon find 1^7 -o out && trigon verify out").status == 0);
}

TEST_CASE("Ctrl-C gives status 130 and keeps what was finished", "[slow]") {
  const Sandbox sandbox;
  CHECK(sandbox.run("timeout --preserve-status -s INT 0.5 trigon find 1^63 --count 1000000000 --json -o out")
            .status == 130);
  CHECK(sandbox.run("trigon verify out --format none").status == 0);
}

TEST_CASE("a time limit holds even while input does not come", "[slow]") {
  CHECK(Sandbox()
            .run("mkfifo silent; exec 3<>silent; timeout -s KILL 20 trigon verify - --timeout 0.1 <silent")
            .status == 3);
}

TEST_CASE("progress shows on a terminal and nowhere else", "[slow]") {
  const Sandbox sandbox;
  const std::string command = "trigon census --max-points 120 --timeout 1 --format none";
  CHECK_THAT(sandbox.run("script -qec '" + command + "' /dev/null").out,
             Catch::Matches("[^]*\r[0-9]+ types, [^]*"));
  CHECK(sandbox.run(command).err.empty());
}

}  // namespace trigon::test
