#include <numeric>

#include <catch2/catch.hpp>

#include <trigon/general_find.hpp>
#include <trigon/read.hpp>
#include <trigon/verify_general.hpp>

#include "cover/residues.hpp"
#include "search/general/refusal.hpp"
#include "support/general_oracle.hpp"

namespace trigon::test {
namespace {

Question reverse_system(int points) {
  Permutation swap(points);
  for (int x = 0; x < points; ++x) swap[x] = static_cast<Point>(x + 1 == points ? x : x ^ 1);
  return {.host = Host(GroupType(std::vector<int>(points, 1))), .automorphisms = {swap}};
}

/// The cycle that adds 1 within each of the three groups.
Question diagonal_square(int order) {
  Permutation shift(3 * order);
  for (int x = 0; x < 3 * order; ++x) shift[x] = static_cast<Point>(x / order * order + (x + 1) % order);
  return {.host = Host(GroupType({order, order, order})), .automorphisms = {shift}};
}

GeneralVerdict settled(const Question& question) {
  return settle_general({question}).verdict;
}

Validity validity_of(const GeneralVerdict& verdict) {
  return verify_verdict(verdict).validity;
}

void check_reverse_systems(int least, int most) {
  for (int points = least; points <= most; ++points) {
    if (points % 6 != 1 && points % 6 != 3) continue;
    CAPTURE(points);
    const GeneralVerdict verdict = settled(reverse_system(points));
    const int rest = points % 24;
    if (rest == 1 || rest == 3 || rest == 9 || rest == 19) {
      CHECK(verdict.status == Status::exists);
      continue;
    }
    REQUIRE(verdict.status == Status::none);
    CHECK(verdict.checked == true);
    if (points > 13) CHECK(verdict.certificate.value().modulus == 2);
  }
}

/// Whether some multiples of the options give the lower bounds modulo `modulus`, from a list of all their
/// sums.
bool reachable(const cover::Problem& problem, int modulus) {
  const auto place = [&](std::size_t item) {
    int value = 1;
    for (; item > 0; --item) value *= modulus;
    return value;
  };
  std::vector<bool> seen(place(problem.items().size()), false);
  seen[0] = true;
  for (std::vector<int> waiting{0}; !waiting.empty();) {
    const int from = waiting.back();
    waiting.pop_back();
    for (std::uint32_t option = 0; option < problem.option_count(); ++option) {
      int to = from;
      for (const auto& [item, amount] : problem.option(option)) {
        const int digit = from / place(item) % modulus;
        to += ((digit + amount) % modulus - digit) * place(item);
      }
      if (!seen[to]) waiting.push_back(to);
      seen[to] = true;
    }
  }
  int target = 0;
  for (std::size_t item = 0; item < problem.items().size(); ++item)
    target += problem.items()[item].lower % modulus * place(item);
  return seen[target];
}

void check_congruence_holds(const cover::Problem& problem, const cover::Congruence& found) {
  int heavy_options = 0;
  for (std::uint32_t option = 0; option < problem.option_count(); ++option) {
    int weight = 0;
    for (const auto& [item, amount] : problem.option(option)) weight += found.weights[item] * amount;
    heavy_options += weight % found.modulus != 0 ? 1 : 0;
  }
  CHECK(heavy_options == 0);
  int total = 0;
  for (std::size_t item = 0; item < found.weights.size(); ++item)
    total += found.weights[item] * problem.items()[item].lower;
  CHECK(total % found.modulus != 0);
}

}  // namespace

TEST_CASE("small reverse Steiner triple systems exist just for 1, 3, 9 and 19 modulo 24") {
  check_reverse_systems(3, 13);
}

TEST_CASE("every reverse Steiner triple system up to 99 points is settled", "[slow]") {
  check_reverse_systems(15, 99);
}

TEST_CASE("a square of order 10 with the diagonal cycle is ruled out modulo 2, under any labels", "[slow]") {
  Permutation map(30);
  std::iota(map.begin(), map.end(), Point{0});
  if (GENERATE(false, true)) support::Random(3).shuffle(map);
  const GeneralVerdict verdict = settled(diagonal_square(10).relabelled(map));
  REQUIRE(verdict.status == Status::none);
  CHECK(verdict.certificate.value().rule == Rule::congruence);
  CHECK(verdict.certificate->modulus == 2);
  CHECK_THAT(verdict.explain(), Catch::Contains("modulo 2") && Catch::Contains("was checked"));

  const auto back =
      std::get<GeneralVerdict>(Reader::from_bytes(to_json(verdict)).next_general().value().content);
  CHECK(back.certificate == verdict.certificate);
  CHECK_FALSE(back.checked.has_value());
  CHECK(validity_of(back) == Validity::valid);
}

TEST_CASE("a congruence that is changed, or put to another question, is rejected") {
  const Question question = diagonal_square(6);
  const GeneralVerdict verdict{
      question, Status::none,
      general::refute_by_congruence(general::Translation::make(question, Control{}).value(), Control{})};
  REQUIRE(validity_of(verdict) == Validity::valid);
  const auto after = [&](const std::function<void(GeneralVerdict&)>& change) {
    GeneralVerdict changed = verdict;
    change(changed);
    return validity_of(changed);
  };
  for (std::size_t index = 0; index < verdict.certificate->residues.size(); ++index)
    CHECK(after([&](GeneralVerdict& it) { ++it.certificate->residues[index].weight; }) == Validity::invalid);
  for (const int modulus : {-2, 0, 1, 3})
    CHECK(after([&](GeneralVerdict& it) { it.certificate->modulus = modulus; }) == Validity::invalid);
  CHECK(after([](GeneralVerdict& it) { it.certificate->residues.clear(); }) == Validity::invalid);
  CHECK(after([](GeneralVerdict& it) {
          it.certificate->residues.push_back({0, 18, 1});
        }) == Validity::invalid);
  CHECK(after([](GeneralVerdict& it) { it.question.automorphisms.clear(); }) == Validity::invalid);
  CHECK(after([](GeneralVerdict& it) { it.question.automorphisms[0][0] = 7; }) == Validity::invalid);
  CHECK(after([](GeneralVerdict& it) { it.question.role = Role::packing; }) == Validity::invalid);
  CHECK(after([](GeneralVerdict& it) {
          it.question.host = Host(GroupType({6, 6, 6}), 2);
        }) == Validity::invalid);
}

TEST_CASE("elimination finds a congruence just where the sums of the options miss the target", "[slow]") {
  support::Random random(5);
  int powers = 0;
  for (int trial = 0; trial < 80; ++trial) {
    CAPTURE(trial);
    cover::Problem problem;
    for (int item = 0; item < 2; ++item) {
      const int times = 2 * static_cast<int>(random.below(10));
      problem.add_item({times, times});
    }
    for (int option = 0; option < 2; ++option) {
      const auto amount = [&] { return 1 + static_cast<int>(random.below(12)); };
      problem.add_option(std::vector<cover::Problem::Entry>{{0, amount()}, {1, amount()}}, true);
    }
    int expected = 0;
    for (const int modulus : {2, 4, 8, 16, 32, 64, 128, 3, 9, 27, 81, 5, 25, 125, 7, 49}) {
      if (expected == 0 && !reachable(problem, modulus)) expected = modulus;
    }
    const auto found = cover::find_congruence(problem, 1'000'000, Control{});
    CHECK((found ? found->modulus : 0) == expected);
    if (found) check_congruence_holds(problem, *found);
    powers += expected % 4 == 0 && expected > 0 ? 1 : 0;
  }
  CHECK(powers > 5);
}

TEST_CASE("elimination on many items finds a planted congruence, and none beside a planted cover") {
  constexpr std::uint32_t items = 300;
  const int modulus = GENERATE(2, 9, 7);
  const bool covered = GENERATE(false, true);
  support::Random random(modulus);
  std::vector<int> planted(items);
  for (int& weight : planted) weight = static_cast<int>(random.below(modulus));
  planted[0] = 1;
  std::vector<std::vector<cover::Problem::Entry>> options;
  std::vector<int> times(items, 0);
  times[0] = covered ? 0 : 1;
  while (options.size() < 1500) {
    const std::uint32_t first = random.below(items);
    std::vector<cover::Problem::Entry> entries;
    int weight = 0;
    for (const std::uint32_t offset : {0U, 1 + random.below(140), 150 + random.below(140)}) {
      entries.push_back({(first + offset) % items, 1 + static_cast<int>(random.below(3))});
      weight += planted[entries.back().item] * entries.back().amount;
    }
    if (weight % modulus != 0) continue;
    for (const auto& [item, amount] : entries) times[item] += options.size() % 5 == 0 ? amount : 0;
    options.push_back(entries);
  }
  cover::Problem problem;
  for (const int sum : times) problem.add_item({sum, sum});
  for (const auto& entries : options) problem.add_option(entries, false);
  const auto found = cover::find_congruence(problem, 1'000'000'000, Control{});
  REQUIRE(found.has_value() == !covered);
  if (found) check_congruence_holds(problem, *found);
  CHECK_FALSE(cover::find_congruence(problem, 100, Control{}));
}

TEST_CASE(
    "the verifier takes each congruence for a random question, and no weights where there is a design") {
  support::Random random(17);
  int refuted = 0;
  int answered = 0;
  for (int trial = 0; trial < 300; ++trial) {
    Question question = random_question(random);
    question.role = Role::decomposition;
    if (!verify_design({question, question.containing}).valid_as_partial()) continue;
    CAPTURE(spell_out(question));
    const auto translation = general::Translation::make(question, Control{});
    if (!translation) continue;
    const bool exists = !all_answers(question).empty();
    if (const auto certificate = general::refute_by_congruence(*translation, Control{})) {
      CHECK_FALSE(exists);
      CHECK(validity_of({question, Status::none, certificate}) == Validity::valid);
      ++refuted;
    } else if (exists) {
      Certificate forged{.rule = Rule::congruence, .modulus = 2};
      const auto points = static_cast<Point>(question.points());
      for (Point x = 1; x < points; ++x)
        forged.residues.push_back(
            {static_cast<Point>(random.below(x)), x, static_cast<int>(random.below(2))});
      CHECK(validity_of({question, Status::none, forged}) == Validity::invalid);
      ++answered;
    }
  }
  CHECK(refuted > 30);
  CHECK(answered > 30);
}

TEST_CASE("a congruence ends a general search that would stall", "[slow]") {
  // The pairs of each clique are no multiple of 3, though those of all three are.
  std::vector<Host::Edge> edges;
  for (const int start : {0, 17, 34}) {
    for (Point x = 0; x < 17; ++x) {
      for (Point y = 0; y < x; ++y)
        edges.push_back({static_cast<Point>(start + x), static_cast<Point>(start + y)});
    }
  }
  const GeneralVerdict verdict = settled({Host(51, edges, GENERATE(1, 2))});
  REQUIRE(verdict.status == Status::none);
  CHECK(verdict.certificate.value().modulus == 3);
  CHECK(verdict.checked == true);
}

}  // namespace trigon::test
