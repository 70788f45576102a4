#include <algorithm>
#include <bit>
#include <numeric>
#include <set>

#include <catch2/catch.hpp>

#include <trigon/describe.hpp>
#include <trigon/error.hpp>
#include <trigon/general_classify.hpp>
#include <trigon/general_isomorphism.hpp>
#include <trigon/verify_general.hpp>

#include "search/classify/general/survey.hpp"
#include "support/constructions.hpp"
#include "support/general_oracle.hpp"
#include "triples/avoid/avoider.hpp"

namespace trigon::test::avoiding {
namespace {

constexpr Avoided no_pasch{.pasch = true};
constexpr Avoided no_mitre{.mitre = true};
constexpr Avoided neither{.pasch = true, .mitre = true};

Question without(Avoided avoid, Question question) {
  question.avoid = avoid;
  return question;
}

Question under(NamedSymmetry symmetry, Question question) {
  question.automorphisms = symmetry_generators(question.host, symmetry);
  return question;
}

bool answers(const Question& question, const BlockList& blocks) {
  return verify_design({question, blocks}).valid();
}

/// The key and the order of the group of each class.
using Classes = std::multiset<std::pair<std::string, BigInt>>;

GeneralClassVisitor gather(Classes& classes, const Question& wanted) {
  return [&classes, wanted](const GeneralDesign& design, const BigInt& order) {
    if (design.question.avoid.any() || answers(wanted, design.blocks))
      classes.emplace(general_canonical_form(design).key, order);
    return true;
  };
}

void check_against_filter(const Question& plain) {
  for (const Avoided avoid : {no_pasch, no_mitre, neither}) {
    const Question question = without(avoid, plain);
    CAPTURE(spell_out(question));
    Classes filtered;
    Classes pruned;
    Classes by_stars;
    REQUIRE(classify_general({plain}, gather(filtered, question)).complete);
    const GeneralClassifyResult result = classify_general({question}, gather(pruned, question));
    general::classify_by_stars({question}, gather(by_stars, question), Control{});
    CHECK(pruned == filtered);
    CHECK(by_stars == filtered);
    CHECK(count_general({question}).labelled == result.totals.labelled);
  }
}

/// A graph on up to 9 points that is a union of triples, with some of them given, or any graph to pack.
Question random_small_question(support::Random& random) {
  const int points = 6 + static_cast<int>(random.below(4));
  const bool packing = points <= 7;
  std::vector<Host::Edge> edges;
  BlockList given(3);
  triples::Avoider used(points, {});
  for (int tries = 0; tries < 60; ++tries) {
    const Block block =
        make_block(static_cast<int>(random.below(points)), static_cast<int>(random.below(points)),
                   static_cast<int>(random.below(points)));
    if (block[0] == block[1] || block[1] == block[2] || !used.add_orbit(block)) continue;
    if (random.below(6) == 0) given.push_back(block);
  }
  for (Point x = 0; x < points; ++x) {
    for (Point y = 0; y < x; ++y) {
      if (used.covered(x, y) || (packing && random.below(4) != 0)) edges.push_back({x, y});
    }
  }
  return {.host = Host(points, edges),
          .role = packing ? Role::packing : Role::decomposition,
          .containing = given,
          .avoid = std::array{no_pasch, no_mitre, neither}[random.below(3)]};
}

/// How many packings of each size answer the question, from all the sets of triples.
void tally_packings(const Question& question, BlockList& blocks, Block from, SizeTally& tally) {
  Question loose = question;
  loose.role = Role::packing;
  loose.containing = {};
  if (!answers(loose, blocks)) return;
  if (answers(question, blocks)) ++tally[blocks.size()];
  const auto points = static_cast<Point>(question.points());
  // The next block starts with a later pair, and in a decomposition with the first open one.
  for (Point x = from[0]; x < points; ++x) {
    for (Point y = x == from[0] ? from[1] + 1 : x + 1; y < points; ++y) {
      bool open = question.host.multiplicity(x, y) > 0;
      for (const auto block : blocks) open = open && !std::ranges::includes(block, std::array{x, y});
      for (Point z = y + 1; open && z < points; ++z) {
        blocks.push_back({x, y, z});
        tally_packings(question, blocks, {x, y, z}, tally);
        blocks.truncate(blocks.size() - 1);
      }
      if (open && question.role != Role::packing) return;
    }
  }
}

SizeTally subsystems_by_subsets(const GeneralDesign& design) {
  std::vector<std::uint32_t> masks;
  for (const auto block : design.blocks) {
    masks.push_back(0);
    for (const Point point : block) masks.back() |= 1U << point;
  }
  SizeTally tally;
  for (std::uint32_t set = 0; set + 1 < 1U << design.points(); ++set) {
    const auto keeps = [&](std::uint32_t mask) {
      return (mask & ~set) == 0 || std::popcount(mask & set) < 2;
    };
    if (std::ranges::all_of(masks, keeps) &&
        std::ranges::count_if(masks, [&](std::uint32_t mask) { return (mask & ~set) == 0; }) > 1)
      ++tally[std::popcount(set)];
  }
  return tally;
}

}  // namespace

TEST_CASE("a block closes a configuration just when the verifier sees one more") {
  support::Random random(1);
  for (int round = 0; round < 12; ++round) {
    const Avoided avoid = round % 2 == 0 ? no_pasch : no_mitre;
    const Question question = without(avoid, ask("1^11", 3, 1, Role::packing));
    triples::Avoider avoider(11, avoid);
    BlockList blocks(3);
    for (int tries = 0; tries < 150; ++tries) {
      const Block block = make_block(static_cast<int>(random.below(11)), static_cast<int>(random.below(11)),
                                     static_cast<int>(random.below(11)));
      if (block[0] == block[1] || block[1] == block[2]) continue;
      blocks.push_back(block);
      const bool fits = answers(question, blocks);
      REQUIRE(avoider.add_orbit(block) == fits);
      if (!fits) blocks.truncate(blocks.size() - 1);
    }
  }
}

TEST_CASE("small systems and squares that cannot avoid a configuration are proved to have none") {
  for (const Question& question : {without(no_pasch, ask("1^7")), without(no_mitre, ask("1^9")),
                                   without(no_pasch, ask("2^3")), without(no_pasch, ask("4^3"))}) {
    CAPTURE(spell_out(question));
    const GeneralVerdict verdict = settle_general({question}).verdict;
    CHECK(verdict.status == Status::none);
    CHECK(verdict.checked == true);
    CHECK(count_general({question}).labelled == 0);
  }
  Question given = without(no_pasch, ask("1^15"));
  given.containing = BlockList(3, {0, 1, 2, 0, 3, 4, 1, 3, 5, 2, 4, 5});
  CHECK(settle_general({given}).verdict.status == Status::none);
  CHECK(count_general({given}).labelled == 0);
}

TEST_CASE("find avoids configurations at every small order", "[slow]") {
  const auto check = [](Avoided avoid, const std::string& type, bool exists) {
    CAPTURE(type, avoid.names());
    const GeneralSettlement found = settle_general({without(avoid, ask(type))});
    REQUIRE(found.verdict.status == (exists ? Status::exists : Status::none));
    if (found.design) CHECK(answers(without(avoid, ask(type)), found.design->blocks));
  };
  for (int v = 7; v <= 99; v += v % 6 == 1 ? 2 : 4) {
    check(no_pasch, "1^" + std::to_string(v), v != 7 && v != 13);
    check(no_mitre, "1^" + std::to_string(v), v != 9);
    if (v == 19 || (v >= 33 && v < 60)) check(neither, "1^" + std::to_string(v), true);
  }
  check(no_pasch, "84^3", true);
  for (int n = 2; n <= 24; ++n) check(no_pasch, std::to_string(n) + "^3", n != 2 && n != 4);
}

TEST_CASE("each method avoids configurations, and a seed gives one design at any thread count", "[slow]") {
  Question given = without(no_pasch, ask("1^19"));
  given.containing = BlockList(3, {0, 1, 2, 0, 3, 4, 1, 3, 5});
  for (const GeneralFindParameters& parameters : std::vector<GeneralFindParameters>{
           {.question = given, .method = Method::climb},
           {.question = given, .method = Method::backtrack},
           {.question = without(neither, ask("1^49")), .report_group = true},
           {.question = without(no_pasch, ask("10^3")), .groups_first = true},
           {.question = without(no_pasch, ask("1^14", 3, 1, Role::packing))},
           {.question = under(NamedSymmetry::cyclic, without(no_pasch, ask("1^17", 3, 1, Role::packing)))},
           {.question = under(NamedSymmetry::cyclic, without(neither, ask("1^45")))}}) {
    CAPTURE(spell_out(parameters.question));
    std::vector<GeneralDesign> designs;
    for (const int threads : {1, 3}) {
      Control control;
      control.set_threads(threads);
      designs.push_back(settle_general(parameters, control).design.value());
    }
    CHECK(answers(parameters.question, designs[0].blocks));
    CHECK(designs[0] == designs[1]);
  }
}

TEST_CASE("a classification that avoids configurations is the full one, filtered") {
  for (const char* type : {"1^9", "2^4", "4^3", "5^3"}) check_against_filter(ask(type));
}

TEST_CASE("larger classifications that avoid configurations are the full ones, filtered", "[slow]") {
  for (const char* type : {"1^13", "1^15", "6^3", "7^3", "2^7", "4^4", "3^5", "6 4 2^3"})
    check_against_filter(ask(type));
  for (const char* type : {"1^19", "1^21", "1^27", "1^33", "1^37", "3^7"})
    check_against_filter(under(NamedSymmetry::cyclic, ask(type)));
  check_against_filter(under(NamedSymmetry::rotational, ask("1^27")));
  Question question = ask("1^15");
  question.automorphisms = {{1, 2, 0, 4, 5, 3, 7, 8, 6, 10, 11, 9, 13, 14, 12}};
  check_against_filter(question);
  question = ask("6^3");
  question.containing = BlockList(3, {0, 6, 12, 0, 7, 13, 1, 6, 13});
  check_against_filter(question);
}

TEST_CASE("counts and optima that avoid configurations agree with brute force", "[slow]") {
  support::Random random(2);
  for (int round = 0; round < 60; ++round) {
    const Question question = random_small_question(random);
    CAPTURE(spell_out(question));
    SizeTally tally;
    BlockList blocks(3);
    tally_packings(question, blocks, {0, 0, 0}, tally);
    const BigInt labelled = tally.empty() ? 0 : tally.rbegin()->second;
    CHECK(count_general({question}).labelled == labelled);
    CHECK(count_general({question, false}).labelled == labelled);
    CHECK(classify_general({question}, {}).totals.labelled == labelled);
    const GeneralSettlement found = settle_general({question});
    REQUIRE(found.design.has_value() == !tally.empty());
    if (!found.design) continue;
    CHECK(found.design->blocks.size() == tally.rbegin()->first);
    CHECK((question.role != Role::packing || found.design->optimal()));
  }
}

TEST_CASE("shards and resumed runs that avoid configurations add up to the whole", "[slow]") {
  for (const Question& question :
       {without(no_mitre, ask("5 3^4")), under(NamedSymmetry::cyclic, without(no_pasch, ask("1^43")))}) {
    std::vector<ClassifyState> states;
    const ClassifyState whole =
        classify_general(
            {.question = question, .on_state = [&](const ClassifyState& state) { states.push_back(state); }},
            {})
            .totals;
    REQUIRE(states.size() > 1);
    CHECK(classify_general({.question = question, .resume = states[states.size() / 2]}, {})
              .totals.to_string() == whole.to_string());
    ClassifyState sum;
    for (std::uint32_t index = 0; index < 3; ++index) {
      const ClassifyState part = classify_general({question, {index, 3}}, {}).totals;
      sum.classes += part.classes;
      sum.expected += part.expected;
    }
    CHECK(sum.classes == whole.classes);
    CHECK(sum.expected == whole.labelled);
  }
}

TEST_CASE("the published numbers of systems and squares without configurations", "[slow]") {
  CHECK(classify_general({without(no_pasch, ask("1^15"))}, {}).totals.classes == 1);
  CHECK(classify_general({without(no_pasch, ask("8^3"))}, {}).totals.classes == 3);
  CHECK(classify_general({without(neither, ask("1^19"))}, {}).totals.classes == 1);
}

TEST_CASE("describe gives the known invariants") {
  const Description space = describe(to_general(shuffled(projective_space(3), 1)));
  CHECK(space.automorphisms.value().order == 20160);
  CHECK(space.automorphisms.value().block_orbits == SizeTally{{35, 1}});
  CHECK(space.pasch == 105);
  CHECK(space.mitres == 0);
  CHECK(space.subsystems == SizeTally{{7, 15}});
  CHECK(space.parallel_classes == 56);
  CHECK(space.not_done.empty());
  const Description plane = describe(to_general(affine_space(2)));
  CHECK(plane.mitres == 36);
  CHECK(plane.parallel_classes == 4);
  CHECK(describe(to_general(projective_space(4))).subsystems == SizeTally{{7, 155}, {15, 31}});
  const Description square = describe(to_general(cyclic_square(7)));
  CHECK(square.latin_square);
  CHECK(square.parallel_classes == 133);
  CHECK(describe(to_general(cyclic_square(6))).subsystems == SizeTally{{6, 9}, {9, 4}});
}

TEST_CASE("describe agrees with brute force and the verifier", "[slow]") {
  const auto check = [](const GeneralDesign& plain, const BigInt& order) {
    Permutation map(plain.points());
    std::iota(map.begin(), map.end(), Point{0});
    support::Random(order.get_ui()).shuffle(map);
    GeneralDesign design = plain.relabelled(map);
    const Description found = describe(design);
    CHECK(found.automorphisms.value().order == order);
    CHECK(found.subsystems == subsystems_by_subsets(design));
    if (design.question.block_size != 3) return !found.pasch;
    design.question.avoid = neither;
    const GeneralFaults faults = verify_design(design);
    CHECK(found.pasch == faults.pasch_configurations.count);
    CHECK(found.mitres == faults.mitres.count);
    return true;
  };
  for (const Question& question :
       {ask("1^15"), ask("4^3"), ask("6^3"), ask("4^4"), ask("6 4 2^3"), ask("4^4", 4)})
    CHECK(classify_general({question}, check).complete);
}

TEST_CASE("describe leaves out what has no meaning, and marks what it did not do") {
  const Description twofold = describe(settle_general({ask("1^6", 3, 2)}).design.value());
  CHECK(twofold.automorphisms.value().order == 60);
  CHECK_FALSE((twofold.pasch || twofold.mitres || twofold.subsystems));
  CHECK(twofold.not_done.empty());
  GeneralDesign design = to_general(projective_space(2));
  Control control;
  control.request_stop();
  const Description stopped = describe(design, 1, control);
  CHECK(stopped.stopped);
  CHECK(stopped.not_done.size() == 5);
  CHECK_THROWS_AS(describe(design, 0), Error);
  design.blocks.truncate(6);
  CHECK_THROWS_WITH(describe(design), Catch::Contains("too few blocks"));
}

}  // namespace trigon::test::avoiding
