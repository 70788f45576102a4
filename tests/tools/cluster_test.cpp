// What a cluster adds: disks without locks, and a limit on the size of a job array.

#include <fmt/core.h>
#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {
namespace {

void require_works_without_locks(std::string_view cause, std::string_view script) {
  const Outcome outcome =
      Sandbox().run(fmt::format("set -e; cc -shared -fPIC -DCAUSE={} '{}' -o no_locks.so -ldl; task='{}'\n"
                                "export LD_PRELOAD=$PWD/no_locks.so\n{}",
                                cause, source_path("tests/fixtures/no_locks.c").string(),
                                source_path("tools/cluster/shard.sbatch").string(), script));
  INFO(outcome.out << outcome.err);
  REQUIRE(outcome.status == 0);
}

}  // namespace

TEST_CASE("a job runs, is killed, resumes and merges on a disk without locks", "[slow]") {
  require_works_without_locks(GENERATE("ENOSYS", "ENOLCK"), R"(
    trigon find 1^25 --count 100000000 --save --format none --catalog killed & job=$!
    # Stopped, it is seen to hold the lock when it is killed.
    until kill -STOP $job && sleep 0.05 && [[ -s killed-lock ]]; do kill -CONT $job; sleep 0.01; done
    kill -KILL $job; wait $job || true
    timeout 25 trigon find 1^7 --save --catalog killed
    trigon catalog check --catalog killed
    for i in 0 1; do SHARD=$i timeout 25 "$task" 2 out classify 1^15 --save; done
    timeout 25 trigon catalog merge out/*.sqlite --catalog all
    trigon catalog list --catalog all | grep '80 designs, completely classified'
    [[ -z $(find . -name '*-lock*') ]])");
}

TEST_CASE("writers share a catalog on a disk without locks", "[slow]") {
  require_works_without_locks("ENOLCK", R"(
    for i in 1 2 3; do
      (for j in 1 2 3 4; do trigon find 1^21 --count 100 --seed $i$j --save --format none; done) &
      jobs[i]=$!
    done
    for job in "${jobs[@]}"; do wait $job; done
    trigon catalog check
    [[ $(trigon catalog list) == '1^21: 1200 designs' ]])");
}

TEST_CASE("a lock from another machine is respected, and taken over once it lapses", "[long]") {
  require_works_without_locks("ENOLCK", R"(
    echo 'trigon lock elsewhere 1' >c-lock
    trigon find 1^7 --save --catalog c --timeout 2 && exit 1
    timeout 60 trigon find 1^7 --save --catalog c)");
}

TEST_CASE("the Slurm script submits more shards than one array holds", "[slow]") {
  const Sandbox sandbox;
  // These stand in for Slurm. Each task writes down the shard that it would run.
  sandbox.write("scontrol", "#!/bin/sh\necho 'MaxArraySize            = 1001'\n");
  sandbox.write("sbatch", R"(#!/bin/bash
    [[ $1 == --time=5 && $2 =~ ^--array=0-([0-9]+)$ ]] && ((BASH_REMATCH[1] < 1001)) || exit 1
    for i in 0 "${BASH_REMATCH[1]}"; do SLURM_ARRAY_TASK_ID=$i "${@:3}"; done)");
  sandbox.write("program", "#!/bin/sh\necho \"$4\"\n");
  const Outcome outcome = sandbox.run(
      fmt::format("chmod +x *; PATH=$PWD:$PATH TRIGON=program '{}' --submit --time=5 2500 out classify 8^3",
                  source_path("tools/cluster/shard.sbatch").string()));
  INFO(outcome.err);
  CHECK(outcome.out == "0/2500\n1000/2500\n1001/2500\n2001/2500\n2002/2500\n2499/2500\n");
}

}  // namespace trigon::test
