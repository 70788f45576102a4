// The shard files and checkpoints in tests/fixtures/jobs-v1 were written by the first release.

#include <fmt/core.h>
#include <catch2/catch.hpp>

#include <trigon/jobs.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {
namespace {

void copy_released_jobs(const Sandbox& sandbox) {
  std::filesystem::copy(source_path("tests/fixtures/jobs-v1"), sandbox.path(""));
}

}  // namespace

TEST_CASE("shards of the first release join with each other, and with new ones") {
  const auto [name, job, totals] = GENERATE(table<std::string, std::string, std::string>(
      {{"classify", "classify '6 4 2^3'", R"("classes":23,)"},
       {"totals", "classify '6 4 2^3' --summary-only", R"("classes":23,)"},
       {"census", "census --max-points 14", R"("unknown":0})"},
       {"grow", "catalog grow --max-points 14", R"("unknown":0})"}}));
  CAPTURE(name);
  const Sandbox sandbox;
  copy_released_jobs(sandbox);
  const Outcome old = sandbox.run(fmt::format("trigon join {0}-0.json {0}-1.json --json | tail -n 1", name));
  CHECK(old.status == 0);
  CHECK_THAT(old.out, Catch::Contains(totals));
  REQUIRE(sandbox.run(fmt::format("trigon {} --shard 1/2 --json -o new", job)).status == 0);
  CHECK(sandbox.run("tail -n 1 new").out == sandbox.run("tail -n 1 " + name + "-1.json").out);
  CHECK(sandbox.run("trigon join new " + name + "-0.json --json | tail -n 1").out == old.out);
}

TEST_CASE("shards of the first release under a group join with each other, and not with new ones") {
  const Sandbox sandbox;
  copy_released_jobs(sandbox);
  CHECK_THAT(sandbox.run("trigon join generators-?.json --format none").out,
             Catch::Contains("3 classes of type 1^15, 700 labelled"));
  const Outcome mixed = sandbox.run(R"(
      trigon classify 1^15 --automorphism '(0 ... 4)(5 ... 9)(10 ... 14)' --shard 1/2 --json -o new
      trigon join new generators-0.json)");
  CHECK(mixed.status == 2);
  CHECK_THAT(mixed.err, Catch::Contains("versions 1 and 2 of the search"));
}

TEST_CASE("a shard under a group that the first release began still fits its other shards") {
  const auto [name, job, other, totals] = GENERATE(table<std::string, std::string, std::string, std::string>(
      {{"cyclic", "1^25 --symmetry cyclic --shard 0/2", "cyclic-1.json", R"("classes":12,"labelled":"240")"},
       {"large",
        "1^73 --automorphism '(0 1 ... 72)' --automorphism '(1 2 4 8 16 32 64 55 37)(3 6 12 24 48 23 46 19 "
        "38)"
        "(5 10 20 40 7 14 28 56 39)(9 18 36 72 71 69 65 57 41)(11 22 44 15 30 60 47 21 42)"
        "(13 26 52 31 62 51 29 58 43)(17 34 68 63 53 33 66 59 45)(25 50 27 54 35 70 67 61 49)' "
        "--shard 1/2 --summary-only",
        "large-0.json", R"("classes":12,"labelled":"96")"}}));
  CAPTURE(name);
  const Sandbox sandbox;
  copy_released_jobs(sandbox);
  const Outcome joined = sandbox.run(fmt::format(
      "trigon classify {} --json --checkpoint {}.checkpoint -o new && trigon join new {} --json | tail -n 1",
      job, name, other));
  CHECK_THAT(joined.err, Catch::Contains("resuming"));
  CHECK_THAT(joined.out, Catch::Contains(totals));
}

TEST_CASE("a search past 64 points that the first release began goes on as it was") {
  const Sandbox sandbox;
  copy_released_jobs(sandbox);
  const Outcome outcome =
      sandbox.run("trigon classify 1^69 --summary-only --timeout 0.05 --checkpoint endless.checkpoint");
  CHECK(outcome.status == 3);
  CHECK(std::stoi(outcome.out) >= 1004);
  CHECK_THAT(sandbox.read("endless.checkpoint"),
             Catch::Contains(R"("version":1,)") && Catch::Contains("\n1 0 "));
}

TEST_CASE("checkpoints of the first release are resumed") {
  const auto [name, job] = GENERATE(table<std::string, std::string>(
      {{"classify", "classify 1^13 --json"},
       {"options", "classify 1^13 --automorphism '(0 1 2 3 4 5 6 7 8 9 10 11 12)' --summary-only --save"},
       {"census", "census --max-points 50 --format none"}}));
  CAPTURE(name);
  const Sandbox sandbox;
  copy_released_jobs(sandbox);
  const Outcome resumed = sandbox.run(fmt::format("trigon {} --checkpoint {}.checkpoint", job, name));
  CHECK(resumed.status == 0);
  CHECK_THAT(resumed.err, Catch::Contains("resuming"));
  CHECK(resumed.out == sandbox.run("trigon " + job).out);
}

TEST_CASE("a further option makes another job, and is read back") {
  const std::string path = source_path("tests/fixtures/jobs-v1/census-0.json").string();
  jobs::Summary summary = jobs::read_summary(path);
  const jobs::Identity plain = summary.job.value();
  summary.job->set("block_size", 4).set("graph", "digest");
  const Sandbox sandbox;
  sandbox.write("shard", jobs::to_json(summary).to_string());
  const jobs::Identity back = jobs::read_summary(sandbox.path("shard").string()).job.value();
  CHECK(back.same_job(*summary.job));
  CHECK_FALSE(back.same_job(plain));
  CHECK(back.integer("block_size") == 4);
  CHECK(back.text("graph") == "digest");
  CHECK_FALSE(plain.integer("block_size"));
  CHECK(jobs::checkpoint_job(back, false, Format::json) != jobs::checkpoint_job(plain, false, Format::json));
}

}  // namespace trigon::test
