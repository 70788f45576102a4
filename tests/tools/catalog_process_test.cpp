// The catalog under real processes: kills, a full disk and several writers.

#include <catch2/catch.hpp>

#include <fmt/core.h>

#include "support/sandbox.hpp"

namespace trigon::test {
namespace {

/// Fails unless the catalog is sound and holds each design on a whole line of printed.json.
constexpr std::string_view holds_all_printed = R"(
  trigon catalog check >&2 || exit 10
  grep '}$' printed.json | trigon catalog add - --json | grep '"added":0,' >&2)";

void require_done(const Outcome& outcome) {
  CAPTURE(outcome.out, outcome.err);
  REQUIRE(outcome.status == 0);
}

}  // namespace

TEST_CASE("the catalog commands keep to their statuses") {
  const Sandbox sandbox;
  CHECK(sandbox.run("trigon catalog get 1^7").status == 1);
  CHECK(sandbox.run("trigon catalog list").status == 0);
  CHECK(sandbox.run("trigon catalog check").status == 2);
  CHECK(sandbox.run("trigon catalog merge absent.sqlite").status == 2);
  CHECK(sandbox.run("echo 012 013 | trigon catalog add -").status == 1);
  CHECK(std::filesystem::is_empty(sandbox.path("")));

  const std::string name = "x'); DROP TABLE designs; --.txt";
  sandbox.write(name, "013 124 235 346 450 561 602\n");
  require_done(sandbox.run("trigon catalog add x* && trigon catalog get 1^7 | trigon verify - --type 1^7"));
  CHECK(std::filesystem::exists(sandbox.path(".local/share/trigon/catalog.sqlite")));
  CHECK_THAT(sandbox.run("trigon catalog list --json").out,
             Catch::StartsWith(R"({"kind":"entry","type":"1^7","designs":1,)"));
  CHECK_THAT(sandbox.read(".local/share/trigon/catalog.sqlite"), Catch::Contains(name));

  require_done(sandbox.run(
      "TRIGON_CATALOG=:memory: trigon catalog add x* && XDG_DATA_HOME=$PWD/data trigon catalog add x*"));
  CHECK(std::filesystem::exists(sandbox.path(":memory:")));
  CHECK(std::filesystem::exists(sandbox.path("data/trigon/catalog.sqlite")));
}

TEST_CASE("the catalog commands take any question", "[slow]") {
  const Sandbox sandbox;
  sandbox.write("bowtie", "0 1\n0 2\n1 2\n2 3\n2 4\n3 4\n");
  sandbox.write("named", "a b\na c\nb c\na d\na e\nd e\n");
  require_done(sandbox.run(R"(set -e
    trigon classify 1^7 --index 2 --save --format none
    trigon find --graph bowtie --save
    trigon find 1^13 --block-size 4 --json | trigon catalog add -
    echo 012 034 | trigon catalog add - --type 1^6 --packing
    (trigon exists 1^3 --index 2 --simple --json || true) | trigon catalog add -
    trigon find 1^9 --save)"));
  CHECK(sandbox.run("trigon catalog list").out ==
        "1^9: 1 design\n"
        "simple 3-GDD of type 1^3 with index 2: none exists\n"
        "decomposition of a graph of 5 points and 6 edges by blocks of size 3: 1 design\n"
        "packing of type 1^6 by blocks of size 3: 1 design, the best with 2 blocks (the bound is 4)\n"
        "3-GDD of type 1^7 with index 2: 4 designs, completely classified\n"
        "4-GDD of type 1^13: 1 design\n");
  CHECK(sandbox.run("trigon catalog list --index 2 --simple").out ==
        "simple 3-GDD of type 1^3 with index 2: none exists\n"
        "simple 3-GDD of type 1^7 with index 2: 1 design, completely classified\n");
  require_done(sandbox.run("trigon find 1^6 --packing --save"));
  CHECK(sandbox.run("trigon catalog list --packing --json").out ==
        R"({"kind":"entry","type":"1^6","role":"packing","designs":2,"points":6,"status":"exists",)"
        R"("complete":false,"arrangements":0,"best":4,"bound":4,"optimal":true})"
        "\n");
  CHECK_THAT(sandbox.run("trigon catalog get 1^6 --packing --json").out,
             Catch::Contains(R"("optimal":true)"));
  CHECK(sandbox.run("trigon catalog get 1^7 --lambda 2 --all --json").lines().size() == 4);
  require_done(sandbox.run(R"(set -e
    trigon catalog get 1^7 --index 2 --simple --all | trigon verify - --index 2 --simple
    trigon catalog get --graph named --keep-labels | trigon verify - --graph named
    trigon catalog check)"));
  CHECK_THAT(sandbox.run("trigon catalog get 1^3 --index 2 --simple").out, Catch::StartsWith("No simple"));
  for (const char* absent : {"get 1^3 --index 2", "get 1^13", "list 1^7", "get 1^6 --covering"})
    CHECK(sandbox.run(fmt::format("trigon catalog {}", absent)).status == 1);
  for (const char* refused :
       {"get", "get 1^7 --graph bowtie", "get 1^7 --index 2 --arrangement", "list --graph-from list",
        "grow --max-points 7 --packing", "grow --max-points 7 --graph bowtie", "check --index 2"})
    CHECK(sandbox.run(fmt::format("trigon catalog {}", refused)).status == 2);
}

TEST_CASE("grow takes a block size, an index and --simple", "[slow]") {
  const Sandbox sandbox;
  for (const char* kind : {"--block-size 4 --max-points 13", "--index 2 --simple --max-points 7"}) {
    const std::string totals = sandbox.run(fmt::format("trigon census {}", kind)).lines().back();
    CHECK(sandbox.run(fmt::format("trigon catalog grow {}", kind)).lines().back() == totals);
    CHECK_THAT(sandbox.run(fmt::format("trigon catalog grow {}", kind)).out,
               Catch::StartsWith("Saved nothing new.") && Catch::Contains(totals));
  }
  require_done(sandbox.run("trigon catalog get 1^13 --block-size 4 && trigon catalog check"));
}

TEST_CASE("a kill at any moment loses nothing that was printed", "[slow]") {
  const Sandbox sandbox;
  // Half of the kills wait for a printed design and then a journal, and so land inside a transaction.
  require_done(sandbox.run(fmt::format(R"(
    export TRIGON_CATALOG=c.sqlite
    for i in 0 1 2 3 4 5 6 7; do
      trigon find 1^25 --count 10000000 --seed $i --save --json >>printed.json &
      sleep 0.0$((i * 12))
      if ((i % 2)); then
        until grep -q '"kind":"design".*}}$' printed.json || ! kill -0 $!; do sleep 0.01; done
        until [[ -s c.sqlite-journal ]] || ! kill -0 $!; do :; done
      fi
      kill -9 $!; wait
      echo >>printed.json
      trigon catalog list >/dev/null || exit 11
    done
    {})",
                                       holds_all_printed)));
}

TEST_CASE("a full disk is an error, and loses nothing that was found", "[slow]") {
  const Sandbox sandbox;
  const Outcome full =
      sandbox.run("(ulimit -f 150; trigon find 1^25 --count 1000000 --save --json) | cat >printed.json");
  CHECK(full.status == 2);
  CHECK_THAT(full.err, Catch::Contains("catalog") && Catch::Contains("not saved"));
  // The catalog has the first of the designs, and the output goes on past them.
  require_done(sandbox.run(R"(set -e
    trigon catalog check
    saved=$(trigon catalog get 1^25 --all --json | wc -l)
    (($(wc -l <printed.json) > saved))
    head -n "$saved" printed.json | trigon catalog add - --json | grep '"added":0,'
    trigon verify printed.json --format none)"));
}

TEST_CASE("writers and readers share a catalog", "[slow]") {
  const Sandbox sandbox;
  require_done(sandbox.run(R"(
    for i in 1 2 3; do
      (trigon find 1^13 --count 200 --seed $i --save --format none &&
       trigon find 1^21 --count 500 --seed $i --save --format none &&
       trigon catalog grow --min-points 22 --max-points 36 --seed 9 && trigon catalog list) >/dev/null &
      jobs[i]=$!
    done
    for job in "${jobs[@]}"; do wait $job || exit; done
    trigon catalog check)"));
  CHECK(sandbox.run("for type in 1^13 1^21 1^25; do trigon catalog list $type; done").out ==
        "1^13: 2 designs\n1^21: 1500 designs\n1^25: 1 design\n");
}

TEST_CASE("an interrupted grow goes on where it stopped", "[slow]") {
  const Sandbox sandbox;
  CHECK(sandbox.run("timeout --preserve-status -s INT 0.3 trigon catalog grow --max-points 200").status ==
        130);
  require_done(sandbox.run("trigon catalog check"));
  CHECK_THAT(sandbox.run("trigon catalog grow --max-points 40 --json").out, Catch::Contains(R"("known":0)"));
  CHECK_THAT(sandbox.run("trigon catalog grow --max-points 40 --json").out, Catch::Contains(R"("added":0,)"));
}

TEST_CASE("imports add nothing to a complete classification", "[slow]") {
  const Sandbox sandbox;
  require_done(sandbox.run("trigon classify 1^15 --save --format none"));
  CHECK(sandbox.run("trigon catalog list").out == "1^15: 80 designs, completely classified\n");
  CHECK(sandbox.run("trigon find 1^15 --count 300 --format blocks | trigon catalog add -").out ==
        "Saved nothing new; 300 were there already.\n");
}

}  // namespace trigon::test
