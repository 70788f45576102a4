#include <trigon/general_find.hpp>

#include <algorithm>

#include <fmt/core.h>
#include <catch2/catch.hpp>

#include <trigon/error.hpp>
#include <trigon/general_classify.hpp>
#include <trigon/permutation.hpp>
#include <trigon/verify_general.hpp>

#include "support/general_oracle.hpp"

namespace trigon::test {
namespace {

GeneralDesign found_design(const GeneralFindParameters& parameters) {
  CAPTURE(parameters.question.to_string());
  GeneralSettlement settled = settle_general(parameters);
  REQUIRE(settled.verdict.status == Status::exists);
  CHECK(verify_design(settled.design.value()).valid());
  return std::move(*settled.design);
}

Question on_points(int points, int block_size, int index = 1, Role role = Role::decomposition) {
  return ask(fmt::format("1^{}", points), block_size, index, role);
}

void check_triple_systems(int most_points, bool simple) {
  for (int v = 3; v <= most_points; ++v) {
    for (int index = 1; index <= 6; ++index) {
      Question question = on_points(v, 3, index);
      question.simple = simple;
      const bool exists =
          index * (v - 1) % 2 == 0 && index * v * (v - 1) % 6 == 0 && (!simple || index <= v - 2);
      CAPTURE(question.to_string());
      CHECK(settle_general({question}).verdict.status == (exists ? Status::exists : Status::none));
    }
  }
}

/// The numbers of Hanani, and at index 1 of Schönheim and of Fort and Hedlund.
void check_optimal_triples(std::int64_t v, int index) {
  CAPTURE(v, index);
  const std::int64_t degree = index * (v - 1);
  const bool awkward = v % 3 == 2 && degree % 2 == 0;
  const GeneralDesign packing = found_design({on_points(static_cast<int>(v), 3, index, Role::packing)});
  CHECK(packing.optimal());
  CHECK(packing.bound == v * (degree / 2) / 3 - (awkward && index % 3 == 1));
  const GeneralDesign covering = found_design({on_points(static_cast<int>(v), 3, index, Role::covering)});
  CHECK(covering.optimal());
  CHECK(covering.bound == (v * ((degree + 1) / 2) + 2) / 3 + (awkward && index % 3 == 2));
}

/// Random triangles with no common edge, up to a share of all the pairs.
Host random_triangles(int points, double density, support::Random& random) {
  std::vector<std::vector<bool>> joined(points, std::vector<bool>(points, false));
  std::vector<Host::Edge> edges;
  while (2 * static_cast<double>(edges.size()) < density * points * (points - 1)) {
    const auto x = static_cast<int>(random.below(points));
    const auto y = static_cast<int>(random.below(points));
    const Block block = make_block(x, y, static_cast<int>(random.below(points)));
    const std::vector<Host::Edge> sides = {{block[0], block[1]}, {block[0], block[2]}, {block[1], block[2]}};
    const auto is_bad = [&](const Host::Edge& side) {
      return side.first == side.second || joined[side.first][side.second];
    };
    if (std::ranges::any_of(sides, is_bad)) continue;
    for (const Host::Edge& side : sides) joined[side.first][side.second] = true;
    edges.insert(edges.end(), sides.begin(), sides.end());
  }
  return {points, edges};
}

void check_against_oracle(int trials, std::uint64_t seed) {
  support::Random random(seed);
  for (int trial = 0; trial < trials; ++trial) {
    GeneralFindParameters parameters{random_question(random)};
    parameters.seed = random.next();
    parameters.method = trial % 3 == 0 ? Method::backtrack : Method::automatic;
    parameters.groups_first = parameters.report_group = trial % 16 == 1;
    CAPTURE(trial, spell_out(parameters.question));
    const std::vector<BlockList> expected = all_answers(parameters.question);
    const GeneralSettlement settled = settle_general(parameters);
    REQUIRE(settled.verdict.status == (expected.empty() ? Status::none : Status::exists));
    if (!settled.design) continue;
    CHECK(std::ranges::count(expected, settled.design->blocks) == 1);
    CHECK(settled.design->optimal() == (parameters.question.role != Role::decomposition));
  }
}

void check_uniform_quadruples(int most_points, int size) {
  for (int count = 4; size * count <= most_points; ++count) {
    if ((count - 1) * size % 3 != 0 || count * (count - 1) * size * size % 12 != 0) continue;
    if (count == 4 && (size == 2 || size == 6)) continue;
    found_design({ask(fmt::format("{}^{}", size, count), 4)});
  }
}

std::vector<std::string> types_with(Status status, const GeneralCensusParameters& parameters) {
  std::vector<std::string> types;
  const CensusResult result = census_general(parameters, [&](GeneralSettlement&& settled) {
    CHECK(settled.design.has_value() == (settled.verdict.status == Status::exists));
    const bool by_weights = settled.verdict.certificate && settled.verdict.certificate->rule == Rule::weights;
    if (by_weights) CHECK(verify_verdict(settled.verdict).validity == Validity::valid);
    if (settled.verdict.status == status && !by_weights)
      types.push_back(settled.verdict.question.host.groups()->type().to_string());
    return true;
  });
  CHECK(result.complete);
  CHECK(result.unknown == 0);
  return types;
}

}  // namespace

TEST_CASE("every method of the general find agrees with brute force") {
  check_against_oracle(100, 21);
}

TEST_CASE("many more general finds agree with brute force", "[slow]") {
  check_against_oracle(500, 22);
}

// Brute force takes minutes on a few of so many questions.
TEST_CASE("thousands of general finds agree with a count that uses no symmetry", "[slow]") {
  support::Random random(23);
  for (int trial = 0; trial < 4000; ++trial) {
    const Question question = random_question(random);
    CAPTURE(trial, spell_out(question));
    const GeneralCountResult counted = count_general({question, false});
    const GeneralSettlement settled = settle_general({.question = question, .seed = random.next()});
    REQUIRE(settled.verdict.status == (counted.labelled > 0 ? Status::exists : Status::none));
    if (settled.design && counted.optimum)
      CHECK((settled.design->optimal() && settled.design->bound == counted.optimum));
  }
}

TEST_CASE("small triple systems are found at every index") {
  check_triple_systems(14, false);
  check_triple_systems(14, true);
}

TEST_CASE("triple systems are found up to 100 points and index 6", "[slow]") {
  check_triple_systems(100, false);
  check_triple_systems(60, true);
  CHECK(found_design({on_points(1000, 3, 2)}).blocks.size() == 333'000);
}

TEST_CASE("the climb keeps given blocks, and follows the profile of a tight type") {
  Question question = on_points(15, 3, 2);
  question.simple = true;
  question.containing =
      found_design({{Host(GroupType::parse("1^7"), 2), 3, Role::decomposition, true}}).blocks;
  CHECK(found_design({question, 1, Method::climb}).blocks.size() == 70);
  CHECK(found_design({ask("30 4 1^30", 3, 6), 1, Method::climb}).blocks.size() == 3150);
}

TEST_CASE("guards take the climb through a large and nearly tight type", "[slow]") {
  found_design({ask("196 67^3 18^2 7^3 5 1^2", 3, 2), 1, Method::climb});
}

TEST_CASE("a large index is met by copies of a design", "[slow]") {
  CHECK(found_design({on_points(9, 4, 3000)}).blocks.size() == 18'000);
}

TEST_CASE("small packings and coverings by triples are optimal") {
  for (int v = 3; v <= 26; ++v) {
    for (int index = 1; index <= 3; ++index) check_optimal_triples(v, index);
  }
}

TEST_CASE("packings and coverings by triples are optimal up to 500 points", "[long]") {
  for (int v = 3; v <= 500; ++v) {
    for (int index = 1; index <= (v <= 100 ? 6 : 1); ++index) check_optimal_triples(v, index);
  }
}

TEST_CASE("counting alone proves packings and coverings of types by triples optimal") {
  for (const char* type :
       {"8 4 1^2", "12 6 2 1^2", "6^2 5 2", "12 8 6 4 1^2", "12^4 6 3 2 1", "3^6", "5^4", "2^5"}) {
    for (const Role role : {Role::packing, Role::covering}) {
      const Question question = ask(type, 3, 1, role);
      CHECK(std::ssize(found_design({question}).blocks) == block_bound(question));
    }
  }
  Question simple = on_points(6, 3, 100, Role::packing);
  simple.simple = true;
  CHECK(block_bound(simple) == 20);
}

TEST_CASE("a graph is bounded piece by piece") {
  // A chain of five copies of K4, of which each packs one triple and needs three to cover it.
  std::vector<Host::Edge> edges;
  for (Point x = 0; x < 15; ++x) {
    for (int y = x + 1; y <= x / 3 * 3 + 3; ++y) edges.push_back({x, static_cast<Point>(y)});
  }
  CHECK(block_bound({Host(16, edges), 3, Role::covering}) == 15);
  edges.push_back({0, 15});
  CHECK(block_bound({Host(16, edges), 3, Role::packing}) == 5);
  CHECK(settle_general({{Host(16, edges), 3, Role::covering}}).verdict.status == Status::none);
}

TEST_CASE("a random graph of triangles is decomposed, packed and covered") {
  support::Random random(3);
  const Host host = random_triangles(80, 0.6, random);
  CHECK(3 * std::ssize(found_design({{host}, 1, Method::climb}).blocks) == host.pairs());
  std::vector<Host::Edge> edges(host.edges().begin(), host.edges().end());
  random.shuffle(edges);
  edges.resize(edges.size() - 50);
  for (const Role role : {Role::packing, Role::covering})
    CHECK(found_design({{Host(80, edges), 3, role}}).optimal());
}

TEST_CASE("a random graph of triangles on 500 points is decomposed", "[slow]") {
  support::Random random(4);
  const Host host = random_triangles(500, 0.5, random);
  CHECK(3 * std::ssize(found_design({{host}}).blocks) == host.pairs());
}

TEST_CASE("small packings and coverings by quadruples are proved optimal", "[slow]") {
  const std::vector<std::pair<std::int64_t, std::int64_t>> known = {{1, 3}, {1, 3}, {2, 5},
                                                                    {2, 6}, {3, 8}, {5, 9}};
  for (int v = 5; const auto& [most, fewest] : known) {
    CAPTURE(v);
    const GeneralDesign packing = found_design({on_points(v, 4, 1, Role::packing)});
    const GeneralDesign covering = found_design({on_points(v++, 4, 1, Role::covering)});
    CHECK((packing.optimal() && covering.optimal()));
    CHECK(packing.bound == most);
    CHECK(covering.bound == fewest);
  }
}

TEST_CASE("a packing that is out of reach comes with a bound that it does not meet", "[slow]") {
  const GeneralDesign packing = found_design({on_points(43, 7, 1, Role::packing), 1, Method::climb});
  CHECK(packing.bound == 43);
  CHECK(packing.blocks.size() >= 18);
  CHECK_FALSE(packing.optimal());
}

TEST_CASE("tried groups find designs with larger blocks") {
  for (const Question& question : {on_points(25, 4), on_points(28, 4), ask("10^4", 4), on_points(21, 5),
                                   on_points(15, 7, 3), ask("7 1^15", 4), on_points(14, 4, 6)}) {
    found_design({question});
  }
}

TEST_CASE("Steiner systems with blocks of 4 are found up to 200 points", "[slow]") {
  check_uniform_quadruples(200, 1);
}

TEST_CASE("uniform 4-GDDs are found up to 60 points", "[slow]") {
  for (int size = 2; size <= 15; ++size) check_uniform_quadruples(60, size);
}

TEST_CASE("a tried group is named only on request") {
  Question simple = on_points(13, 4, 2);
  simple.simple = true;
  std::vector<Host::Edge> edges;
  for (int x = 0; x < 19; ++x) {
    for (const int step : {1, 2, 3, 4, 5, 9})
      edges.push_back({static_cast<Point>(x), static_cast<Point>((x + step) % 19)});
  }
  for (const Question& question : {on_points(37, 4), on_points(19, 3), simple,
                                   on_points(14, 4, 1, Role::packing), Question{Host(19, edges)}}) {
    const GeneralDesign named =
        found_design({.question = question, .groups_first = true, .report_group = true});
    CHECK_FALSE(named.question.automorphisms.empty());
    const GeneralDesign plain = found_design({.question = question, .groups_first = true});
    CHECK(plain.question == question);
    CHECK(plain.blocks == named.blocks);
  }
}

TEST_CASE("a none rests only on a group that was asked for") {
  Question question = on_points(25, 4);
  question.automorphisms = symmetry_generators(question.host, NamedSymmetry::cyclic);
  const GeneralVerdict verdict = settle_general({question}).verdict;
  CHECK(verdict.status == Status::none);
  CHECK(verdict.question == question);
  CHECK_THROWS_WITH(settle_general({question, 1, Method::climb}), Catch::Contains("no climb"));
  question = on_points(16, 4);
  question.automorphisms = symmetry_generators(question.host, NamedSymmetry::rotational);
  CHECK(found_design({question}).question == question);
  CHECK_THROWS_AS(symmetry_generators(ask("4 1^9").host, NamedSymmetry::cyclic), Error);
}

TEST_CASE("weights by size rule out types at any block size and index") {
  for (const Question& question : {ask("7 1^12", 4), ask("3^4 6", 5, 20), ask("9 1^4", 3, 2), ask("6^3", 4),
                                   ask("9 1^12", 5, 10), ask("3^3", 4, 1, Role::covering)}) {
    CAPTURE(question.to_string());
    const GeneralVerdict verdict = settle_general({question}).verdict;
    CHECK(verdict.certificate.value().rule == Rule::weights);
    CHECK(verify_verdict(verdict).validity == Validity::valid);
  }
}

TEST_CASE("a census of small 4-GDDs misses only the type 2^4") {
  CHECK(types_with(Status::none, {{.max_points = 16}, 4}) == std::vector<std::string>{"2^4"});
}

TEST_CASE("a census of 4-GDDs settles every type up to 30 points", "[long]") {
  CHECK(types_with(Status::none, {{.max_points = 30}, 4}) ==
        std::vector<std::string>{"2^4", "5^1 2^6", "6^4"});
}

TEST_CASE("exhaustion rules out two orthogonal Latin squares of order 6", "[slow]") {
  for (const char* type : {"6^4", "2^6 5"}) {
    const GeneralVerdict verdict = settle_general({ask(type, 4)}).verdict;
    CHECK(verdict.status == Status::none);
    CHECK(verdict.certificate.value().rule == Rule::exhaustion);
  }
}

TEST_CASE("a seed gives the same general designs at any thread count") {
  for (const Question& question :
       {on_points(16, 3, 2), on_points(40, 4), on_points(12, 4, 1, Role::covering)}) {
    const auto designs = [&](int threads, std::uint64_t seed) {
      Control control;
      control.set_threads(threads);
      std::vector<GeneralDesign> found;
      const auto keep = [&](GeneralDesign&& design) {
        found.push_back(std::move(design));
        return true;
      };
      CHECK(
          find_general({.question = question, .count = 3, .seed = seed, .report_group = true}, keep, control)
              .found == 3);
      return found;
    };
    const std::vector<GeneralDesign> alone = designs(1, 7);
    CHECK(alone == designs(4, 7));
    CHECK(alone != designs(1, 8));
  }
}

TEST_CASE("a stopped general find is unknown, and never none") {
  Control control;
  control.request_stop();
  for (const Question& question : {ask("6^4", 4), on_points(40, 3, 2), on_points(40, 4, 1, Role::covering)})
    CHECK(settle_general({question}, control).verdict.status == Status::unknown);
}

TEST_CASE("a packing of a very symmetric host keeps to its budget", "[slow]") {
  // Rejecting isomorphs on three copies of K17 meets dead ends for minutes on end.
  std::vector<Host::Edge> edges;
  for (Point y = 0; y < 51; ++y) {
    for (auto x = static_cast<Point>(y - y % 17); x < y; ++x) edges.push_back({x, y});
  }
  const GeneralDesign packing = settle_general({{Host(51, edges), 4, Role::packing}}).design.value();
  CHECK(packing.blocks.size() == 60);
}

}  // namespace trigon::test
