#include <set>

#include <catch2/catch.hpp>

#include <trigon/error.hpp>
#include <trigon/find.hpp>
#include <trigon/permutation.hpp>
#include <trigon/verify.hpp>

#include "support/constructions.hpp"
#include "support/random.hpp"

namespace trigon::test {
namespace {

struct Found {
  FindResult result;
  std::vector<Design> designs;
};

Found find_all(const FindParameters& parameters, int threads = 1) {
  Control control;
  control.set_threads(threads);
  std::vector<Design> designs;
  const auto keep = [&](Design&& design) {
    designs.push_back(std::move(design));
    return true;
  };
  FindResult result = find(parameters, keep, control);
  return {std::move(result), std::move(designs)};
}

void check_found(const FindParameters& parameters) {
  CAPTURE(parameters.type.to_string(), parameters.method, parameters.seed);
  const Found found = find_all(parameters);
  REQUIRE(found.designs.size() == parameters.count);
  for (const Design& design : found.designs) {
    CHECK(design.type() == parameters.type);
    CHECK(verify(design).valid());
    CHECK(std::is_sorted(design.blocks.begin(), design.blocks.end()));
  }
}

/// Blocks placed at random until `tries` triples have been tried.
Design random_partial_design(const GroupType& type, int tries, support::Random& random) {
  Design partial{Groups(type), {}};
  const auto point = [&] { return static_cast<int>(random.below(type.points())); };
  for (; tries > 0; --tries) {
    partial.blocks.push_back(make_block(point(), point(), point()));
    if (!verify(partial).valid_as_partial()) partial.blocks.pop_back();
  }
  return partial;
}

}  // namespace

TEST_CASE("each method finds designs of small types") {
  const Method method = GENERATE(Method::automatic, Method::climb, Method::backtrack);
  for (const char* type :
       {"1", "7", "1^3", "1^7", "2^3", "3^2 5 3^2", "2^3 8 2^3", "15 11 1^15", "7 1^8", "9^3"}) {
    check_found({.type = GroupType::parse(type), .count = 3, .method = method});
  }
}

TEST_CASE("the climb finishes on tight types for each of 100 seeds", "[slow]") {
  const char* type =
      GENERATE("15 11 1^15", "99 51 1^99", "99 51 1^105", "333 333 1^333", "40 8 2^20", "100^3");
  for (std::uint64_t seed = 1; seed <= 100; ++seed) {
    CAPTURE(type, seed);
    const Settlement settlement = settle(GroupType::parse(type), seed);
    REQUIRE(settlement.design);
    REQUIRE(verify(*settlement.design).valid());
  }
}

TEST_CASE("the climb gets out of the dead ends of large, nearly tight types", "[slow]") {
  const char* type = GENERATE("329 93 87^3 35^2", "392 134^3 36^2 14^3 10 2^2", "858 144^3 140^3 66 28^3");
  check_found({.type = GroupType::parse(type), .method = Method::climb});
}

TEST_CASE("a seed gives the same designs at any thread count") {
  const Method method = GENERATE(Method::climb, Method::backtrack);
  const FindParameters parameters{.type = GroupType::parse("5 3^4"),
                                  .count = method == Method::climb ? 400U : 6U,
                                  .method = method,
                                  .seed = 7};
  const Found alone = find_all(parameters, 1);
  CHECK(find_all(parameters, 2).designs == alone.designs);
  CHECK(find_all(parameters, 5).designs == alone.designs);
  CHECK(alone.designs[0] != alone.designs[1]);
  CHECK(find_all({.type = parameters.type, .method = method, .seed = 8}).designs[0] != alone.designs[0]);
}

TEST_CASE("a type with no design gets a certificate that the verifier accepts") {
  const auto [type, rule] = GENERATE(table<const char*, Rule>({{"1^6", Rule::parity},
                                                               {"1^5", Rule::divisibility},
                                                               {"6^2", Rule::weights},
                                                               {"9 1^4", Rule::weights},
                                                               {"7^2 3^2 1", Rule::weights},
                                                               {"27 7^4 1^6", Rule::weights},
                                                               {"10001 1^9990", Rule::weights}}));
  CAPTURE(type);
  const Settlement settlement = settle(GroupType::parse(type));
  REQUIRE(settlement.verdict.status == Status::none);
  CHECK_FALSE(settlement.design);
  CHECK(settlement.verdict.certificate->rule == rule);
  CHECK(verify(settlement.verdict).validity == Validity::valid);
  CHECK(refute(GroupType::parse(type)));
}

TEST_CASE("a type with dozens of group sizes is refuted through a coarser programme") {
  std::vector<int> sizes = {1098};
  for (int size = 6; size <= 162; size += 6) sizes.push_back(size / 3);
  while (!GroupType(sizes).admissible()) sizes.push_back(2);
  const Verdict verdict = settle(GroupType(sizes)).verdict;
  REQUIRE(verdict.status == Status::none);
  CHECK(verdict.certificate->rule == Rule::weights);
}

TEST_CASE("completing a partial design agrees with brute force") {
  const GroupType type = GroupType::parse(GENERATE("1^9", "4^3", "5^3", "2^6", "4 2^3"));
  support::Random random(type.points());
  std::set<bool> outcomes;
  for (int round = 0; round < 25; ++round) {
    Design partial = random_partial_design(type, 20 + 4 * round, random);
    bool completable = false;
    each_completion(partial, [&](const Design&) { completable = true; });
    outcomes.insert(completable);
    for (const Method method : {Method::automatic, Method::backtrack}) {
      const Found found = find_all({.type = type, .constraints = {partial.blocks}, .method = method});
      REQUIRE(found.result.verdict.status == (completable ? Status::exists : Status::none));
      if (completable) {
        sort_blocks(partial.blocks);
        CHECK(std::includes(found.designs[0].blocks.begin(), found.designs[0].blocks.end(),
                            partial.blocks.begin(), partial.blocks.end()));
      } else {
        CHECK(verify(found.result.verdict).validity == Validity::valid);
      }
    }
  }
  CHECK(outcomes.contains(false));
}

TEST_CASE("a triple system on u points embeds in one on v points only if v > 2u") {
  const Constraints subsystem{projective_space(3).blocks};
  check_found({.type = GroupType::parse("1^31"), .constraints = subsystem});
  Verdict verdict = find_all({.type = GroupType::parse("1^27"), .constraints = subsystem}).result.verdict;
  REQUIRE(verdict.status == Status::none);
  CHECK(verify(verdict).validity == Validity::valid);
  // The proof is no proof for the bare type.
  verdict.constraints = {};
  CHECK(verify(verdict).validity == Validity::invalid);
}

TEST_CASE("given blocks that clash are an error, not a no") {
  const auto with = [](std::vector<Block> blocks) {
    return find_all({.type = GroupType::parse("2^4"), .constraints = {std::move(blocks)}});
  };
  CHECK_THROWS_WITH(with({{0, 2, 4}, {0, 2, 6}}), Catch::Contains("repeated: 0-2"));
  CHECK_THROWS_WITH(with({{0, 1, 4}}), Catch::Contains("inside a group: 0-1"));
  CHECK_THROWS_WITH(with({{0, 2, 8}}), Catch::Contains("out of range"));
}

TEST_CASE("a prescribed automorphism is kept, short orbits and fixed points included") {
  const auto [type, cycles, status] =
      GENERATE(table<const char*, const char*, Status>({{"1^13", "(0 ... 12)", Status::exists},
                                                        {"1^15", "(0 ... 14)", Status::exists},
                                                        {"1^9", "(0 ... 8)", Status::none},
                                                        {"1^9", "(0 ... 7)", Status::exists},
                                                        {"1^7", "(0 1)", Status::none},
                                                        {"1^7", "(0 1)(2 3)", Status::exists},
                                                        {"4^3", "(0 ... 3)(4 ... 7)(8 ... 11)", Status::none},
                                                        {"3^3", "(0 3 6)(1 4 7)(2 5 8)", Status::exists}}));
  CAPTURE(type, cycles);
  const GroupType parsed = GroupType::parse(type);
  const Permutation map = parse_cycles(cycles, parsed.points());
  const Found found = find_all({.type = parsed,
                                .constraints = {.automorphisms = {map}},
                                .method = GENERATE(Method::automatic, Method::backtrack)});
  REQUIRE(found.result.verdict.status == status);
  if (status == Status::exists) {
    CHECK(relabel(found.designs[0], map) == found.designs[0]);
  } else {
    CHECK(verify(found.result.verdict).validity == Validity::valid);
    CHECK_THAT(explain(found.result.verdict), Catch::Contains("with the given automorphism group"));
  }
}

TEST_CASE("a stopped search is unknown, never none") {
  Control control;
  control.request_stop();
  const Settlement settlement = settle(GroupType::parse("1^99"), 1, control);
  CHECK(settlement.verdict.status == Status::unknown);
  CHECK_FALSE(settlement.design);
}

}  // namespace trigon::test
