#include <catch2/catch.hpp>

#include <trigon/error.hpp>
#include <trigon/permutation.hpp>
#include <trigon/verify_general.hpp>

#include "support/general_oracle.hpp"

namespace trigon::test {

TEST_CASE("a graph that is a type is seen to be one") {
  const Host square(4, {{0, 1}, {2, 1}, {2, 3}, {0, 3}, {1, 0}, {1, 2}, {3, 2}, {3, 0}}, 3);
  CHECK(square.edges().size() == 4);
  CHECK(square.pairs() == 24);
  CHECK(square.degree(0) == 12);
  CHECK(square.simplified() == Host(Groups({{0, 2}, {1, 3}}), 6));
  CHECK(Host(4, {{0, 1}, {1, 2}, {2, 3}}).simplified().groups() == nullptr);
  CHECK(Host(3, {{0, 1, 2}, {1, 2}, {0, 2}}).simplified().groups() == nullptr);
  CHECK_THROWS_WITH(Host(3, {{1, 1}}), Catch::Contains("loop"));
  CHECK_THROWS_WITH(Host(3, {{1, 3}}), Catch::Contains("out of range"));
  CHECK_THROWS_WITH(Host(GroupType::parse("1^7"), 0), Catch::Contains("index"));
}

TEST_CASE("the general verifier names each fault") {
  GeneralDesign design{ask("1^4", 3, 2), BlockList(3, {3, 2, 1, 0, 1, 2, 0, 1, 3, 0, 2, 3})};
  CHECK(verify_design(design).valid());
  design.question.automorphisms = {parse_cycles("(0 1 2 3)", 4)};
  design.blocks.push_back({0, 1, 2});
  design.blocks.push_back({0, 1, 1});
  design.question.simple = true;
  design.question.containing = BlockList(3, {1, 2, 3, 1, 2, 3});
  design.bound = 4;
  CHECK(verify_design(design).describe() ==
        std::vector<std::string>{"1 block of the wrong size, or with a point twice or out of range: 0-1-1",
                                 "1 block repeated: 0-1-2", "3 pairs in too many blocks: 0-1 0-2 1-2",
                                 "1 given block missing: 1-2-3", "it lacks 1 of the prescribed automorphisms",
                                 "its own number of blocks contradicts its bound"});
  const BlockList inside(3, {0, 1, 2, 0, 2, 3, 1, 2, 3});
  CHECK(verify_design({ask("2 1 1", 3, 1, Role::covering), inside}).pairs_outside_host.count == 1);
  CHECK(verify_design({ask("1^4", 3, 1, Role::covering), inside}).valid());
  CHECK(verify_design({ask("1^4", 3, 2, Role::packing), inside}).valid());
  CHECK(verify_design({ask("1^4", 3, 2), inside}).pairs_too_seldom.count == 3);
  CHECK_THROWS_AS(require_answers({ask("1^4", 4), inside}), InternalError);
}

TEST_CASE("general certificates hold only where they are true") {
  const auto holds = [](const Question& question, const Certificate& certificate) {
    return verify_verdict({question, Status::none, certificate}).validity == Validity::valid;
  };
  CHECK(holds(ask("1^9", 4), {Rule::parity}));
  CHECK_FALSE(holds(ask("1^9", 4, 3), {Rule::parity}));
  CHECK_FALSE(holds(ask("1^9", 4, 1, Role::packing), {Rule::parity}));
  CHECK(holds(ask("1^7", 4), {Rule::divisibility}));
  CHECK_FALSE(holds(ask("1^7", 4, 2), {Rule::divisibility}));
  const Certificate by_size{Rule::weights, {{1, 1, 1}, {7, 1, -1}}};
  CHECK(holds(ask("7 1^9", 4), by_size));
  CHECK_FALSE(holds(ask("7 1^15", 4), by_size));
  CHECK_FALSE(holds(ask("7 1^9", 4, 1, Role::covering), by_size));
  CHECK(holds(ask("2^4", 4), {Rule::exhaustion}));
  CHECK_FALSE(holds(ask("3^4", 4), {Rule::exhaustion}));
  const Question tailed{Host(4, {{0, 1}, {1, 2}, {0, 2}, {2, 3}}), 3, Role::covering};
  CHECK(holds(tailed, {Rule::weights, {{0, 1, -1}}, {0, 0, 0, 1}}));
  CHECK_FALSE(holds(tailed, {Rule::weights, {{0, 1, -1}}, {1, 0, 0, 0}}));
}

TEST_CASE("counting gives the packing and covering numbers of triples") {
  for (std::int64_t v = 3; v <= 60; ++v) {
    for (int index = 1; index <= 6; ++index) {
      CAPTURE(v, index);
      const std::string type = "1^" + std::to_string(v);
      const std::int64_t degree = index * (v - 1);
      const bool awkward = v % 3 == 2 && degree % 2 == 0;
      CHECK(block_bound(ask(type, 3, index, Role::packing)) ==
            v * (degree / 2) / 3 - (awkward && index % 3 == 1));
      CHECK(block_bound(ask(type, 3, index, Role::covering)) ==
            (v * ((degree + 1) / 2) + 2) / 3 + (awkward && index % 3 == 2));
    }
  }
}

TEST_CASE("bounds and exhaustion agree with brute force") {
  support::Random random(12);
  for (int trial = 0; trial < 300; ++trial) {
    const Question question = random_question(random);
    CAPTURE(spell_out(question));
    const std::vector<BlockList> answers = all_answers(question);
    CHECK(verify_verdict({question, Status::none, Certificate{}}).validity ==
          (answers.empty() ? Validity::valid : Validity::invalid));
    if (answers.empty() || question.role == Role::decomposition) continue;
    const auto best = static_cast<std::int64_t>(answers[0].size());
    CHECK(verify_bound(question, best).validity == Validity::valid);
    CHECK(verify_bound(question, question.role == Role::packing ? best - 1 : best + 1).validity ==
          Validity::invalid);
  }
}

}  // namespace trigon::test
