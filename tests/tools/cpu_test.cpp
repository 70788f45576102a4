#include <string>

#include <fmt/core.h>
#include <catch2/catch.hpp>

#include "support/instruction_sets.hpp"
#include "support/sandbox.hpp"

namespace trigon::test {
namespace {

/// Between them, these commands reach every kernel.
void compare_output_with_baseline(const char* cap) {
  const Sandbox sandbox;
  for (const char* command : {"find 1^99 --seed 3", "find '7 3^10' --seed 4", "find 1^16 --index 2",
                              "find 1^13 --block-size 4", "count '4^3 2' --no-symmetry", "count 1^13",
                              "classify '6 4 2^3'", "classify 6^3", "classify 1^7 --index 2"}) {
    INFO(command);
    const Outcome plain = sandbox.run(fmt::format("TRIGON_CPU=baseline trigon {}", command));
    const Outcome tuned = sandbox.run(fmt::format("TRIGON_CPU={} trigon {}", cap, command));
    CHECK(plain.status == 0);
    CHECK(tuned.status == 0);
    CHECK_FALSE(plain.out.empty());
    CHECK(tuned.out == plain.out);
  }
}

}  // namespace

TEST_CASE("a cap on the instructions lasts as long as it lives, and never passes the processor") {
  const InstructionSet before = support::instruction_set();
  {
    const support::InstructionCap low(InstructionSet::baseline);
    CHECK(kernel_instruction_set() == InstructionSet::baseline);
    {
      const support::InstructionCap high(InstructionSet::avx512);
      CHECK(support::instruction_set() == support::processor_instruction_set());
    }
    CHECK(support::instruction_set() == InstructionSet::baseline);
  }
  CHECK(support::instruction_set() == before);
}

TEST_CASE("TRIGON_CPU may be in any case, empty, or above the processor") {
  const Sandbox sandbox;
  for (const char* cap : {"", "BaseLine", "AVX2", "avx512"}) {
    INFO(cap);
    const Outcome outcome = sandbox.run(fmt::format("TRIGON_CPU={} trigon count 1^9", cap));
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.out, Catch::Contains("840"));
  }
}

TEST_CASE("a bad TRIGON_CPU is refused before any file is touched") {
  const Sandbox sandbox;
  sandbox.write("kept", "earlier work");
  const Outcome outcome = sandbox.run("TRIGON_CPU=sse9 trigon exists 1^7 -o kept");
  CHECK(outcome.status == 2);
  CHECK(outcome.err == "trigon: TRIGON_CPU is \"sse9\", but must be baseline, avx2 or avx512\n");
  CHECK(sandbox.read("kept") == "earlier work");
}

TEST_CASE("commands print the same with AVX2 as without", "[slow]") {
  if (can_run(InstructionSet::avx2)) compare_output_with_baseline("avx2");
}

TEST_CASE("commands print the same with AVX-512 as without", "[slow]") {
  if (can_run(InstructionSet::avx512)) compare_output_with_baseline("avx512");
}

}  // namespace trigon::test
