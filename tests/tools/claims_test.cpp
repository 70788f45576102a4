// A claim is checked, or it is counted as unchecked.

#include <fmt/core.h>
#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {

TEST_CASE("a faulty record in a file with a long name is refused cleanly") {
  const Sandbox sandbox;
  sandbox.write(
      "a-name-too-long-for-a-short-string.json",
      GENERATE(
          R"({"kind":"verdict","type":"1^5","status":"maybe"})",
          R"({"kind":"grooming","topology":"path","nodes":2,"factor":2,"wavelengths":[[[0,1]]],"names":7})"));
  const Outcome outcome = sandbox.run("trigon verify a-name-too-long-for-a-short-string.json");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Catch::Contains("short-string.json: line 1"));
}

TEST_CASE("a grooming passes as an arrangement only of a type whose design it holds") {
  const auto [command, type, cause] = GENERATE(
      table<std::string, std::string, std::string>({{"groom 13", "9 1^4", "not whole blocks"},
                                                    {"groom 17", "1^17", "not whole blocks"},
                                                    {"groom 7", "1^9", "the type has 9 points"},
                                                    {"groom 7 --factor 3 --effort 0", "1^7", "at factor 2"},
                                                    {"groom 7 --ring --effort 0", "7", "on the path"},
                                                    {"groom 3 --requests <(echo 0 1)", "3", "all-to-all"}}));
  CAPTURE(command, type);
  const Sandbox sandbox;
  REQUIRE(sandbox
              .run(fmt::format(R"(trigon {} --json --catalog other | sed 's/^{{/{{"type":"{}",/' >forged)",
                               command, type))
              .status == 0);
  const Outcome verified = sandbox.run("trigon verify forged");
  CHECK(verified.status == 1);
  CHECK_THAT(verified.out, Catch::Contains("not an arrangement of type") && Catch::Contains(cause));
  CHECK(sandbox.run("trigon catalog add forged").status == 1);
  CHECK(sandbox.run("trigon convert forged --json").status == 2);
  CHECK(sandbox.run("trigon catalog list").out.empty());
}

TEST_CASE("false arrangements that an earlier release stored are found, withheld and left behind") {
  // It holds true arrangements of 1^7 and 3^3, and false ones of 3^3 and of 9 1^4.
  const Sandbox sandbox;
  std::filesystem::copy_file(source_path("tests/fixtures/false-arrangements-v1.sqlite"), sandbox.path("old"));
  const Outcome checked = sandbox.run("trigon catalog check --catalog old");
  CHECK(checked.status == 1);
  CHECK_THAT(checked.out,
             Catch::Contains("not an arrangement of type 9^1 1^4") && Catch::Contains("2 faults"));
  const Outcome withheld = sandbox.run("trigon catalog get '9 1^4' --arrangement --catalog old");
  CHECK(withheld.status == 2);
  CHECK(withheld.out.empty());
  CHECK(sandbox.run("trigon catalog get 3^3 --arrangement --json --catalog old | trigon verify -").status ==
        0);
  const Outcome merged = sandbox.run("trigon catalog merge old --json");
  CHECK(merged.status == 1);
  CHECK(merged.out == "{\"kind\":\"summary\",\"complete\":false,\"added\":2,\"known\":0,\"left\":2}\n");
  CHECK(sandbox.run("trigon catalog check").status == 0);
}

TEST_CASE("verify counts each claim that it does not check, in JSON and in text") {
  const std::string poor = R"(echo '{"nodes":3,"factor":2,"wavelengths":[[[0,1]],[[1,2]],[[0,2]]],)";
  const auto [source, count, names] = GENERATE_COPY(table<std::string, int, std::string>(
      {{"trigon find 1^7 --json", 0, ""},
       {"trigon arrange 4^3 --json; true", 0, ""},
       {"trigon groom 17 --json", 0, ""},
       {"trigon classify 1^13 --json", 2, "automorphisms"},
       {"trigon classify 1^7 | sed s/168/167/", 1, "automorphisms"},
       {poor + R"("lower_bound":3}')", 0, ""},
       {poor + R"("optimal":true}')", 1, "optimal"},
       {poor + R"("lower_bound":6,"optimal":true}')", 2, "lower_bound, optimal"},
       {"trigon exists 1^7 --json; trigon exists 1^8 --json; true", 1, ""}}));
  CAPTURE(source);
  const Sandbox sandbox;
  REQUIRE(sandbox.run("(" + source + ") >file").status == 0);
  const Outcome json = sandbox.run("trigon verify file --json");
  CHECK(json.status == 0);
  CHECK_THAT(json.out, Catch::EndsWith(fmt::format("\"unchecked\":{}}}\n", count)));
  const std::string text = sandbox.run("trigon verify file").out;
  CHECK((text.find("not checked") != std::string::npos) == (count > 0));
  if (!names.empty()) CHECK_THAT(text, Catch::Contains("not checked: " + names));
}

TEST_CASE("join calls a list complete only if it has each result once") {
  const Sandbox sandbox;
  REQUIRE(sandbox
              .run(R"(set -e; for i in 0 1; do
                        trigon classify "6 4 2^3" --shard $i/2 --json -o list$i
                        trigon classify "6 4 2^3" --shard $i/2 --json -o totals$i --summary-only
                        trigon census --max-points 14 --shard $i/2 --json -o census$i
                      done)")
              .status == 0);
  // Puts a record of the first file in the place of another in the second, both of which match a pattern.
  const std::string swap_in = R"(swap_in() {
      grep -m 1 "$3" "$1" | eval "${4:-cat}" >copy
      sed "$(grep -n "$3" "$2" | tail -n 1 | cut -d : -f 1) { r copy
           d }" "$2" >bad
    }
    )";
  const std::vector<std::pair<std::string, const char*>> refusals = {
      {"trigon join list0 totals1 --json", "--summary-only"},
      {R"(swap_in list1 list1 'isms":"2"'; trigon join list0 bad)", "repeats the isomorphism class"},
      {R"(swap_in list0 list1 'isms":"2"'; trigon join list0 bad --format none)",
       "repeats the isomorphism class"},
      {R"(swap_in list0 list1 'isms":"2"' "sed -E 's/\[0,([0-9]+,[0-9]+\])/[x,\1/g; s/\[1,/[0,/g; s/\[x,/[1,/g'"
          trigon join list0 bad)",
       "repeats the isomorphism class"},
      {R"(swap_in census0 census1 'status":"exists'; trigon join census0 bad)", "repeats the type"},
      {R"(swap_in <(trigon exists 1^15 --json) census1 'status":"exists'; trigon join census0 bad)",
       "not one that the census asks for"}};
  for (const auto& [script, cause] : refusals) {
    CAPTURE(script);
    const Outcome outcome = sandbox.run(swap_in + script);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Catch::Contains(cause));
  }
  CHECK_THAT(sandbox.run("trigon join list0 totals1 --format none").out, Catch::StartsWith("23 classes"));
  CHECK_THAT(sandbox.run("trigon join totals0 totals1 --json").out, Catch::Contains(R"("listed":false)"));
}

}  // namespace trigon::test
