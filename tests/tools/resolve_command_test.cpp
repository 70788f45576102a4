#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {

TEST_CASE("resolve gives a mate in the symbols of the file, unless a format is asked for", "[slow]") {
  const Sandbox sandbox;
  const Outcome mate =
      sandbox.run(R"(printf 'A B C D\nB A D C\nC D A B\nD C B A\n' > klein.txt; trigon resolve klein.txt)");
  CHECK(mate.status == 0);
  CHECK_THAT(mate.out, Catch::Contains("square 2 of 2\nA B C D\n"));
  CHECK_THAT(sandbox.run("trigon resolve klein.txt --format text").out, Catch::Contains("Round 4:"));
  CHECK(sandbox.run("trigon resolve klein.txt --json | trigon verify - --resolvable").status == 0);
  const Outcome none = sandbox.run(R"(printf 'A B C D\nB C D A\nC D A B\nD A B C\n' | trigon resolve -)");
  CHECK(none.status == 1);
  CHECK_THAT(none.err, Catch::Contains("no orthogonal mate"));
}

TEST_CASE("resolve answers each design of a file, with verdicts that verify confirms", "[slow]") {
  const Sandbox sandbox;
  const Outcome all = sandbox.run("trigon classify 1^15 --json | trigon resolve - --json -o out.json");
  CHECK(all.status == 1);
  CHECK_THAT(all.err, Catch::Contains("resolved 4 of 80"));
  CHECK_THAT(sandbox.run("trigon verify out.json").out, Catch::Contains("80 valid, 0 invalid"));
  CHECK(sandbox.run("trigon find 2^4 | trigon resolve - --frame --json | trigon verify - --frame").status ==
        0);
  CHECK(sandbox.run("trigon find 1^8 --packing --json | trigon resolve -").status == 2);
}

TEST_CASE("resolve writes a proof that holds only for rounds", "[slow]") {
  const Sandbox sandbox;
  CHECK(sandbox.run("trigon find 2^6 -o design.txt; trigon resolve design.txt --proof none.lrat").status ==
        1);
  CHECK(sandbox.run("trigon verify none.lrat").status == 0);
  CHECK(sandbox.run(R"(sed 's/"resolution":"resolvable",//' none.lrat | trigon verify -)").status == 1);
  CHECK(sandbox.run("trigon resolve design.txt --proof design.txt").status == 2);
}

TEST_CASE("iso and uniq tell rounds from none, unless they are told to ignore them", "[slow]") {
  const Sandbox sandbox;
  REQUIRE(sandbox.run("trigon find 1^9 --json -o a.json; trigon resolve a.json --json -o b.json").status ==
          0);
  const Outcome mixed = sandbox.run("trigon iso a.json b.json");
  CHECK(mixed.status == 1);
  CHECK_THAT(mixed.out, Catch::Contains("only the second is in rounds"));
  CHECK(sandbox.run("trigon iso a.json b.json --ignore-rounds").status == 0);
  CHECK_THAT(sandbox.run("trigon uniq a.json b.json").err,
             Catch::Contains("kept 2 of 2") && Catch::Contains("--ignore-rounds"));
  CHECK_THAT(sandbox.run("trigon classify 1^15 --resolvable --json | trigon uniq - --ignore-rounds").err,
             Catch::Contains("kept 4 of 7"));
}

TEST_CASE("the shards of a classification with rounds are joined", "[slow]") {
  const Sandbox sandbox;
  const auto joined = [&](const std::string& question) {
    return sandbox
        .run("for i in 0 1 2; do trigon classify " + question +
             " --shard $i/3 --json -o $i.json; done; trigon join 0.json 1.json 2.json --format none")
        .out;
  };
  CHECK_THAT(joined("1^15 --resolvable"), Catch::StartsWith("7 classes") && Catch::Contains("404756352000"));
  CHECK_THAT(joined("1^21 --resolvable --automorphism '(0 ... 6)(7 ... 13)(14 ... 20)'"),
             Catch::StartsWith("10 classes") && Catch::Contains("8624 labelled"));
  CHECK(sandbox.run("trigon classify 1^15 --resolvable --estimate").status == 2);
}

}  // namespace trigon::test
