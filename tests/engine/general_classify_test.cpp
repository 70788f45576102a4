#include <algorithm>
#include <map>
#include <set>

#include <catch2/catch.hpp>

#include <trigon/count.hpp>
#include <trigon/error.hpp>
#include <trigon/general_isomorphism.hpp>
#include <trigon/permutation.hpp>

#include "search/classify/general/survey.hpp"
#include "support/general_oracle.hpp"

namespace trigon::test {
namespace {

struct KnownRow {
  Question question;
  std::uint64_t classes;
  /// Empty where none is published.
  std::string labelled{};
};

Question simply(Question question) {
  question.simple = true;
  return question;
}

void check_row(const KnownRow& row) {
  CAPTURE(row.question.to_string());
  const GeneralClassifyResult result =
      classify_general({row.question}, [](const GeneralDesign&, const BigInt&) { return true; });
  CHECK(result.complete);
  CHECK(result.totals.classes == row.classes);
  if (!row.labelled.empty()) CHECK(result.totals.labelled.get_str() == row.labelled);
  CHECK(count_general({row.question}).labelled == result.totals.labelled);
}

std::vector<Point> flat_copy(const BlockList& blocks) {
  return {blocks.flat().begin(), blocks.flat().end()};
}

using VisitedClasses = std::vector<std::pair<std::vector<Point>, BigInt>>;

/// By the general path, in tasks so small that every search is split.
GeneralClassifyResult collect_classes(const GeneralClassifyParameters& parameters, VisitedClasses& classes,
                                      int threads = 1, double task_nodes = 20) {
  Control control;
  control.set_threads(threads);
  const auto keep = [&](const GeneralDesign& design, const BigInt& order) {
    classes.emplace_back(flat_copy(design.blocks), order);
    return true;
  };
  return general::classify_by_stars(parameters, keep, control, task_nodes);
}

Question with_cycles(Question question, const char* cycles) {
  question.automorphisms = {parse_cycles(cycles, question.points())};
  return question;
}

/// The group of each S(2,4,25) that has an automorphism with one of these lengths and numbers of cycles.
std::multiset<BigInt> orders_on_25_points(const std::vector<std::pair<int, int>>& shapes) {
  std::set<std::string> keys;
  std::multiset<BigInt> orders;
  for (const auto& [length, cycles] : shapes) {
    std::string text;
    for (int first = 0; first < length * cycles; first += length)
      text += "(" + std::to_string(first) + " ... " + std::to_string(first + length - 1) + ")";
    const auto keep = [&](const GeneralDesign& design, const BigInt& order) {
      if (keys.insert(general_canonical_form(design).key).second) orders.insert(order);
      return true;
    };
    CHECK(classify_general({with_cycles(ask("1^25", 4), text.c_str())}, keep).complete);
  }
  return orders;
}

}  // namespace

TEST_CASE("the known numbers of classes hold at any index and block size") {
  for (const KnownRow& row : std::vector<KnownRow>{{ask("1^6", 3, 4), 4, "73"},
                                                   {ask("1^7", 3, 2), 4, "465"},
                                                   {ask("1^7", 3, 3), 10, "5045"},
                                                   {ask("1^7", 3, 5), 109, "265792"},
                                                   {ask("1^9", 3, 2), 36, "4409916"},
                                                   {simply(ask("1^9", 3, 2)), 13},
                                                   {ask("2^4", 3, 2), 5, "100"},
                                                   {ask("3^3", 3, 3), 9, "847"},
                                                   {ask("1^13", 4), 1, "1108800"},
                                                   {ask("1^16", 4), 1, "3632428800"},
                                                   {ask("2^4", 4), 0, "0"},
                                                   {ask("3^5", 4), 1, "2592"},
                                                   {ask("5^4", 4), 1, "6220800"},
                                                   {ask("1^9", 4, 3), 11, "1316700"},
                                                   {ask("1^11", 5, 2), 1, "60480"},
                                                   {ask("1^12", 3, 1, Role::packing), 5},
                                                   {ask("1^8", 3, 1, Role::covering), 5},
                                                   {ask("1^11", 3, 1, Role::covering), 2}}) {
    check_row(row);
  }
}

TEST_CASE("the known numbers of designs with large blocks hold") {
  for (const KnownRow& row : std::vector<KnownRow>{
           {ask("1^10", 5, 4), 21}, {ask("1^15", 5, 2), 0}, {ask("1^15", 7, 3), 5}, {ask("1^16", 6, 2), 3}}) {
    check_row(row);
  }
}

TEST_CASE("there are 2,461 twofold systems of 4-blocks on 13 points, and 6 Hadamard designs on 19",
          "[slow]") {
  check_row({ask("1^13", 4, 2), 2461});
  check_row({ask("1^19", 9, 4), 6});
}

TEST_CASE("the S(2,4,25) with an automorphism of order 5 or 7 are the known four") {
  CHECK(orders_on_25_points({{5, 5}, {7, 3}}) == std::multiset<BigInt>{21, 63, 150, 504});
}

TEST_CASE("the S(2,4,25) with an automorphism of order 3 are the known sixteen", "[slow]") {
  CHECK(orders_on_25_points({{3, 7}, {3, 8}}) ==
        std::multiset<BigInt>{3, 3, 3, 3, 3, 3, 3, 3, 6, 9, 9, 9, 21, 63, 150, 504});
}

TEST_CASE("there are 960 twofold triple systems on 10 points, and no orthogonal squares of order 6",
          "[slow]") {
  check_row({ask("1^10", 3, 2), 960});
  check_row({ask("6^4", 4), 0, "0"});
}

TEST_CASE("there are 3,077,244 sixfold triple systems on 8 points", "[long]") {
  check_row({ask("1^8", 3, 6), 3077244, "123645065983"});
}

TEST_CASE("there are 47,744,568 maximum packings of triples on 16 points", "[long]") {
  check_row({ask("1^16", 3, 1, Role::packing), 47744568, "998811808908705792000"});
}

TEST_CASE("general counts, classes and keys agree with brute force") {
  support::Random random(7);
  for (int trial = 0; trial < 400; ++trial) {
    const Question question = random_question(random);
    CAPTURE(trial, spell_out(question));
    const std::vector<BlockList> answers = all_answers(question);
    const std::vector<Permutation> maps = all_automorphisms(question.host);
    // The least image of a design stands for its class.
    std::map<std::vector<Point>, std::vector<Point>> class_of;
    std::map<std::vector<Point>, std::size_t> orders;
    std::map<std::string, std::vector<Point>> by_key;
    for (const BlockList& blocks : answers) {
      if (!class_of.contains(flat_copy(blocks))) {
        std::set<std::vector<Point>> images;
        for (const Permutation& map : maps) images.insert(flat_copy(blocks.relabelled(map)));
        for (const auto& image : images) class_of[image] = *images.begin();
        orders[*images.begin()] = maps.size() / images.size();
      }
      const std::vector<Point>& least = class_of[flat_copy(blocks)];
      const CanonicalForm form = general_canonical_form({question, blocks});
      REQUIRE(form.automorphisms.order == orders[least]);
      REQUIRE(by_key.try_emplace(form.key, least).first->second == least);
    }
    CHECK(by_key.size() == orders.size());
    CHECK(host_automorphisms(question.host) == maps.size());
    CHECK(count_general({question}).labelled == answers.size());
    CHECK(general::count_by_stars({question, false}, Control{}).labelled == answers.size());
    VisitedClasses classes;
    const auto result = collect_classes({question}, classes, 1, trial % 2 == 0 ? 2 : 1e6);
    CHECK(result.totals.labelled == answers.size());
    std::map<std::vector<Point>, std::size_t> met;
    for (const auto& [points, order] : classes)
      CHECK(met.emplace(class_of.at(points), order.get_ui()).second);
    CHECK(met == orders);
  }
}

TEST_CASE("packings and coverings with a large leave or excess agree with a search without symmetry") {
  const Role role = GENERATE(Role::packing, Role::covering);
  Question with_block = ask("6 3 2", 3, 1, role);
  with_block.containing = BlockList(3, {0, 6, 9});
  for (const Question& question : {ask("5 3 2", 3, 1, role), ask("5 1^2", 3, 2, role), ask("1^8", 5, 1, role),
                                   simply(ask("7 1^3", 3, 1, role)), with_block,
                                   with_cycles(ask("8 2^2", 3, 1, role), "(0 1)(8 9)(10 11)")}) {
    CAPTURE(spell_out(question));
    VisitedClasses classes;
    const GeneralClassifyResult result = collect_classes({question}, classes);
    const GeneralCountResult plain = count_general({question, false});
    CHECK(result.totals.labelled == plain.labelled);
    CHECK(result.optimum == plain.optimum);
    std::set<std::string> keys;
    for (const auto& [points, order] : classes) {
      const CanonicalForm form = general_canonical_form({question, BlockList(question.block_size, points)});
      CHECK(keys.insert(form.key).second);
      CHECK(form.automorphisms.order == order);
    }
  }
}

TEST_CASE("the general path finds the classes that the tuned one does") {
  const auto [type, cycles] = GENERATE(table<const char*, const char*>({{"1^9", "(0)"},
                                                                        {"1^13", "(0)"},
                                                                        {"2^6", "(0)"},
                                                                        {"5^3", "(0)"},
                                                                        {"3^2 1^6", "(0)"},
                                                                        {"2 2 4 2", "(0)"},
                                                                        {"5 1^6", "(0)"},
                                                                        {"1^19", "(0 ... 18)"},
                                                                        {"1^15", "(0 ... 6)(7 ... 13)"},
                                                                        {"4^3", "(0 4)(1 5)(2 6)(3 7)"}}));
  CAPTURE(type, cycles);
  const Question question = with_cycles(ask(type), cycles);
  std::multimap<std::string, BigInt> tuned;
  std::multimap<std::string, BigInt> plain;
  const auto into = [](std::multimap<std::string, BigInt>& classes) {
    return [&classes](const GeneralDesign& design, const BigInt& order) {
      classes.emplace(general_canonical_form(design).key, order);
      return true;
    };
  };
  const BigInt labelled = classify_general({question}, into(tuned)).totals.labelled;
  CHECK(general::classify_by_stars({question}, into(plain), Control{}).totals.labelled == labelled);
  CHECK(general::count_by_stars({question}, Control{}).labelled == labelled);
  CHECK(plain == tuned);
}

TEST_CASE("the general path counts the completions that the tuned one does") {
  Question question = ask("1^13");
  question.containing = BlockList(3, {0, 1, 2, 0, 3, 4, 1, 3, 5, 6, 7, 8, 2, 9, 10});
  const BigInt labelled = count({GroupType::parse("1^13"), question.containing.triples()}).labelled;
  CHECK(general::count_by_stars({question}, Control{}).labelled == labelled);
  const auto result = classify_general({question}, [](const GeneralDesign&, const BigInt&) { return true; });
  CHECK(result.totals.labelled == labelled);
  CHECK(result.totals.classes == 2);
}

TEST_CASE("general classes are the same on any threads, in shards and after a resumption") {
  const Question question = GENERATE(ask("1^9", 3, 2), ask("1^10", 3, 1, Role::covering),
                                     with_cycles(ask("1^9", 3, 2), "(0 1 2)(3 4 5)(6 7 8)"));
  CAPTURE(question.to_string());
  VisitedClasses whole;
  std::vector<ClassifyState> states;
  const ClassifyState totals =
      collect_classes({question, {}, {}, [&](const ClassifyState& state) { states.push_back(state); }}, whole)
          .totals;
  REQUIRE(states.size() > 3);

  VisitedClasses threaded;
  CHECK(collect_classes({question}, threaded, 3).totals.to_string() == totals.to_string());
  CHECK(threaded == whole);

  VisitedClasses shards;
  ClassifyState sum;
  for (std::uint32_t index = 0; index < 3; ++index) {
    const ClassifyState part = collect_classes({question, {index, 3}}, shards).totals;
    sum.labelled += part.labelled;
    sum.expected += part.expected;
  }
  CHECK(std::is_permutation(shards.begin(), shards.end(), whole.begin(), whole.end()));
  CHECK(sum.labelled == totals.labelled);
  CHECK(sum.expected == totals.labelled);

  for (const ClassifyState& state : {states.front(), states[states.size() / 2], states.back()}) {
    VisitedClasses resumed(whole.begin(), whole.begin() + static_cast<std::ptrdiff_t>(state.classes));
    CHECK(collect_classes({question, {}, ClassifyState::parse(state.to_string())}, resumed)
              .totals.to_string() == totals.to_string());
    CHECK(resumed == whole);
  }
}

TEST_CASE("general estimates come near the known counts", "[slow]") {
  const auto [question, classes] = GENERATE(table<Question, double>(
      {{ask("1^8", 3, 6), 3077244}, {ask("1^16", 3, 1, Role::packing), 47744568}, {ask("1^9", 3, 2), 36}}));
  const ClassifyEstimate estimate = estimate_general_classification({question, 1500});
  CHECK(estimate.exact == (classes == 36));
  CHECK(static_cast<double>(estimate.classes.value) == Approx(classes).epsilon(0.3));
}

TEST_CASE("copies of one design have its group") {
  const Design design = settle(GroupType::parse("1^63")).design.value();
  GeneralDesign twice{ask("1^63", 3, 2), BlockList(design.blocks)};
  twice.blocks.append(BlockList(design.blocks));
  CHECK(general_canonical_form(twice).automorphisms.order == canonical_form(design).automorphisms.order);
}

TEST_CASE("a general search that is stopped says so") {
  Control control;
  control.set_timeout(std::chrono::milliseconds(30));
  const auto go_on = [](const GeneralDesign&, const BigInt&) { return true; };
  CHECK_FALSE(classify_general({ask("1^25", 4)}, go_on, control).complete);
  CHECK_FALSE(count_general({ask("1^13", 3, 2)}, control).complete);
  CHECK_FALSE(classify_general({ask("1^9", 3, 2)}, [](const GeneralDesign&, const BigInt&) {
                return false;
              }).complete);
  CHECK_THROWS_AS(classify_general({ask("1^9", 3, 2), {2, 2}}, go_on), Error);
}

TEST_CASE("general isomorphs are recognised however they are written") {
  support::Random random(8);
  std::vector<GeneralDesign> designs;
  for (const Question& question :
       {ask("1^9", 3, 2), ask("5^4", 4), ask("1^11", 3, 1, Role::covering), ask("2^6")}) {
    classify_general({question}, [&](const GeneralDesign& design, const BigInt&) {
      designs.push_back(design);
      return true;
    });
  }
  const std::size_t classes = designs.size();
  for (std::size_t i = 0; i < classes; ++i) {
    const Host host = designs[i].question.host;
    Permutation map;
    std::vector<Host::Edge> edges;
    for (int point = 0; point < host.points(); ++point) {
      const auto x = static_cast<Point>(point);
      map.push_back(x);
      for (Point y = 0; y < x; ++y) edges.push_back({x, y, host.multiplicity(x, y)});
    }
    random.shuffle(map);
    GeneralDesign image = designs[i];
    if (i % 2 == 0) image.question.host = Host(host.points(), edges);
    image = image.relabelled(map);
    CHECK(designs[i].blocks.relabelled(find_general_isomorphism(designs[i], image).value()) == image.blocks);
    CHECK_FALSE(find_general_isomorphism(designs[(i + 1) % classes], image));
    designs.push_back(image);
  }
  std::size_t next = 0;
  const UniqResult result = drop_general_isomorphs([&]() -> std::optional<UniqCandidate> {
    if (next == designs.size()) return std::nullopt;
    const auto keep = [classes, index = next](GeneralDesign&&, const BigInt&) { CHECK(index < classes); };
    return UniqCandidate{designs[next++], keep};
  });
  CHECK(result.kept == classes);
  designs[0].blocks.truncate(3);
  CHECK_THROWS_AS(general_canonical_form(designs[0]), Error);
}

TEST_CASE("a search for distinct general designs runs out when the classes do") {
  const auto go_on = [](GeneralDesign&&, const CanonicalForm&) { return true; };
  const GeneralDistinctResult all = find_general_distinct({ask("1^7", 3, 3), 50}, go_on);
  CHECK(all.found == 10);
  CHECK(all.exhausted);
  CHECK_FALSE(find_general_distinct({ask("1^9", 3, 2), 5}, go_on).exhausted);
}

}  // namespace trigon::test
