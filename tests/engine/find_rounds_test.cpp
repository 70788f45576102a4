#include <numeric>

#include <fmt/core.h>
#include <catch2/catch.hpp>

#include <trigon/error.hpp>
#include <trigon/general_find.hpp>
#include <trigon/permutation.hpp>
#include <trigon/verify_general.hpp>

#include "cover/beam/beam.hpp"
#include "cover/bounded/bounded_tree.hpp"
#include "cover/walker.hpp"
#include "search/find/budgeted.hpp"
#include "search/find/groups/small_group.hpp"
#include "search/rounds/find/embedding.hpp"
#include "search/rounds/find/round_groups.hpp"
#include "support/general_oracle.hpp"

namespace trigon::test::find_rounds {
namespace {

Question in_rounds(const std::string& type, int block_size = 3, int index = 1,
                   Resolution resolution = Resolution::resolvable) {
  Question question = ask(type, block_size, index);
  question.resolution = resolution;
  return question;
}

Question frame(const std::string& type, int block_size = 3, int index = 1) {
  return in_rounds(type, block_size, index, Resolution::frame);
}

GeneralDesign found(const GeneralFindParameters& parameters, const Control& control = Control{}) {
  CAPTURE(parameters.question.to_string(), parameters.seed);
  GeneralSettlement settled = settle_general(parameters, control);
  REQUIRE(settled.verdict.status == Status::exists);
  CHECK(verify_design(settled.design.value()).valid());
  if (!parameters.report_group) CHECK(settled.design->question == parameters.question);
  return std::move(*settled.design);
}

/// With no help from the complete search.
void check_groups_find(const Question& question) {
  CAPTURE(spell_out(question));
  const Control control;
  finding::RoundGroups groups(question, 1, control);
  std::optional<GeneralDesign> design;
  for (int turn = 22; turn < 29 && !design; ++turn) design = groups.run(std::uint64_t{1} << turn);
  REQUIRE(design);
  CHECK(verify_design(*design).valid());
  design->question = question;
  CHECK(verify_design(*design).valid());
}

/// Makes a question one for rounds, if its numbers allow that.
bool give_rounds(Question& question) {
  question.role = Role::decomposition;
  for (const Resolution resolution : {Resolution::resolvable, Resolution::frame}) {
    question.resolution = resolution;
    if (resolution == Resolution::frame && question.host.groups() == nullptr) break;
    if (question.host.pairs() == 0 || !count_rounds(question).obstacle.empty()) continue;
    Question plain = question.underlying();
    plain.containing = {};
    plain.automorphisms.clear();
    return verify_design({plain, question.containing}).valid_as_partial();
  }
  return false;
}

}  // namespace

TEST_CASE("a wide beam agrees with backtracking on small covers") {
  support::Random random(1);
  int solved = 0;
  constexpr int problems = 150;
  for (int made = 0; made < problems; ++made) {
    cover::Problem problem;
    constexpr std::uint32_t items = 9;
    for (std::uint32_t item = 0; item < items; ++item) {
      const int times = random.below(4) == 0 ? 2 : 1;
      problem.add_item({times, times});
    }
    for (int option = 0; option < 20; ++option) {
      std::vector<cover::Problem::Entry> entries;
      for (std::uint32_t item = random.below(3); item < items; item += 1 + random.below(6))
        entries.push_back({item, random.below(10) == 0 ? 2 : 1});
      problem.add_option(entries, true);
    }
    const bool possible = cover::Walker(cover::make_bounded_tree(problem), {}, 1).walk(1 << 30, Control{}) ==
                          cover::Walker::Event::solution;
    const cover::BeamResult result = cover::beam_search(problem, {1 << 30}, random, Control{});
    CAPTURE(made);
    REQUIRE(result.end == (possible ? cover::BeamResult::End::solved : cover::BeamResult::End::drained));
    if (!possible) continue;
    ++solved;
    std::vector<int> covered(items, 0);
    for (const std::uint32_t option : result.options) problem.take(covered, option, 1);
    for (std::uint32_t item = 0; item < items; ++item) CHECK(covered[item] == problem.items()[item].lower);
  }
  CHECK(solved > 10);
  CHECK(solved < problems - 10);
}

TEST_CASE("a group from permutations multiplies as they do") {
  const std::vector<Permutation> generators{{1, 0, 2, 3}, {0, 1, 2, 3}, {1, 2, 3, 0}};
  const symmetry::Elements elements(generators, 4, 100);
  const finding::SmallGroup group(elements, generators);
  REQUIRE(group.order() == 24);
  for (int a = 0; a < 24; ++a) {
    for (int b = 0; b < 24; ++b) {
      for (int x = 0; x < 4; ++x) REQUIRE(elements[group.product(a, b)][x] == elements[a][elements[b][x]]);
    }
  }
}

TEST_CASE("tried groups find small designs in rounds") {
  for (const Question& question :
       {in_rounds("1^3"), in_rounds("1^15"), in_rounds("4^3"), in_rounds("1^10", 2), in_rounds("1^16", 4),
        in_rounds("1^12", 3, 2), frame("2^4"), frame("1^7", 2), frame("1^7", 3, 2)})
    check_groups_find(question);
}

TEST_CASE("the search under groups keeps simple designs, given blocks and a prescribed group") {
  Question simple = in_rounds("1^9", 3, 7);
  simple.simple = true;
  check_groups_find(simple);
  Question given = in_rounds("1^9");
  given.containing = BlockList(3, {0, 4, 7, 1, 2, 4});
  check_groups_find(given);
  Question cyclic = in_rounds("1^21");
  cyclic.automorphisms = symmetry_generators(cyclic.host, NamedSymmetry::cyclic);
  cyclic.containing = BlockList(3, {0, 7, 14});
  check_groups_find(cyclic);
}

TEST_CASE("rounds are refuted by counting, by their blocks and by search") {
  const auto rule = [](const Question& question) {
    const GeneralVerdict verdict = settle_general({question}).verdict;
    REQUIRE(verdict.status == Status::none);
    CHECK(verify_verdict(verdict).validity == Validity::valid);
    return verdict.certificate.value().rule;
  };
  CHECK(rule(in_rounds("1^12")) == Rule::parity);
  CHECK(rule(in_rounds("1^13")) == Rule::rounds);
  CHECK(rule(in_rounds("6^2")) == Rule::weights);
  rule(in_rounds("2^3"));
}

TEST_CASE("a search for rounds refuses what it cannot honour") {
  Question packing = in_rounds("1^12");
  packing.role = Role::packing;
  CHECK_THROWS_WITH(settle_general({packing}), Catch::Contains("schedule"));
  CHECK_THROWS_WITH(settle_general({.question = in_rounds("1^9"), .method = Method::climb}),
                    Catch::Contains("no climb"));
}

TEST_CASE("a spent budget or a stop leaves rounds unknown") {
  CHECK(finding::settle_in_turns(in_rounds("1^15"), 1, 0, Control{}).verdict.status == Status::unknown);
  Control stopped;
  stopped.request_stop();
  CHECK(settle_general({in_rounds("1^15")}, stopped).verdict.status == Status::unknown);
}

TEST_CASE("a design is relabelled to contain given blocks only where it has a copy of them") {
  support::Random random(1);
  Question question = in_rounds("3^5");
  GeneralDesign design = found({question});
  question.containing = BlockList(3, {0, 3, 6, 1, 3, 9, 2, 7, 14});
  design = finding::relabel_to_contain(design, question.containing, 1 << 24, random, Control{}).value();
  design.question = question;
  CHECK(verify_design(design).valid());
  const BlockList pasch(3, {0, 1, 2, 0, 3, 4, 1, 3, 5, 2, 4, 5});
  CHECK_FALSE(finding::relabel_to_contain(found({in_rounds("1^9")}), pasch, 1 << 20, random, Control{}));
}

TEST_CASE("find agrees with the verifier's plain search on random small questions with rounds", "[slow]") {
  support::Random random(3);
  int existing = 0;
  constexpr int questions = 200;
  for (int asked = 0; asked < questions;) {
    Question question = random_question(random);
    if (!give_rounds(question)) continue;
    ++asked;
    CAPTURE(spell_out(question));
    const GeneralSettlement settled =
        settle_general({.question = question, .seed = random.next(), .report_group = asked % 2 == 0});
    if (settled.design) {
      ++existing;
      CHECK(verify_design(*settled.design).valid());
    } else {
      CHECK(verify_verdict(settled.verdict).validity == Validity::valid);
    }
  }
  CHECK(existing > 10);
  CHECK(existing < questions);
}

TEST_CASE("a seed gives one design in rounds at any thread count, with its group", "[slow]") {
  std::vector<GeneralDesign> designs;
  for (const int threads : {1, 3}) {
    Control control;
    control.set_threads(threads);
    designs.push_back(found({.question = in_rounds("2^24"), .seed = 4, .report_group = true}, control));
  }
  CHECK(designs[0] == designs[1]);
  CHECK_FALSE(designs[0].question.automorphisms.empty());
}

TEST_CASE("the search alone finds resolvable designs and frames", "[slow]") {
  for (int points = 6; points <= 39; points += 3) {
    for (int size = 1; 3 * size <= points; ++size) {
      if (points % size != 0 || (points - size) % 2 != 0) continue;
      const std::string type = fmt::format("{}^{}", size, points / size);
      CAPTURE(type);
      const bool none = type == "2^3" || type == "2^6" || type == "6^3";
      CHECK(settle_general({in_rounds(type)}).verdict.status == (none ? Status::none : Status::exists));
    }
  }
  for (const Question& question : {in_rounds("1^99"), in_rounds("1^52", 4), in_rounds("3^8", 4),
                                   in_rounds("2^16", 4), in_rounds("1^25", 5), in_rounds("1^15", 3, 50),
                                   frame("4^4"), frame("6^6"), frame("6^5 12"), frame("3^5", 4)})
    found({question});
}

TEST_CASE("rounds are found with given blocks, on a graph, and without Pasch configurations", "[slow]") {
  Question given = in_rounds("1^33");
  given.containing = BlockList(3, {0, 1, 2, 0, 3, 4, 5, 7, 9, 1, 5, 11});
  found({given});
  Question sparse = in_rounds("1^27");
  sparse.avoid.pasch = true;
  found({sparse});
  // A union of perfect matchings between two halves.
  support::Random random(1);
  std::vector<Host::Edge> edges;
  constexpr int half = 50;
  std::vector<int> shifts(half);
  std::iota(shifts.begin(), shifts.end(), 0);
  random.shuffle(shifts);
  for (int x = 0; x < half; ++x) {
    for (const int shift : std::span(shifts).first(20))
      edges.push_back({static_cast<Point>(x), static_cast<Point>(half + (x + shift) % half)});
  }
  found({{.host = Host(2 * half, edges), .block_size = 2, .resolution = Resolution::resolvable}});
}

}  // namespace trigon::test::find_rounds
