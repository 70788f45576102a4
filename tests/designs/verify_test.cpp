#include <catch2/catch.hpp>

#include <trigon/error.hpp>
#include <trigon/permutation.hpp>
#include <trigon/verify.hpp>

#include "support/constructions.hpp"

namespace trigon::test {
namespace {

Validity weights_prove(const char* type, std::vector<PairWeight> weights) {
  return verify(Verdict{GroupType::parse(type), Status::none, Certificate{Rule::weights, std::move(weights)}})
      .validity;
}

}  // namespace

TEST_CASE("the verifier names each kind of fault") {
  const Groups groups(GroupType::parse("2^3"));
  CHECK(verify(Design{groups, {{0, 2, 4}, {5, 3, 0}, {1, 2, 5}, {1, 3, 4}}}).valid());
  const DesignFaults faults = verify(Design{groups, {{0, 2, 4}, {0, 1, 2}, {3, 3, 4}, {1, 3, 6}}});
  CHECK(describe(faults) ==
        std::vector<std::string>{"2 blocks with a point twice or out of range: 3-3-4 1-3-6",
                                 "1 pair repeated: 0-2", "1 pair inside a group: 0-1",
                                 "8 pairs missing: 0-3 0-5 1-3 1-4 1-5 2-5 3-4 3-5",
                                 "2 points in no block: 3 5"});
}

TEST_CASE("the gate refuses a design that breaks its constraints") {
  const Design fano = projective_space(2);
  CHECK_NOTHROW(require_valid(fano, {{fano.blocks[3]}}));
  const Permutation swap = parse_cycles("(0 1)", 7);
  CHECK_THROWS_AS(require_valid(fano, {relabel(fano, swap).blocks}), InternalError);
  CHECK_THROWS_AS(require_valid(fano, {.automorphisms = {swap}}), InternalError);
}

TEST_CASE("weights are a proof only if no block is negative and the pairs together are") {
  CHECK(weights_prove("9 1^4", {{9, 1, -1}, {1, 1, 2}}) == Validity::valid);
  CHECK(weights_prove("9 1^4", {{1, 9, -1}, {1, 1, 2}}) == Validity::valid);
  CHECK(weights_prove("9 1^4", {{9, 1, -1}, {1, 1, 1}}) == Validity::invalid);
  CHECK(weights_prove("9 1^4", {}) == Validity::invalid);
  CHECK(weights_prove("3 1^4", {{3, 1, -1}, {1, 1, 2}}) == Validity::invalid);
  CHECK(weights_prove("3 1^4", {{3, 1, -1}, {1, 3, -1}, {1, 1, 2}}) == Validity::invalid);
  // Two groups of a size make no block of that size alone, and three do.
  CHECK(weights_prove("6^2", {{6, 6, -1}}) == Validity::valid);
  CHECK(weights_prove("6^3", {{6, 6, -1}}) == Validity::invalid);
  // These would pass if sums wrapped around at 64 bits.
  CHECK(weights_prove("1^7", {{1, 1, std::numeric_limits<std::int64_t>::max() / 8}}) == Validity::invalid);
  CHECK(weights_prove("1^7", {{1, 1, -(std::int64_t{1} << 62)}}) == Validity::invalid);
}

TEST_CASE("a false claim under any other rule is refused") {
  const Rule rule = GENERATE(Rule::parity, Rule::divisibility, Rule::exhaustion);
  CHECK(verify(Verdict{GroupType::parse("1^7"), Status::none, Certificate{rule}}).validity ==
        Validity::invalid);
  CHECK(verify(Verdict{GroupType::parse("1^8"), Status::none, Certificate{rule}}).validity ==
        Validity::valid);
}

TEST_CASE("cycles are read with spaces or commas, and bad ones are refused with the cause") {
  CHECK(parse_cycles("(0 1 2)(4,3)", 6) == Permutation{1, 2, 0, 4, 3, 5});
  CHECK(parse_cycles(" (0, 1, ..., 3) () ", 4) == Permutation{1, 2, 3, 0});
  const auto [text, cause] =
      GENERATE(table<const char*, const char*>({{"", "empty"},
                                                {"0 1", "expected \"(\""},
                                                {"(0 1", "missing"},
                                                {"(0 6)", "out of range"},
                                                {"(0 99999999999999999999)", "out of range"},
                                                {"(0 1)(1 2)", "twice"},
                                                {"(0 -1)", "expected a point"},
                                                {"(3 ... 1)", "upward"}}));
  CHECK_THROWS_WITH(parse_cycles(text, 6), Catch::Contains(cause));
}

TEST_CASE("a permutation that tears a group apart is refused") {
  const Groups groups(GroupType::parse("2^2 1^2"));
  CHECK_NOTHROW(require_preserves(parse_cycles("(0 2)(1 3)(4 5)", 6), groups));
  CHECK_THROWS_WITH(require_preserves(parse_cycles("(0 2)", 6), groups),
                    Catch::Contains("does not preserve"));
  CHECK_THROWS_WITH(require_preserves(parse_cycles("(0 4)(1 5)", 6), groups),
                    Catch::Contains("does not preserve"));
}

}  // namespace trigon::test
