#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {

using Catch::Contains;

TEST_CASE("isomorphs: uniq keeps the first of each class, of any types") {
  const Sandbox box;
  const Outcome outcome = box.run(R"(
    trigon find 1^9 --count 3 --json > a.json; trigon find 2^4 --count 3 --json > b.json
    trigon uniq a.json - a.json --json < b.json > kept.json
    cmp <(trigon convert kept.json --format blocks) <(head -qn1 a.json b.json | trigon convert - --format blocks)
    cat kept.json)");
  REQUIRE(outcome.lines().size() == 2);
  CHECK_THAT(outcome.lines()[0], Contains(R"("automorphisms":"432")"));
  CHECK_THAT(outcome.lines()[1], Contains(R"("automorphisms":"48")"));
  CHECK_THAT(outcome.err, Contains("kept 2 of 9 designs") && !Contains("cmp"));
}

TEST_CASE("isomorphs: iso gives a map, or a definite no") {
  const Sandbox box;
  box.write("letters.txt", "a b d\nb c e\nc d f\nd e g\ne f a\nf g b\ng a c\n");
  const Outcome same = box.run("trigon find 1^7 --json > a.json && trigon iso a.json letters.txt --json");
  CHECK(same.status == 0);
  CHECK_THAT(same.out, Catch::StartsWith(R"({"kind":"isomorphism","map":[)"));
  CHECK_THAT(box.run("trigon iso letters.txt a.json").out, Contains(" a->"));
  CHECK(box.run("trigon classify 1^13 --json | trigon iso - -").status == 1);
  CHECK(box.run("trigon find 1^9 | trigon iso - a.json").status == 1);
  CHECK(box.run("trigon find 1^9 | trigon iso - -").status == 2);
}

TEST_CASE("isomorphs: count and classify say only what they established") {
  const Sandbox box;
  CHECK_THAT(box.run("echo 0 1 2 | trigon count 1^7 --containing - --json").out,
             Contains(R"("labelled":"6")"));
  const Outcome none = box.run("trigon classify 1^9 --automorphism '(0 1 ... 8)'");
  CHECK(none.status == 1);
  CHECK_THAT(none.out, Contains("0 classes") && Contains("with the given automorphisms"));
  CHECK(box.run("trigon classify 1^7 --shard 0/50 && trigon classify 1^7 --shard 1/50").status == 0);
  CHECK(box.run("trigon classify 2^3 --automorphism '(1 2)'").status == 2);
  for (const char* command : {"classify", "count"}) {
    const Outcome cut = box.run(std::string("trigon ") + command + " 1^19 --timeout 0.05 --json | tail -1");
    CHECK(cut.status == 3);
    CHECK_THAT(cut.out, Contains(R"("complete":false)"));
  }
}

TEST_CASE("isomorphs: classify saves its classes") {
  const Outcome outcome = Sandbox().run(
      "trigon classify 2^6 --save --checkpoint state --summary-only --json && trigon catalog list --json");
  CHECK(outcome.status == 0);
  REQUIRE(outcome.lines().size() == 2);
  CHECK_THAT(outcome.lines()[0], Contains(R"("listed":false)"));
  CHECK_THAT(outcome.lines()[1], Contains(R"("designs":5)"));
}

TEST_CASE("isomorphs: shards of 5 3^4, one killed and resumed, join to the classes of one run", "[slow]") {
  // Nothing reads the pipe at first, so the run is still under way when it has had time to save a state.
  const Outcome outcome = Sandbox().run(R"(set -e
    shard() { exec trigon classify "5 3^4" --shard $1/3 --checkpoint state$1 --json --threads 2; }
    (shard 0) > 0.json; (shard 2) > 2.json
    mkfifo pipe
    (shard 1) > pipe & run=$!
    exec 3< pipe
    sleep 1.2
    head -n 2000 <&3 > /dev/null
    kill -9 $run; wait $run || true
    sed -n 3p state1 | awk '{ exit !($3 > 0 && $3 < 4000) }'
    (shard 1) > 1.json
    trigon join 0.json 1.json 2.json --json > joined.json
    cmp <(grep design joined.json | sort) <(trigon classify "5 3^4" --json | grep design | sort)
    tail -1 joined.json)");
  INFO(outcome.err);
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, Contains(R"("classes":24825,"labelled":"90457896960")"));
}

}  // namespace trigon::test
