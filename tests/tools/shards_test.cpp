#include <fmt/core.h>
#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {

TEST_CASE("join refuses shards that are not the whole of one job") {
  const Sandbox sandbox;
  REQUIRE(sandbox
              .run(R"(for i in 0 1 2; do trigon classify "6 4 2^3" --shard $i/3 --json -o $i || exit; done
                         trigon classify 2^6 --shard 2/3 --json -o other
                         trigon classify "6 4 2^3" --shard 2/4 --json -o finer
                         trigon classify "6 4 2^3" --json -o whole)")
              .status == 0);
  CHECK(sandbox.run("trigon join 2 0 1 --json").lines().back() ==
        R"({"kind":"summary","complete":true,"classes":23,"labelled":"11612160","type":"6^1 4^1 2^3"})");
  const std::vector<std::pair<const char*, const char*>> refusals = {
      {"trigon join 0 2", "missing 1 of the 3 shards: 1"},
      {"trigon join 0 1 1 2", "shard 1/3 is repeated"},
      {"trigon join 0 1 other", "mismatched"},
      {"trigon join 0 1 finer", "mismatched"},
      {"trigon join 0 1 absent", "cannot read absent"},
      {"head -n -1 whole >bad; trigon join bad", "does not end with a JSON summary"},
      {"sed 1d whole >bad; trigon join bad", "lists 22 results, but its summary counts 23"},
      {"sed 's/\"complete\":true/\"complete\":false/' whole >bad; trigon join bad", "stopped before its end"},
      {"sed 's/\"expected\":\"/&1/' whole >bad; trigon join bad", "double count fails"},
      {"sed '1s/\"automorphisms\":\"/&1/' whole >bad; trigon join bad", "do not add up"}};
  for (const auto& [script, cause] : refusals) {
    CAPTURE(script);
    const Outcome outcome = sandbox.run(script);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Catch::Contains(cause));
  }
}

TEST_CASE("a checkpoint of another job, or another file, is refused and left alone") {
  const Sandbox sandbox;
  REQUIRE(sandbox.run("trigon census --max-points 12 --checkpoint state").status == 0);
  sandbox.write("notes", "mine\n");
  const std::string state = sandbox.read("state");
  CHECK_THAT(sandbox.run("trigon census --max-points 13 --checkpoint state").err,
             Catch::Contains("another job"));
  CHECK_THAT(sandbox.run("trigon census --max-points 12 --checkpoint notes").err,
             Catch::Contains("not a checkpoint"));
  CHECK(sandbox.read("state") == state);
  CHECK(sandbox.read("notes") == "mine\n");
  CHECK(sandbox.run("trigon census --max-points 12 --checkpoint state").out ==
        sandbox.run("trigon census --max-points 12").out);
  CHECK_THAT(sandbox.run(": >state.results; trigon census --max-points 12 --checkpoint state").err,
             Catch::Contains("has lost results"));
}

TEST_CASE("shards under GNU parallel, one killed and resumed, join to the result of one run", "[slow]") {
  const char* job = GENERATE("classify '5 3^4'", "classify 1^39 --symmetry cyclic", "census --max-points 50",
                             "catalog grow --max-points 40");
  CAPTURE(job);
  const Sandbox sandbox;
  // The first try is cut short in good order, so it leaves a state part of the way. The second is killed.
  const Outcome outcome = sandbox.run(fmt::format(R"(set -e
      task='{0}'
      SHARD=1 "$task" 3 shards {1} --timeout 0.05 || true
      SHARD=1 timeout -s KILL 0.05 "$task" 3 shards {1} || true
      parallel --will-cite -q env SHARD={{}} "$task" 3 shards {1} ::: 0 1 2
      trigon join shards/*.json --json >joined
      trigon {1} --json >single
      if [[ -e shards/0.sqlite ]]; then
        trigon catalog merge shards/*.sqlite --catalog merged
        cmp <(trigon catalog list --catalog merged | sort) <(trigon catalog list | sort)
      else
        cmp <(head -n -1 joined | sort) <(head -n -1 single | sort)
      fi
      totals() {{ tail -n 1 "$1" | grep -oE '[a-z]+":"?[0-9]+' | grep -E 'classes|labelled|admissible|exists|none'; }}
      cmp <(totals joined) <(totals single))",
                                                  source_path("tools/cluster/shard.sbatch").string(), job));
  INFO(outcome.out << outcome.err);
  CHECK(outcome.status == 0);
}

}  // namespace trigon::test
