#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include <catch2/catch.hpp>

#include <trigon/error.hpp>
#include <trigon/general_classify.hpp>
#include <trigon/general_isomorphism.hpp>
#include <trigon/proof.hpp>
#include <trigon/prove.hpp>
#include <trigon/resolve.hpp>
#include <trigon/verify_general.hpp>

#include "search/rounds/exact/complete_search.hpp"
#include "support/general_oracle.hpp"
#include "symmetry/group/stabilisers.hpp"

namespace trigon::test::exact_rounds {
namespace {

constexpr Resolution frame = Resolution::frame;

Question in_rounds(const std::string& type, int size = 3, int index = 1,
                   Resolution kind = Resolution::resolvable) {
  Question question = ask(type, size, index);
  question.resolution = kind;
  return question;
}

/// A sorted design, in a form that can be compared.
using Written = std::pair<std::vector<Point>, Rounds>;

Written written(const GeneralDesign& design) {
  return {{design.blocks.flat().begin(), design.blocks.flat().end()}, design.rounds};
}

/// Puts each block from `next` on into each round that it does not meet, and lets the verifier judge.
void deal_blocks(GeneralDesign& design, std::uint32_t next, std::size_t most,
                 std::map<Written, GeneralDesign>& found) {
  if (next == design.blocks.size()) {
    if (!verify_design(design).valid()) return;
    GeneralDesign sorted = design;
    sorted.sort();
    found.emplace(written(sorted), sorted);
    return;
  }
  const auto meets = [&](std::uint32_t other) {
    return std::ranges::find_first_of(design.blocks[next], design.blocks[other]) != design.blocks[next].end();
  };
  for (std::size_t round = 0; round <= design.rounds.size() && round < most; ++round) {
    if (round == design.rounds.size()) design.rounds.emplace_back();
    if (std::ranges::any_of(design.rounds[round], meets)) continue;
    design.rounds[round].push_back(next);
    deal_blocks(design, next + 1, most, found);
    design.rounds[round].pop_back();
    if (!design.rounds[round].empty()) continue;
    design.rounds.pop_back();
    return;
  }
}

std::map<Written, GeneralDesign> all_resolved(const Question& question) {
  const std::vector<std::int64_t> rounds = count_rounds(question).rounds;
  std::map<Written, GeneralDesign> found;
  for (const BlockList& blocks : all_answers(question.underlying())) {
    GeneralDesign design{question, blocks};
    deal_blocks(design, 0, std::accumulate(rounds.begin(), rounds.end(), std::int64_t{0}), found);
  }
  return found;
}

/// The least image of a design, and how many of the maps give that.
std::pair<Written, int> least_image(const GeneralDesign& design, const std::vector<Permutation>& maps) {
  std::map<Written, int> images;
  for (const Permutation& map : maps) ++images[written(design.relabelled(map))];
  return *images.begin();
}

resolving::RoundAttempt search_to_the_end(const Question& question) {
  resolving::CompleteSearch search(question, 1);
  for (std::uint64_t work = 1 << 16;; work *= 2) {
    resolving::RoundAttempt attempt = search.run(work, Control{});
    if (attempt.outcome != cover::Outcome::unknown) return attempt;
  }
}

Validity claim_none(const Question& question) {
  return verify_verdict({question, Status::none, Certificate{}}).validity;
}

void check_against_dealing(const Question& question, const std::vector<Permutation>& maps) {
  CAPTURE(spell_out(question), question.to_string());
  const std::map<Written, GeneralDesign> all = all_resolved(question);
  CHECK(count_general({question}).labelled == all.size());
  CHECK(count_general({question, false}).labelled == all.size());
  std::multiset<std::pair<Written, int>> wanted;
  std::set<Written> met;
  for (const auto& [text, design] : all) {
    if (met.contains(text)) continue;
    wanted.insert(least_image(design, maps));
    for (const Permutation& map : maps) met.insert(written(design.relabelled(map)));
  }
  std::multiset<std::pair<Written, int>> listed;
  std::set<std::string> keys;
  const auto visit = [&](const GeneralDesign& design, const BigInt& order) {
    CHECK(all.contains(written(design)));
    CHECK(order == listed.insert(least_image(design, maps))->second);
    const CanonicalForm form = general_canonical_form(design);
    CHECK(form.automorphisms.order == order);
    CHECK(keys.insert(form.key).second);
    CHECK(find_general_isomorphism(design, design.relabelled(maps[maps.size() / 3])));
    return true;
  };
  mpq_class labelled = 0;
  mpq_class expected = 0;
  for (std::uint32_t shard = 0; shard < 2; ++shard) {
    const ClassifyState totals = classify_general({question, {shard, 2}}, visit).totals;
    labelled += totals.labelled;
    expected += totals.expected;
  }
  CHECK(listed == wanted);
  CHECK(labelled == all.size());
  CHECK(expected == all.size());
  CHECK(search_to_the_end(question).design.has_value() == !all.empty());
  CHECK(claim_none(question) == (all.empty() ? Validity::valid : Validity::invalid));
  // A proof is made only if the clauses have no solution.
  const GeneralVerdict none{question, Status::none, Certificate{}};
  if (all.empty()) {
    CHECK(prove(none).certificate->proof);
  } else {
    CHECK_THROWS_AS(prove(none), InternalError);
  }
}

GeneralDesign table_of(int order, const std::function<int(int, int)>& product) {
  GeneralDesign design{ask(std::to_string(order) + "^3"), BlockList(3)};
  for (int x = 0; x < order; ++x) {
    for (int y = 0; y < order; ++y)
      design.blocks.push_back(make_block(x, order + y, 2 * order + product(x, y)));
  }
  return design;
}

GeneralDesign cyclic_table(int order) {
  return table_of(order, [=](int x, int y) { return (x + y) % order; });
}

/// The lines of the affine space with so many points over the field of order 3, shuffled.
GeneralDesign ternary_space(int points) {
  GeneralDesign design{ask("1^" + std::to_string(points)), BlockList(3)};
  for (int x = 0; x < points; ++x) {
    for (int y = 0; y < x; ++y) {
      int z = 0;
      for (int unit = 1; unit < points; unit *= 3) z += (2 * (x / unit + y / unit)) % 3 * unit;
      if (z < y) design.blocks.push_back(make_block(x, y, z));
    }
  }
  Permutation map = symmetry::identity(points);
  support::Random(1).shuffle(map);
  return design.relabelled(map);
}

void check_classes(const Question& question, std::uint64_t classes, const char* labelled) {
  CAPTURE(question.to_string());
  const GeneralClassifyResult result = classify_general({question}, {});
  CHECK(result.complete);
  CHECK(result.totals.classes == classes);
  CHECK(result.totals.labelled == BigInt(labelled));
  CHECK(count_general({question}).labelled == BigInt(labelled));
}

}  // namespace

TEST_CASE("rounds are counted, classified, found and refuted as by brute force", "[slow]") {
  support::Random random(5);
  std::vector<Question> questions{in_rounds("1^4", 2, 3),
                                  in_rounds("1^6", 2),
                                  in_rounds("2^3", 2),
                                  in_rounds("2^3"),
                                  in_rounds("2^3", 3, 2),
                                  in_rounds("2^3", 3, 4),
                                  in_rounds("3^3"),
                                  in_rounds("1^6", 3, 4),
                                  in_rounds("3^2", 2, 2),
                                  in_rounds("4^2", 2),
                                  in_rounds("1^6", 3, 2),
                                  in_rounds("3"),
                                  in_rounds("1^5", 2, 1, frame),
                                  in_rounds("2^3", 2, 1, frame),
                                  in_rounds("2^4", 3, 1, frame),
                                  in_rounds("1^4", 3, 4, frame),
                                  in_rounds("1^7", 3, 2, frame),
                                  in_rounds("3", 3, 1, frame)};
  for (int graphs = 0; graphs < 6; ++graphs) {
    // Three random 2-factors or matchings, some of whose edges coincide.
    std::vector<Host::Edge> edges;
    Permutation order = symmetry::identity(6);
    for (int factor = 0; factor < 3; ++factor) {
      random.shuffle(order);
      for (int i = 0; i < 6; ++i) {
        if (factor == 0 || i % 2 == 0)
          edges.push_back({order[i], order[factor == 0 ? i / 3 * 3 + (i + 1) % 3 : i + 1]});
      }
    }
    questions.push_back({.host = Host(6, edges), .block_size = 2, .resolution = Resolution::resolvable});
  }
  for (const Question& plain : questions) {
    const std::vector<Permutation> maps = all_automorphisms(plain.host);
    const std::vector<BlockList> designs = all_answers(plain.underlying());
    check_against_dealing(plain, maps);
    for (int variant = 0; variant < 6; ++variant) {
      Question question = plain;
      question.simple = variant == 5;
      for (int count = variant == 3 ? 2 : static_cast<int>(variant != 0); count > 0; --count) {
        const Permutation& map = maps[random.below(static_cast<std::uint32_t>(maps.size()))];
        question.automorphisms.push_back(
            variant == 1 ? map
                         : symmetry::product(map, variant % 2 == 0 ? map : symmetry::product(map, map)));
      }
      if (variant % 4 == 0 && !designs.empty() && !designs.back().empty()) {
        question.containing = designs.back();
        question.containing.truncate(1 + random.below(static_cast<std::uint32_t>(designs.back().size())));
      }
      check_against_dealing(question, maps);
    }
  }
}

TEST_CASE("small designs in rounds have the known classes") {
  check_classes(in_rounds("1^9"), 1, "840");
  check_classes(in_rounds("2^6"), 0, "0");
  check_classes(in_rounds("4^3"), 1, "288");
  check_classes(in_rounds("1^6", 2), 1, "6");
}

TEST_CASE("larger designs in rounds have the known classes", "[slow]") {
  check_classes(in_rounds("1^15"), 7, "404756352000");
  check_classes(in_rounds("1^8", 2), 6, "6240");
  check_classes(in_rounds("1^16", 4), 1, "3632428800");
  check_classes(in_rounds("1^8", 4, 3), 1, "30");
  CHECK(classify_general({in_rounds("1^9", 3, 2)}, {}).totals.classes == 9);
}

TEST_CASE("the classes with an automorphism are those whose group has one with such cycles", "[slow]") {
  const auto cycle_lengths = [](std::span<const Point> map) {
    std::multiset<int> lengths;
    for (std::size_t start = 0; start < map.size(); ++start) {
      int length = 1;
      for (Point x = map[start]; x != start; x = map[x]) ++length;
      lengths.insert(length);
    }
    return lengths;
  };
  struct Having {
    Permutation example;
    std::set<std::string> keys;
    /// The pairs of a labelled design and such an automorphism, over the number of relabellings.
    mpq_class share;
  };
  for (Question question : {in_rounds("1^8", 2), in_rounds("1^9", 3, 2), in_rounds("1^15")}) {
    std::map<std::multiset<int>, Having> by_cycles;
    classify_general({question}, [&](const GeneralDesign& design, const BigInt& order) {
      const CanonicalForm form = general_canonical_form(design);
      const symmetry::Elements elements(form.automorphisms.generators, design.points(), 100'000);
      for (std::size_t i = 1; i < elements.size(); ++i) {
        Having& having = by_cycles[cycle_lengths(elements[i])];
        having.example.assign(elements[i].begin(), elements[i].end());
        having.keys.insert(form.key);
        having.share += 1 / mpq_class(order);
      }
      return true;
    });
    REQUIRE(by_cycles.size() > 4);
    for (const auto& [lengths, having] : by_cycles) {
      question.automorphisms = {having.example};
      CAPTURE(spell_out(question));
      BigInt centraliser = 1;
      for (const int length : std::set(lengths.begin(), lengths.end())) {
        for (std::size_t cycles = lengths.count(length) / length; cycles > 0; --cycles)
          centraliser *= cycles * length;
      }
      std::multiset<std::string> keys;
      const GeneralClassifyResult result =
          classify_general({question}, [&](const GeneralDesign& design, const BigInt&) {
            keys.insert(general_canonical_form(design).key);
            return true;
          });
      CHECK(std::ranges::equal(keys, having.keys));
      CHECK(result.totals.labelled == mpq_class(having.share * centraliser));
    }
  }
}

TEST_CASE("a classification with rounds goes on from any state", "[slow]") {
  Question with_group = in_rounds("1^9", 3, 2);
  with_group.automorphisms = {{1, 2, 0, 4, 5, 3, 7, 8, 6}};
  Question with_block = in_rounds("1^8", 2);
  with_block.containing = BlockList(2, {0, 1});
  for (const Question& question :
       {in_rounds("5^3"), in_rounds("1^15"), in_rounds("1^9", 3, 2), with_group, with_block}) {
    std::vector<GeneralDesign> designs;
    const auto keep = [&](const GeneralDesign& design, const BigInt&) {
      designs.push_back(design);
      return true;
    };
    std::vector<std::string> states;
    const auto record = [&](const ClassifyState& state) { states.push_back(state.to_string()); };
    const ClassifyState whole = classify_general({.question = question, .on_state = record}, keep).totals;
    const std::vector<GeneralDesign> all = std::exchange(designs, {});
    const ClassifyState middle = ClassifyState::parse(states.at(states.size() / 3));
    CHECK(classify_general({.question = question, .resume = middle}, keep).totals.to_string() ==
          whole.to_string());
    CHECK(std::ranges::equal(designs, std::span(all).subspan(middle.classes)));
    CHECK_FALSE(
        classify_general({question}, [](const GeneralDesign&, const BigInt&) { return false; }).complete);
  }
}

TEST_CASE("2^3, 2^6 and 6^3 have no resolvable design, as the verifier confirms", "[slow]") {
  for (const char* type : {"2^3", "2^6", "6^3"}) {
    CHECK(search_to_the_end(in_rounds(type)).outcome == cover::Outcome::none);
    CHECK(settle_general({in_rounds(type)}).verdict.checked == true);
  }
  CHECK_THROWS_WITH(Formula(in_rounds("6^3")), Catch::Contains("too many"));
}

TEST_CASE("4 of the 80 Steiner triple systems on 15 points are resolvable", "[slow]") {
  int resolved = 0;
  int refuted = 0;
  classify_general({ask("1^15")}, [&](const GeneralDesign& design, const BigInt&) {
    const GeneralSettlement result = resolve({design});
    resolved += static_cast<int>(result.design && result.design->rounds.size() == 7);
    refuted += static_cast<int>(result.verdict.checked == true && prove(result.verdict).certificate->proof);
    return true;
  });
  CHECK(resolved == 4);
  CHECK(refuted == 76);
}

TEST_CASE("parallel classes and transversals are counted within a budget") {
  const Control control;
  CHECK(resolving::count_parallel_classes(cyclic_table(7), 10'000'000, control) == 133);
  CHECK(resolving::count_parallel_classes(cyclic_table(6), 10'000'000, control) == 0);
  CHECK(resolving::count_parallel_classes(ternary_space(9), 10'000'000, control) == 4);
  CHECK_FALSE(resolving::count_parallel_classes(cyclic_table(15), 100'000, control));
}

TEST_CASE("designs with too many parallel classes to list are resolved", "[slow]") {
  CHECK(resolve({cyclic_table(45)}).design.value().rounds.size() == 45);
  CHECK(resolve({table_of(32, std::bit_xor<int>())}).design.value().rounds.size() == 32);
  CHECK(resolve({ternary_space(81)}).design.value().rounds.size() == 40);
  CHECK(search_to_the_end(in_rounds("1^40", 2)).design.value().rounds.size() == 39);
  CHECK(search_to_the_end(in_rounds("1^31", 2, 1, frame)).design.value().rounds.size() == 31);
}

TEST_CASE("a cyclic table of even order is refuted by weights on its points") {
  GeneralVerdict verdict = resolve({cyclic_table(24)}).verdict;
  REQUIRE(verdict.certificate.value().rule == Rule::congruence);
  CHECK(verdict.certificate->modulus == 8);
  CHECK(verdict.checked == true);
  GeneralVerdict forged = verdict;
  forged.certificate->residues.pop_back();
  CHECK(verify_verdict(forged).validity == Validity::invalid);
  forged = verdict;
  forged.question.containing.truncate(1);
  CHECK(verify_verdict(forged).validity == Validity::invalid);
  verdict.question.resolution = Resolution::none;
  CHECK(verify_verdict(verdict).validity == Validity::invalid);
}

TEST_CASE("resolve keeps the question of a count that fails, and refuses what is no design") {
  const GeneralVerdict verdict = resolve({cyclic_table(3), frame}).verdict;
  CHECK(verdict.certificate.value().rule == Rule::rounds);
  CHECK(verdict.checked == true);
  GeneralDesign partial = cyclic_table(3);
  partial.blocks.truncate(8);
  CHECK_THROWS_AS(resolve({partial}), Error);
  partial.question.role = Role::packing;
  CHECK_THROWS_AS(resolve({partial}), Error);
  Control stopped;
  stopped.request_stop();
  CHECK(resolve({cyclic_table(3)}, stopped).verdict.status == Status::unknown);
}

TEST_CASE("rounds change a design's key, and what it avoids does not") {
  GeneralDesign plain = ternary_space(9);
  const std::string key = general_canonical_form(plain).key;
  const GeneralDesign resolved = resolve({plain}).design.value();
  CHECK(general_canonical_form(resolved).key != key);
  CHECK_FALSE(find_general_isomorphism(plain, resolved));
  plain.question.avoid.pasch = true;
  CHECK(general_canonical_form(plain).key == key);
}

TEST_CASE("the verifier and the clauses honour what is avoided", "[slow]") {
  const auto avoiding = [](const char* type, Avoided avoid) {
    Question question = ask(type);
    question.avoid = avoid;
    return question;
  };
  CHECK(claim_none(avoiding("1^13", {.pasch = true})) == Validity::valid);
  for (const char* type : {"1^7", "1^9", "2^3", "2^4", "3^3"}) {
    for (const Avoided avoid : {Avoided{true, false}, Avoided{false, true}, Avoided{true, true}}) {
      const Question question = avoiding(type, avoid);
      CAPTURE(question.to_string());
      const bool exists = std::ranges::any_of(all_answers(ask(type)), [&](const BlockList& blocks) {
        return verify_design({question, blocks}).valid();
      });
      CHECK(claim_none(question) == (exists ? Validity::invalid : Validity::valid));
      const GeneralVerdict none{question, Status::none, Certificate{}};
      if (exists) {
        CHECK_THROWS_AS(prove(none), InternalError);
      } else {
        CHECK(prove(none).certificate->proof);
      }
    }
  }
}

TEST_CASE("the bound on a schedule is checked in whole rounds") {
  const auto check = [](const char* type, std::int64_t bound) {
    Question question = in_rounds(type);
    question.role = Role::packing;
    return verify_bound(question, bound).validity;
  };
  CHECK(check("1^14", 28) == Validity::valid);
  CHECK(check("1^20", 60) == Validity::valid);
  CHECK(check("1^23", 77) == Validity::valid);
  // Six people have four triples, but only one round.
  CHECK(check("1^6", 2) == Validity::valid);
  CHECK(check("1^6", 0) == Validity::invalid);
  CHECK(check("1^8", 6) == Validity::invalid);
  CHECK(check("1^9", 9) == Validity::invalid);
}

}  // namespace trigon::test::exact_rounds
