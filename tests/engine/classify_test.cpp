#include <trigon/classify.hpp>

#include <map>
#include <set>
#include <sstream>

#include <catch2/catch.hpp>

#include <trigon/census.hpp>
#include <trigon/count.hpp>
#include <trigon/error.hpp>
#include <trigon/isomorphism.hpp>
#include <trigon/permutation.hpp>
#include <trigon/verify.hpp>

#include "support/constructions.hpp"
#include "support/random.hpp"
#include "support/sandbox.hpp"

namespace trigon::test {
namespace {

struct Listing {
  ClassifyResult result;
  std::vector<Design> designs;
  std::vector<BigInt> orders;
};

Listing list_classes(const ClassifyParameters& parameters, int threads = 2) {
  Control control;
  control.set_threads(threads);
  Listing listing;
  const auto keep = [&](const Design& design, const BigInt& order) {
    listing.designs.push_back(design);
    listing.orders.push_back(order);
    return true;
  };
  listing.result = classify(parameters, keep, control);
  CHECK(listing.result.complete);
  return listing;
}

/// The keys of the classes, after checking each design and its order.
std::multiset<std::string> checked_keys(const Listing& listing, const ClassifyParameters& parameters) {
  std::multiset<std::string> keys;
  bool right = true;
  for (std::size_t i = 0; i < listing.designs.size(); ++i) {
    require_valid(listing.designs[i], {.automorphisms = parameters.automorphisms});
    const CanonicalForm form = canonical_form(listing.designs[i]);
    right &=
        form.automorphisms.order == listing.orders[i] && listing.designs[i].groups == Groups(parameters.type);
    keys.insert(form.key);
  }
  CHECK(right);
  return keys;
}

ClassifyParameters with_cycles(const std::string& type, const std::vector<std::string>& generators) {
  ClassifyParameters parameters{GroupType::parse(type)};
  for (const std::string& cycles : generators) {
    parameters.automorphisms.push_back(parse_cycles(cycles, parameters.type.points()));
  }
  return parameters;
}

void check_row(const char* text, std::uint64_t classes, const char* labelled) {
  INFO(text);
  const GroupType type = GroupType::parse(text);
  for (const int threads : {1, 2}) {
    Control control;
    control.set_threads(threads);
    std::uint64_t visits = 0;
    const ClassifyResult result = classify(
        {type}, [&](const Design&, const BigInt&) { return ++visits > 0; }, control);
    CHECK(result.complete);
    CHECK(visits == classes);
    CHECK(result.totals.classes == classes);
    CHECK(result.totals.labelled == BigInt(labelled));
    CHECK(count({type}, control).labelled == BigInt(labelled));
  }
}

/// Sorts every labelled design that has the automorphisms into classes.
void check_against_brute_force(const ClassifyParameters& parameters) {
  INFO(parameters.type.to_string());
  std::set<std::string> keys;
  std::uint64_t labelled = 0;
  each_completion({Groups(parameters.type), {}}, [&](const Design& design) {
    for (const Permutation& map : parameters.automorphisms) {
      if (relabel(design, map) != design) return;
    }
    ++labelled;
    keys.insert(canonical_form(design).key);
  });
  const Listing listing = list_classes(parameters);
  CHECK(checked_keys(listing, parameters) == std::multiset(keys.begin(), keys.end()));
  CHECK(listing.result.totals.labelled == labelled);
}

}  // namespace

TEST_CASE("classify and count reproduce the known small counts") {
  check_row("1^7", 1, "30");
  check_row("1^9", 1, "840");
  check_row("1^13", 2, "1197504000");
  check_row("4^3", 2, "576");
  check_row("5^3", 2, "161280");
  check_row("7 1^8", 6, "31449600");
  check_row("2^4", 1, "8");
  check_row("2^6", 5, "115200");
  check_row("6 4 2^3", 23, "11612160");
}

TEST_CASE("classify and count reproduce the known larger counts", "[slow]") {
  check_row("1^15", 80, "60281712691200");
  check_row("6^3", 12, "812851200");
  check_row("7^3", 147, "61479419904000");
  check_row("9 1^10", 396, "444733651353600");
  check_row("5 3^4", 24825, "90457896960");
}

TEST_CASE("classify and count reproduce the Latin squares of order 8", "[long]") {
  check_row("8^3", 283657, "108776032459082956800");
}

TEST_CASE("classify and count reproduce the table in the docs", "[long]") {
  std::string page = read_file(source_path("docs/counts.md"));
  page.resize(page.find("\n## ", page.find("\n## ") + 1));
  std::erase_if(page, [](char letter) { return letter == ',' || letter == '`'; });
  std::istringstream lines(page);
  std::uint64_t rows = 0;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream cells(line);
    char bar = 0;
    int points = 0;
    std::string type;
    std::uint64_t classes = 0;
    std::string labelled;
    if (!(std::getline(cells >> bar >> points >> bar, type, '|') >> classes >> bar >> labelled)) continue;
    check_row(type.c_str(), classes, labelled.c_str());
    ++rows;
  }
  CHECK(rows == census({.max_points = 17}, [](Settlement&&) { return true; }).exists);
}

TEST_CASE("classify handles degenerate types") {
  for (const char* type : {"1", "6", "100", "1^3"}) check_row(type, 1, "1");
  for (const char* type : {"1 1", "6 6", "1^5", "1^6", "9 1^4", "27 7^4 1^6", "1^1001"})
    check_row(type, 0, "0");
  CHECK(list_classes({GroupType({6})}).orders == std::vector<BigInt>{720});
}

TEST_CASE("classify gives the known orders, in the same order at any thread count", "[slow]") {
  const ClassifyParameters parameters{GroupType::parse("2 6 2 4 2")};
  const Listing listing = list_classes(parameters, 1);
  std::map<BigInt, int> orders;
  for (const BigInt& order : listing.orders) ++orders[order];
  CHECK(orders == std::map<BigInt, int>{{1, 9}, {2, 8}, {4, 2}, {6, 2}, {12, 2}});
  for (const char* type : {"2 6 2 4 2", "2^7", "1 3^2 1^3 3"}) {
    const ClassifyParameters other{GroupType::parse(type)};
    const Listing one = list_classes(other, 1);
    CHECK((one.designs == list_classes(other, 3).designs));
    const auto keys = checked_keys(one, other);
    CHECK(std::set(keys.begin(), keys.end()).size() == one.designs.size());
  }
}

TEST_CASE("classify agrees with brute force on random small types") {
  support::Random random(5);
  for (int tried = 0; tried < 40;) {
    std::vector<int> sizes(3 + random.below(5));
    for (int& size : sizes) size = static_cast<int>(1 + random.below(1 + random.below(5)));
    const GroupType type(sizes);
    if (type.points() > 11 || !type.admissible()) continue;
    ++tried;
    check_against_brute_force({type});
  }
}

TEST_CASE("classify agrees with brute force on 12 to 14 points", "[long]") {
  for (const char* type : {"2^6", "3 1 3^3", "4 2 4^2"}) check_against_brute_force({GroupType::parse(type)});
  check_against_brute_force(with_cycles("2^6", {"(0 1)(2 4)(3 5)(6 8)(7 9)(10 11)"}));
  check_against_brute_force(with_cycles("2^6", {"(0 2 4)(1 3 5)(6 8 10)(7 9 11)"}));
}

TEST_CASE("classify with automorphisms agrees with brute force") {
  check_against_brute_force(with_cycles("1^9", {"(0 1)(2 3)(4 5)"}));
  check_against_brute_force(with_cycles("1^9", {"(0 1 2)(3 4 5)", "(0 1)(3 4)(6 7)"}));
  check_against_brute_force(with_cycles("1^7", {"(0 1)"}));
  check_against_brute_force(with_cycles("4^3", {"(0 4)(1 5)(2 6)(3 7)"}));
  check_against_brute_force(with_cycles("4^3", {"(0 4 8)(1 5 9)(2 6 10)(3 7 11)"}));
  check_against_brute_force(with_cycles("4^3", {"(1 2 3)(5 6 7)(9 10 11)"}));
  CHECK_THROWS_AS(list_classes(with_cycles("2^3", {"(1 2)"})), Error);
}

TEST_CASE("classify finds the cyclic triple systems", "[slow]") {
  const std::map<int, std::size_t> known{{7, 1},  {9, 0},   {13, 1}, {15, 2}, {19, 4},
                                         {21, 7}, {25, 12}, {27, 8}, {31, 80}};
  for (const auto& [points, classes] : known) {
    const auto parameters =
        with_cycles("1^" + std::to_string(points), {"(0 1 ... " + std::to_string(points - 1) + ")"});
    CHECK(checked_keys(list_classes(parameters), parameters).size() == classes);
  }
}

TEST_CASE("classify finds the 184 reverse triple systems on 19 points", "[slow]") {
  const auto parameters = with_cycles("1^19", {"(0 1)(2 3)(4 5)(6 7)(8 9)(10 11)(12 13)(14 15)(16 17)"});
  CHECK(checked_keys(list_classes(parameters), parameters).size() == 184);
}

TEST_CASE("classify's shards split the classes, and their double counts add up", "[slow]") {
  for (ClassifyParameters parameters :
       {with_cycles("3^5", {}), with_cycles("1^25", {"(0 1 ... 24)"}), with_cycles("4", {})}) {
    const Listing whole = list_classes(parameters);
    std::multiset<std::string> keys;
    ClassifyState sum;
    for (std::uint32_t index = 0; index < 3; ++index) {
      parameters.shard = {index, 3};
      const Listing part = list_classes(parameters);
      keys.merge(checked_keys(part, parameters));
      sum.labelled += part.result.totals.labelled;
      sum.expected += part.result.totals.expected;
    }
    CHECK(keys == checked_keys(whole, parameters));
    CHECK(sum.labelled == whole.result.totals.labelled);
    CHECK(sum.expected == sum.labelled);
  }
}

TEST_CASE("classify resumes from any of its states with nothing lost or doubled", "[slow]") {
  for (ClassifyParameters parameters : {with_cycles("3^5", {}), with_cycles("1^25", {"(0 1 ... 24)"})}) {
    std::vector<std::string> states;
    parameters.on_state = [&](const ClassifyState& state) { states.push_back(state.to_string()); };
    const Listing whole = list_classes(parameters);
    parameters.on_state = {};
    for (const std::size_t index : {std::size_t{0}, states.size() / 2, states.size() - 1}) {
      parameters.resume = ClassifyState::parse(states.at(index));
      const Listing rest = list_classes(parameters);
      const auto done = static_cast<std::ptrdiff_t>(parameters.resume.classes);
      CHECK((rest.designs == std::vector(whole.designs.begin() + done, whole.designs.end())));
      CHECK(rest.result.totals.to_string() == whole.result.totals.to_string());
    }
  }
  for (const char* text : {"", "1 2 3", "1 0 0 0 1/0", "1 -1 0 0 0", "1 0 0 0 0 0", "99 0 0 0 0"}) {
    CHECK_THROWS_AS(ClassifyState::parse(text), Error);
  }
}

TEST_CASE("classify fails loudly when its double count does not hold") {
  ClassifyParameters parameters{GroupType::parse("1^9")};
  parameters.resume.labelled = 1;
  CHECK_THROWS_AS(list_classes(parameters), InternalError);
}

TEST_CASE("classify says when it was cut short") {
  const auto go_on = [](const Design&, const BigInt&) { return true; };
  for (const char* type : {"1^19", "1^63", "20^3", "1^99"}) {
    Control control;
    control.set_timeout(Control::Seconds(0.02));
    CHECK_FALSE(classify({GroupType::parse(type)}, go_on, control).complete);
  }
  const ClassifyResult first =
      classify({GroupType::parse("2^6")}, [](const Design&, const BigInt&) { return false; });
  CHECK_FALSE(first.complete);
  CHECK(first.totals.classes == 1);
}

TEST_CASE("classify's estimate is exact for a small type") {
  const ClassifyEstimate estimate = estimate_classification({GroupType::parse("2^6"), 20});
  CHECK(estimate.exact);
  CHECK(estimate.classes.value == 5);
  CHECK(estimate_classification({GroupType::parse("9 1^4")}).classes.value == 0);
}

TEST_CASE("classify's estimate is near the known counts, and within its errors", "[slow]") {
  for (const auto& [type, classes] : {std::pair{"8^3", 283657.0L}, {"1^19", 11084874829.0L}}) {
    const ClassifyEstimate estimate = estimate_classification({GroupType::parse(type), 300});
    CHECK_FALSE(estimate.exact);
    CHECK(std::abs(estimate.classes.value - classes) < 0.2L * classes);
    CHECK(std::abs(estimate.classes.value - classes) < 4 * estimate.classes.error);
    CHECK(estimate.core_hours.value > 0);
  }
}

}  // namespace trigon::test
