#include <trigon/distinct.hpp>

#include <set>

#include <catch2/catch.hpp>

#include <trigon/permutation.hpp>
#include <trigon/verify.hpp>

#include "support/constructions.hpp"

namespace trigon::test {
namespace {

std::vector<Design> distinct_designs(const FindParameters& parameters, bool exhausted, int threads = 2) {
  Control control;
  control.set_threads(threads);
  std::vector<Design> designs;
  std::set<std::string> keys;
  const auto keep = [&](Design&& design, const CanonicalForm&) {
    require_valid(design, parameters.constraints);
    keys.insert(canonical_form(design).key);
    designs.push_back(std::move(design));
    return true;
  };
  const DistinctResult result = find_distinct(parameters, keep, control);
  CHECK(result.exhausted == exhausted);
  CHECK(result.found == designs.size());
  CHECK(keys.size() == designs.size());
  CHECK(result.verdict.status == (designs.empty() ? Status::none : Status::exists));
  return designs;
}

}  // namespace

TEST_CASE("distinct designs are as many as asked for, or all that there are", "[slow]") {
  const auto of_type = [](const char* type, std::uint64_t count) {
    return FindParameters{.type = GroupType::parse(type), .count = count};
  };
  CHECK(distinct_designs(of_type("1^31", 100), false).size() == 100);
  CHECK(distinct_designs(of_type("1^15", 80), false).size() == 80);
  CHECK(distinct_designs(of_type("1^15", 81), true).size() == 80);
  CHECK(distinct_designs(of_type("1^7", 1), false).size() == 1);
  CHECK(distinct_designs(of_type("1^7", std::uint64_t{1} << 53), true).size() == 1);
  CHECK(distinct_designs(of_type("5", 2), true).size() == 1);
  CHECK(distinct_designs(of_type("9 1^4", 2), true).empty());
  CHECK((distinct_designs(of_type("6 4 2^3", 22), false, 1) ==
         distinct_designs(of_type("6 4 2^3", 22), false, 3)));
}

TEST_CASE("distinct designs run out for a small type") {
  CHECK(distinct_designs({.type = GroupType::parse("4^3"), .count = 3}, true).size() == 2);
}

TEST_CASE("distinct designs honour their constraints", "[slow]") {
  const Constraints cyclic{.automorphisms = {parse_cycles("(0 1 ... 18)", 19)}};
  CHECK(distinct_designs({GroupType::parse("1^19"), cyclic, 10}, true).size() == 4);
  // Of the 80 systems on 15 points, 23 have a subsystem on 7.
  const Constraints fano{.containing = projective_space(2).blocks};
  CHECK(distinct_designs({GroupType::parse("1^15"), fano, 30}, true).size() == 23);
}

TEST_CASE("canonical forms and fingerprints of random designs survive relabelling and differ") {
  for (const char* type : {"1^63", "12^3", "3^2 5 3^2", "15 11 1^15", "2^13"}) {
    std::set<std::uint64_t> prints;
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
      const Design design = settle(GroupType::parse(type), seed).design.value();
      const Design other = shuffled(design, seed);
      CHECK(relabel(design, canonical_form(design).labelling) ==
            relabel(other, canonical_form(other).labelling));
      CHECK(fingerprint(design) == fingerprint(other));
      prints.insert(fingerprint(design));
    }
    CHECK(prints.size() == 5);
  }
}

TEST_CASE("canonical forms and fingerprints survive relabelling past 500 points", "[slow]") {
  const GroupType type = GroupType::parse("5 1^522");
  const Design design = settle(type).design.value();
  const Design other = shuffled(design, 1);
  CHECK(canonical_form(design).key == canonical_form(other).key);
  CHECK(fingerprint(design) == fingerprint(other));
  CHECK(fingerprint(design) != fingerprint(settle(type, 2).design.value()));
}

}  // namespace trigon::test
