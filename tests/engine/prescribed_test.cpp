#include <algorithm>
#include <map>
#include <set>

#include <catch2/catch.hpp>

#include <trigon/error.hpp>
#include <trigon/general_isomorphism.hpp>
#include <trigon/permutation.hpp>

#include "search/classify/general/survey.hpp"
#include "search/classify/groups/rigidity.hpp"
#include "support/cpu.hpp"
#include "support/general_oracle.hpp"
#include "symmetry/group/stabilisers.hpp"
#include "symmetry/pair_cycles.hpp"

namespace trigon::test {
namespace {

using OrdersByKey = std::multimap<std::string, BigInt>;

/// So many cycles of one length, from point 0 on.
Permutation equal_cycles(int points, int length, int cycles) {
  Permutation map = symmetry::identity(points);
  for (int x = 0; x < length * cycles; ++x) map[x] = static_cast<Point>(x - x % length + (x + 1) % length);
  return map;
}

Permutation times_modulo(int points, int factor) {
  Permutation map(points);
  for (int x = 0; x < points; ++x) map[x] = static_cast<Point>(x * factor % points);
  return map;
}

Question under(Question question, std::vector<Permutation> generators) {
  question.automorphisms = std::move(generators);
  return question;
}

Question under_cycles(const Question& question, int length, int cycles) {
  return under(question, {equal_cycles(question.points(), length, cycles)});
}

Question cyclic_triples(int points) {
  return under_cycles(ask("1^" + std::to_string(points)), points, 1);
}

GeneralClassVisitor gather_keys(OrdersByKey& classes) {
  return [&classes](const GeneralDesign& design, const BigInt& order) {
    classes.emplace(general_canonical_form(design).key, order);
    return true;
  };
}

/// The sums over so many shards, with tasks of the given size.
ClassifyState run_all_shards(const Question& question, std::uint32_t shards, double task_nodes, int threads,
                             OrdersByKey& classes) {
  Control control;
  control.set_threads(threads);
  ClassifyState sum;
  for (std::uint32_t index = 0; index < shards; ++index) {
    const GeneralClassifyResult part =
        general::classify_by_stars({question, {index, shards}}, gather_keys(classes), control, task_nodes);
    REQUIRE(part.complete);
    sum.classes += part.totals.classes;
    sum.labelled += part.totals.labelled;
    sum.expected += part.totals.expected;
  }
  CHECK(sum.classes == classes.size());
  CHECK(sum.expected == sum.labelled);
  return sum;
}

/// The group that one to three random elements of `group` make, each raised to a random power.
std::vector<Permutation> random_subgroup(const AutomorphismGroup& group, int points,
                                         support::Random& random) {
  std::vector<Permutation> generators(1 + random.below(1 + random.below(3)), symmetry::identity(points));
  for (Permutation& map : generators) {
    for (std::uint32_t steps = 20 + random.below(2); steps > 0 && !group.generators.empty(); --steps) {
      const auto count = static_cast<std::uint32_t>(group.generators.size());
      map = symmetry::product(map, group.generators[random.below(count)]);
    }
    const Permutation root = map;
    for (std::uint32_t power = random.below(4); power > 0; --power) map = symmetry::product(map, root);
  }
  return generators;
}

/// Prescribes subgroups of the designs of a type. Version 1 labels and remembers all that it meets.
void check_random_subgroups(const Question& plain, int trials, support::Random& random) {
  std::vector<AutomorphismGroup> groups;
  classify_general({plain}, [&](const GeneralDesign& design, const BigInt& order) {
    if (order > 1) groups.push_back(general_canonical_form(design).automorphisms);
    return true;
  });
  REQUIRE_FALSE(groups.empty());
  for (int trial = 0; trial < trials; ++trial) {
    const AutomorphismGroup& group = groups[random.below(static_cast<std::uint32_t>(groups.size()))];
    const Question question = under(plain, random_subgroup(group, plain.points(), random));
    if (newest_classify_version(question) == classify_version) continue;
    CAPTURE(spell_out(question));
    OrdersByKey before;
    OrdersByKey after;
    const auto old = classify_general({.question = question, .version = 1}, gather_keys(before));
    const auto sum = run_all_shards(question, 1 + trial % 3, trial % 2 == 0 ? 64 : 1e6, 1 + trial % 2, after);
    CHECK(after == before);
    CHECK(sum.labelled == old.totals.labelled);
    CHECK(count_general({question}).labelled == sum.labelled);
  }
}

void check_cyclic_triples(const std::map<int, std::uint64_t>& known) {
  for (const auto& [points, classes] : known) {
    CAPTURE(points);
    const GeneralClassifyResult result = classify_general({cyclic_triples(points)}, nullptr);
    CHECK(result.complete);
    CHECK(result.totals.classes == classes);
  }
}

/// The cyclic triple system with the blocks {0, a, b}.
GeneralDesign develop(int points, const std::vector<std::pair<int, int>>& bases) {
  GeneralDesign design{cyclic_triples(points), BlockList(3)};
  const auto at = [&](int x) { return static_cast<Point>(x % points); };
  for (const auto& [a, b] : bases) {
    for (int x = 0; x < points; ++x) design.blocks.push_back({at(x), at(x + a), at(x + b)});
  }
  design.blocks.sort();
  return design;
}

}  // namespace

TEST_CASE("the normaliser of a prescribed group has its known order") {
  const auto order = [](const Question& question) {
    return general::Space::make(question, true, Control{}).value().group.order;
  };
  CHECK(order(cyclic_triples(21)) == 21 * 12);
  CHECK(order(under_cycles(ask("1^21"), 7, 3)) == 7 * 7 * 7 * 6 * 6);
  CHECK(order(under_cycles(ask("1^19"), 2, 9)) == 512 * 362880);
  CHECK(order(under(ask("1^13"), {equal_cycles(13, 13, 1), times_modulo(13, 3)})) == 13 * 12);
  CHECK(order(under(ask("1^9"), {equal_cycles(9, 3, 3), parse_cycles("(0 3 6)(1 4 7)(2 5 8)", 9)})) == 432);
  // It keeps the groups of the host, and the given blocks.
  CHECK(order(under_cycles(ask("7 1^8"), 7, 2)) == 7 * 7 * 6);
  Question with_block = cyclic_triples(13);
  with_block.containing = BlockList(3, {0, 1, 4});
  CHECK(order(with_block) == 13 * 3);
}

TEST_CASE("classes under random groups agree with brute force") {
  support::Random random(11);
  for (int trial = 0; trial < 300; ++trial) {
    Question question = random_question(random);
    // The oracle is slow on more points, once a group lowers the optimum.
    if (question.points() > (question.role == Role::decomposition ? 7 : 5)) continue;
    if (trial % 4 != 0) question.containing = {};
    question.automorphisms = random_subgroup({all_automorphisms(question.host)}, question.points(), random);
    CAPTURE(trial, spell_out(question));
    const std::vector<BlockList> answers = all_answers(question);
    OrdersByKey known;
    for (const BlockList& blocks : answers) {
      const CanonicalForm form = general_canonical_form({question, blocks});
      if (!known.contains(form.key)) known.emplace(form.key, form.automorphisms.order);
    }
    OrdersByKey found;
    CHECK(run_all_shards(question, 1 + trial % 3, trial % 2 == 0 ? 2 : 1e6, 1, found).labelled ==
          answers.size());
    CHECK(found == known);
    CHECK(count_general({question}).labelled == answers.size());
  }
}

TEST_CASE("classes under random groups agree with the first version of the search", "[slow]") {
  support::Random random(12);
  for (const char* type : {"1^15", "4^3", "5^3", "2^6", "7 1^8", "4^4"})
    check_random_subgroups(ask(type), 12, random);
}

TEST_CASE("classes under many more random groups agree with the first version", "[long]") {
  support::Random random(13);
  for (const char* type : {"1^9", "1^15", "4^3", "5^3", "6^3", "7^3", "2^7", "7 1^8", "9 1^10", "4^4", "3^5"})
    check_random_subgroups(ask(type), 100, random);
}

TEST_CASE("the known numbers of cyclic triple systems hold") {
  check_cyclic_triples({{33, 84}, {37, 820}, {39, 798}});
}

TEST_CASE("the known numbers of larger cyclic systems hold", "[slow]") {
  // At 49 there are 157,340 up to multipliers, but four pairs of those are isomorphic.
  check_cyclic_triples({{43, 9508}, {45, 11616}, {49, 157336}});
  CHECK(classify_general({under_cycles(ask("1^49", 4), 49, 1)}, nullptr).totals.classes == 224);
}

TEST_CASE("the known numbers of cyclic triple systems on 55 and 57 points hold", "[long]") {
  check_cyclic_triples({{55, 3027456}, {57, 2353310}});
}

TEST_CASE("two cyclic triple systems on 49 points are isomorphic, though by no multiplier") {
  const GeneralDesign first =
      develop(49, {{1, 19}, {2, 38}, {3, 44}, {4, 27}, {6, 39}, {7, 21}, {9, 24}, {12, 29}});
  const GeneralDesign second =
      develop(49, {{1, 10}, {2, 27}, {3, 15}, {4, 33}, {5, 11}, {7, 35}, {8, 31}, {13, 30}});
  CHECK(first.blocks.relabelled(find_general_isomorphism(first, second).value()) == second.blocks);
  for (int factor = 1; factor < 49; ++factor) {
    if (factor % 7 != 0) CHECK(first.blocks.relabelled(times_modulo(49, factor)) != second.blocks);
  }
}

TEST_CASE("shards under a group share out the search, past 64 points too", "[slow]") {
  const Question question =
      GENERATE(cyclic_triples(37), under_cycles(ask("1^19", 3, 2), 19, 1),
               under(ask("1^91"), {equal_cycles(91, 91, 1), times_modulo(91, 9), times_modulo(91, 16)}));
  CAPTURE(question.to_string());
  OrdersByKey whole;
  const ClassifyState totals = classify_general({question}, gather_keys(whole)).totals;
  CHECK(std::ranges::adjacent_find(whole) == whole.end());
  OrdersByKey joined;
  std::uint64_t units = 0;
  for (std::uint32_t index = 0; index < 4; ++index) {
    const ClassifyState part = classify_general({question, {index, 4}}, gather_keys(joined)).totals;
    CHECK(part.expected > 0);
    CHECK(part.units <= totals.units / 4 + 1);
    units += part.units;
  }
  CHECK(units == totals.units);
  CHECK(joined == whole);
}

TEST_CASE("a state of the first version goes on in its own order") {
  ClassifyParameters parameters{GroupType::parse("1^25"), {equal_cycles(25, 25, 1)}};
  std::vector<Design> whole;
  std::vector<ClassifyState> states;
  const auto into = [](std::vector<Design>& designs) {
    return [&designs](const Design& design, const BigInt&) {
      designs.push_back(design);
      return true;
    };
  };
  parameters.version = 1;
  parameters.on_state = [&](const ClassifyState& state) { states.push_back(state); };
  classify(parameters, into(whole));
  const auto part =
      std::ranges::find_if(states, [](const ClassifyState& state) { return state.classes > 3; });
  REQUIRE(part->classes < whole.size());
  std::vector<Design> resumed(whole.begin(), whole.begin() + static_cast<std::ptrdiff_t>(part->classes));
  classify({parameters.type, parameters.automorphisms, {}, *part}, into(resumed));
  CHECK((resumed == whole));
  parameters.version = 3;
  CHECK_THROWS_AS(classify(parameters, nullptr), Error);
}

TEST_CASE("the quick proof of a design's group is never wrong, and seldom fails") {
  const Question question = GENERATE(cyclic_triples(37), under_cycles(ask("1^19", 3, 2), 19, 1),
                                     under_cycles(ask("1^21"), 7, 3), under_cycles(ask("1^49", 4), 49, 1));
  CAPTURE(question.to_string());
  const general::Space space = general::Space::make(question, true, Control{}).value();
  general::Rigidity rigidity(space, Control{});
  std::map<std::vector<Point>, std::uint32_t> by_base;
  for (std::uint32_t option = 0; option < space.block_options(); ++option) {
    const auto base = space.translation.bases()[option];
    by_base[{base.begin(), base.end()}] = option;
  }
  int rigid = 0;
  int proved = 0;
  classify_general({question}, [&](const GeneralDesign& design, const BigInt&) {
    std::vector<std::uint32_t> options;
    for (const auto block : design.blocks) {
      if (const auto base = by_base.find({block.begin(), block.end()}); base != by_base.end())
        options.push_back(base->second);
    }
    const bool is_rigid = general_canonical_form(design).automorphisms.order == space.prescribed.order();
    const bool is_proved = rigidity.proves(options);
    CHECK((is_rigid || !is_proved));
    rigid += static_cast<int>(is_rigid);
    proved += static_cast<int>(is_proved);
    return rigid < 60;
  });
  CHECK(rigid > 20);
  CHECK(10 * proved >= 9 * rigid);
}

TEST_CASE("short cycles are counted alike with any instructions") {
  support::Random random(14);
  for (const int points : {6, 31, 32, 63, 64, 95, 96, 127, 128}) {
    std::vector<std::vector<Point>> rows(
        2, std::vector(labelling::padded_row(points), static_cast<Point>(points)));
    std::set<std::uint64_t> values;
    for (int trial = 0; trial < 20; ++trial) {
      for (std::vector<Point>& row : rows) {
        Permutation order = symmetry::identity(points);
        random.shuffle(order);
        std::ranges::fill(row, points);
        for (int i = 2 * (trial % 2); i + 1 < points; i += 2) row[row[order[i]] = order[i + 1]] = order[i];
      }
      const std::uint64_t best = labelling::count_short_cycles(rows[0].data(), rows[1].data(), points);
      const support::InstructionCap cap(InstructionSet{});
      CHECK(labelling::count_short_cycles(rows[1].data(), rows[0].data(), points) == best);
      values.insert(best);
    }
    CHECK(values.size() > 2);
  }
}

}  // namespace trigon::test
