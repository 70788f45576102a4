#include <filesystem>

#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {

TEST_CASE("the option --proof writes what verify checks, for the clauses that convert writes") {
  const std::string question =
      GENERATE("exists 1^9 --symmetry cyclic", "find 2^4 --block-size 4",
               "find 2^3 --containing <(echo 0 2 4; echo 1 3 5)", "exists 1^3 --index 2 --simple",
               "exists --graph <(printf '%s %s\\n' 0 1 1 2 2 3 3 4 4 5 5 0)");
  CAPTURE(question);
  const Sandbox sandbox;
  const Outcome search = sandbox.run("trigon " + question + " --proof p --json");
  CHECK(search.status == 1);
  CHECK_THAT(search.out, Catch::Contains(R"("checked":true)"));
  CHECK_THAT(sandbox.read("p"), Catch::StartsWith("c trigon proof 1\nc {"));
  const Outcome check = sandbox.run("trigon verify p --json");
  CHECK(check.status == 0);
  CHECK_THAT(check.out, Catch::Contains(R"("steps":)"));
  CHECK(sandbox.run("sed '$d' p | trigon verify -").status == 1);
  CHECK(sandbox.run("trigon convert p --format dimacs | cadical -q").status == 20);
}

TEST_CASE("the option --proof writes an arithmetic certificate as it is, and nothing for a design") {
  const Sandbox sandbox;
  const Outcome counted = sandbox.run("trigon exists '9 1^4' --proof p");
  CHECK(counted.status == 1);
  CHECK_THAT(counted.err, Catch::Contains("not LRAT"));
  CHECK(sandbox.run("trigon verify p").status == 0);
  const std::string before = sandbox.read("p");
  const Outcome found = sandbox.run("trigon find 1^7 --proof p");
  CHECK(found.status == 0);
  CHECK_THAT(found.err, Catch::Contains("no proof is written"));
  CHECK(sandbox.read("p") == before);
}

TEST_CASE("the option --proof is refused where it has no meaning, or would cost a file") {
  const Sandbox sandbox;
  sandbox.write("given", "0 1 2\n");
  REQUIRE(sandbox.run("trigon find 1^7 --save --catalog store").status == 0);
  for (const auto& [arguments, cause] : std::vector<std::pair<std::string, std::string>>{
           {"find 1^6 --packing --proof p", "packing"},
           {"count 1^7 --proof p", "--proof"},
           {"exists 1^6 --proof -", "of its own"},
           {"exists 1^6 --proof p -o ./p", "of its own"},
           {"exists 1^7 --containing given --proof given", "overwrite the input"},
           {"exists 1^6 --proof store", "catalog"},
           {"exists 1^6 --proof missing/p", "cannot write"}}) {
    CAPTURE(arguments);
    const Outcome outcome = sandbox.run("trigon " + arguments);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Catch::Contains(cause));
  }
  CHECK_FALSE(std::filesystem::exists(sandbox.path("p")));
  CHECK(sandbox.read("given") == "0 1 2\n");
  const Outcome full = sandbox.run("trigon exists 1^9 --symmetry cyclic --proof /dev/full -o verdict");
  CHECK(full.status == 2);
  CHECK_THAT(sandbox.read("verdict"), Catch::StartsWith("No 3-GDD"));
}

TEST_CASE("an exhaustion that the verifier cannot follow is marked, and its mark is not trusted", "[slow]") {
  const Sandbox sandbox;
  sandbox.write("p", "old");
  const Outcome late =
      sandbox.run("trigon exists 6^4 --block-size 4 --json --proof p --timeout 4 -o verdict");
  CHECK(late.status == 3);
  CHECK(sandbox.read("p") == "old");
  CHECK_THAT(sandbox.read("verdict"),
             Catch::Contains(R"("status":"none")") && Catch::Contains(R"("checked":false)"));
  const Outcome forged = sandbox.run("sed s/false/true/ verdict | trigon verify - --json --timeout 0.3");
  CHECK(forged.status == 3);
  CHECK_THAT(forged.out,
             Catch::Contains(R"("unchecked":["certificate"])") && Catch::Contains(R"("unchecked":1)"));
}

TEST_CASE("a false verdict that calls itself checked is invalid") {
  const Sandbox sandbox;
  sandbox.write(
      "claim",
      R"({"kind":"verdict","type":"1^7","status":"none","certificate":{"rule":"exhaustion"},"checked":true})");
  CHECK(sandbox.run("trigon verify claim").status == 1);
}

TEST_CASE("the catalog keeps a congruence under any labels, but none that rests on a group") {
  const Sandbox sandbox;
  // The edge 2-3 is in no triangle.
  sandbox.write("graph", R"({"kind":"verdict","points":4,"edges":[[0,1],[0,2],[1,2],[2,3]],"status":"none",)"
                         R"("certificate":{"rule":"congruence","modulus":4,"pair_weights":[[2,3,-1]]}})");
  sandbox.write("type", R"({"kind":"verdict","type":"1 3","status":"none",)"
                        R"("certificate":{"rule":"congruence","modulus":2,"pair_weights":[[0,1,1]]}})");
  REQUIRE(sandbox.run("trigon catalog add graph type").status == 0);
  for (const std::string question : {"--graph <(printf '%s %s\\n' 0 1 1 2 1 3 2 3)", "'1 3'", "'3 1'"}) {
    CAPTURE(question);
    const Outcome got = sandbox.run("trigon catalog get " + question + " --json -o got");
    CHECK(got.status == 1);
    CHECK_THAT(sandbox.read("got"), Catch::Contains("congruence") && Catch::Contains(R"("checked":true)"));
    CHECK(sandbox.run("trigon verify got").status == 0);
  }
  const Outcome constrained = sandbox.run(
      "trigon find 8^3 --automorphism '(0 1 ... 7)(8 9 ... 15)(16 17 ... 23)' --save --json -o group");
  CHECK(constrained.status == 1);
  CHECK_THAT(sandbox.read("group"), Catch::Contains("congruence"));
  CHECK(sandbox.run("trigon catalog add group").status == 2);
  CHECK_THAT(sandbox.run("trigon catalog list").out, !Catch::Contains("8^3"));
  CHECK(sandbox.run("trigon catalog check").status == 0);
}

}  // namespace trigon::test
