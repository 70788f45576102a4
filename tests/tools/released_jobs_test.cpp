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
       {"generators", "classify 1^15 --automorphism '(0 1 2 3 4)(5 6 7 8 9)(10 11 12 13 14)'",
        R"("classes":3,)"},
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
