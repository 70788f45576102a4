#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {

TEST_CASE("designs of any kind pipe from command to command with no options") {
  const auto [options, subject] = GENERATE(table<std::string, std::string>({
      {"1^13 --block-size 4", "4-GDD of type 1^13"},
      {"1^6 --lambda 2 --simple", "simple 3-GDD of type 1^6 with index 2"},
      {"1^8 --packing", "with 8 blocks; it is optimal"},
      {"1^8 --covering", "with 11 blocks; it is optimal"},
      {"--graph <(echo 'E}lw')", "decomposition of a graph of 6 points and 12 edges"},
      {"3^5 --block-size 4 --symmetry auto", "4-GDD of type 3^5"},
  }));
  CAPTURE(options);
  const Outcome outcome =
      Sandbox().run("trigon find " + options +
                    " --count 3 --format base | trigon uniq - --json | trigon convert - | trigon verify -");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out + outcome.err, Catch::Contains(subject));
}

TEST_CASE("the JSON of other designs has the members that scripts rely on") {
  const Sandbox sandbox;
  CHECK_THAT(
      sandbox.run("trigon find 1^4 --block-size 4 --index 2 --json").out,
      Catch::Contains(R"("block_size":4,"index":2)") && Catch::Contains(R"("blocks":[[0,1,2,3],[0,1,2,3]])"));
  CHECK_THAT(sandbox.run("trigon find 1^5 --packing --json").out,
             Catch::Contains(R"("role":"packing")") && Catch::Contains(R"("bound":2,"optimal":true)"));
  CHECK(sandbox.run(R"(printf '0 1\n0 2\n1 2\n' | trigon find --graph - --json)").out ==
        R"({"kind":"design","points":3,"edges":[[0,1],[0,2],[1,2]],"blocks":[[0,1,2]]})"
        "\n");
  CHECK_THAT(sandbox.run("trigon classify 1^7 --index 2 --json | tail -1").out,
             Catch::Contains(R"("classes":4,"labelled":"465")"));
  CHECK_THAT(sandbox.run("trigon count 2^4 --index 2 --json").out, Catch::Contains(R"("labelled":"100")"));
  const Outcome none =
      sandbox.run("trigon exists 2^4 --block-size 4 --json | tee none; exit ${PIPESTATUS[0]}");
  CHECK(none.status == 1);
  CHECK_THAT(none.out, Catch::Contains(R"("block_size":4,"status":"none")"));
  CHECK(sandbox.run("trigon verify none").status == 0);
}

TEST_CASE("a graph's own labels come back on request") {
  const Sandbox sandbox;
  sandbox.write("people.csv", "from,to\nAnn,Bob\nBob,Cy D\nAnn,Cy D\nBob,Eve\n");
  sandbox.write("one.col", "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n");
  CHECK(
      sandbox.run("trigon find --graph people.csv --packing --keep-labels --format blocks | tee kept").out ==
      "Ann Bob \"Cy D\"\n");
  CHECK(sandbox.run("trigon verify kept --graph people.csv --packing").status == 0);
  CHECK(sandbox.run("trigon verify kept --graph people.csv").status == 1);
  CHECK(sandbox.run("trigon find --graph one.col --format blocks").out == "0 1 2\n");
  CHECK(
      sandbox.run("trigon find --graph one.col --format blocks --keep-labels --automorphism '(1 2 3)'").out ==
      "1 2 3\n");
  for (const std::string option : {"", "--keep-labels"})
    CHECK(sandbox
              .run("trigon find --graph one.col --format blocks " + option +
                   " | trigon verify - --graph one.col")
              .status == 0);
  CHECK(
      sandbox.run("echo 124 235 346 457 561 672 713 | trigon uniq - --keep-labels --format blocks | head -1")
          .out == "1 2 4\n");
}

TEST_CASE("shards and checkpoints of other designs add up to the whole run") {
  const Sandbox sandbox;
  for (const std::string job :
       {"classify 1^9 --index 2", "classify 1^8 --covering", "classify --graph <(echo 'F~~~w') --index 2",
        "census --max-points 13 --block-size 4"}) {
    CAPTURE(job);
    const std::string count = " | tail -1 | grep -oE '\"(classes|labelled|exists|none)\":[^,}]*'";
    const Outcome whole = sandbox.run(fmt::format("trigon {} --json{}", job, count));
    const Outcome joined = sandbox.run(fmt::format(
        "rm -f *.state*; for i in 0 1 2 1; do trigon {}"
        " --shard $i/3 --checkpoint $i.state --json -o $i.json; done; trigon join ?.json --json{}",
        job, count));
    CHECK(joined.status == 0);
    CHECK(joined.out == whole.out);
  }
  CHECK_THAT(sandbox
                 .run("trigon classify 1^7 --index 2 --shard 0/2 --json -o 0.json; trigon classify 1^7 "
                      "--index 3 --shard 1/2 --json -o 1.json; trigon join 0.json 1.json")
                 .err,
             Catch::Contains("mismatched shards"));
}

TEST_CASE("an option that cannot be honoured is refused") {
  const auto [command, cause] = GENERATE(table<std::string, std::string>({
      {"find 1^7 --packing --covering", "not both"},
      {"find 1^7 --graph <(echo Bw)", "not both"},
      {"find --index 2", "TYPE is required"},
      {"find 1^7 --both-ways max", "--graph"},
      {"find 1^7 --symmetry cyclic --automorphism '(0 1)'", "not both"},
      {"find 1^7 --keep-labels --format sparse6", "no place for labels"},
      {"count 1^7 --symmetry auto", "name the group"},
      {"classify 1^7 --symmetry auto", "name the group"},
      {"census --max-points 9 --packing", "no option --packing"},
      {"convert 1^7 --index 2 --format dlx", "index 1"},
      {"groom 7 --index 2", "no option --index"},
      {"census --max-points 9 --resolvable", "no option --resolvable"},
      {"arrange --design <(trigon find 1^6 --index 2)", "only a 3-GDD of index 1"},
  }));
  CAPTURE(command);
  const Outcome outcome = Sandbox().run("trigon " + command);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Catch::Contains(cause));
}

}  // namespace trigon::test
