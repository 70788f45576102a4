#include <set>

#include <catch2/catch.hpp>

#include <trigon/permutation.hpp>
#include <trigon/verify.hpp>

#include "cover/backtrack.hpp"
#include "cover/short/clause_search.hpp"
#include "cover/short/climb.hpp"
#include "support/constructions.hpp"
#include "triples/problem/enumerate.hpp"
#include "triples/problem/problem.hpp"

namespace trigon::test {
namespace {

triples::Problem problem_with_cycles(const char* type, const char* cycles) {
  const GroupType parsed = GroupType::parse(type);
  return std::get<triples::Problem>(
      triples::prepare(parsed, {.automorphisms = {parse_cycles(cycles, parsed.points())}},
                       triples::Rigour::thorough, Control{}));
}

}  // namespace

TEST_CASE("enumeration over orbits meets the designs that brute force does, once each") {
  const auto [type, cycles] = GENERATE(table<const char*, std::vector<const char*>>(
      {{"1^7", {}},
       {"4 2^3", {}},
       {"1^7", {"(0 1)(2 3)"}},
       {"1^7", {"(0 ... 6)", "(1 2 4)(3 6 5)"}},
       {"1^9", {"(0 1 2)(3 4 5)(6 7 8)"}},
       {"1^9", {"(0 1 2)(3 4 5)"}},
       {"1^9", {"(0 1)(2 3)(4 5)"}},
       {"4^3", {"(0 4)(1 5)(2 6)(3 7)", "(0 4 8)(1 5 9)(2 6 10)(3 7 11)"}}}));
  CAPTURE(type, cycles);
  const GroupType parsed = GroupType::parse(type);
  Constraints constraints;
  for (const char* text : cycles) constraints.automorphisms.push_back(parse_cycles(text, parsed.points()));
  std::multiset<std::vector<Block>> expected;
  each_completion({Groups(parsed), {}}, [&](Design design) {
    sort_blocks(design.blocks);
    const auto keeps = [&](const Permutation& map) { return relabel(design, map) == design; };
    if (std::all_of(constraints.automorphisms.begin(), constraints.automorphisms.end(), keeps))
      expected.insert(design.blocks);
  });
  std::multiset<std::vector<Block>> met;
  const auto keep = [&](Design&& design) {
    met.insert(design.blocks);
    return true;
  };
  REQUIRE(triples::enumerate_designs(parsed, constraints, keep, Control{}));
  CHECK_FALSE(met.empty());
  CHECK(met == expected);
}

TEST_CASE("walkers that pause and give work away lose and repeat nothing") {
  const auto problem = std::get<triples::Problem>(
      triples::prepare(GroupType::parse("1^9"), {}, triples::Rigour::quick, Control{}));
  std::vector<cover::Walker::Path> roots = {{}};
  std::multiset<std::vector<Block>> designs;
  while (!roots.empty()) {
    cover::Walker walker(problem.make_tree(), roots.back(), roots.size());
    roots.pop_back();
    for (cover::Walker::Event event{};
         (event = walker.walk(100, Control{})) != cover::Walker::Event::exhausted;) {
      if (event == cover::Walker::Event::solution)
        designs.insert(problem.complete(problem.blocks_on(walker.path())).blocks);
      if (walker.spare_depth()) roots.push_back(walker.give_away());
    }
  }
  CHECK(designs.size() == 840);
  CHECK(std::set(designs.begin(), designs.end()).size() == 840);
}

TEST_CASE("one exhaustive search gives the same outcome on any number of threads") {
  // A cyclic Latin square of even order has no transversal, so it has no such automorphism.
  const triples::Problem none = problem_with_cycles("10^3", "(0 ... 9)(10 ... 19)(20 ... 29)");
  const triples::Problem some =
      problem_with_cycles("1^21", "(0 1 2)(3 4 5)(6 7 8)(9 10 11)(12 13 14)(15 16 17)(18 19 20)");
  std::set<std::vector<Block>> designs;
  for (const int threads : {1, 3}) {
    Control control;
    control.set_threads(threads);
    CHECK(cover::Backtracker([&] { return none.make_tree(); }, 1).run(1ULL << 40, control).outcome ==
          cover::Outcome::none);
    const cover::Attempt attempt =
        cover::Backtracker([&] { return some.make_tree(); }, 1).run(1ULL << 40, control);
    REQUIRE(attempt.outcome == cover::Outcome::found);
    designs.insert(some.complete(some.blocks_on(attempt.choices)).blocks);
  }
  CHECK(designs.size() == 1);
}

TEST_CASE("the orbit climb and the SAT solver each solve an exact cover alone") {
  const triples::Problem cyclic = problem_with_cycles("1^33", "(0 ... 32)");
  for (const cover::Attempt& attempt : {cover::climb(*cyclic.cover, 1, 1ULL << 30, Control{}),
                                        cover::ClauseSearch(*cyclic.cover, 1).run(1 << 20, Control{})}) {
    REQUIRE(attempt.outcome == cover::Outcome::found);
    CHECK(verify(cyclic.complete(cyclic.blocks_of(attempt.choices))).valid());
  }
  const triples::Problem none = problem_with_cycles("4^3", "(0 ... 3)(4 ... 7)(8 ... 11)");
  CHECK(cover::ClauseSearch(*none.cover, 1).run(1 << 20, Control{}).outcome == cover::Outcome::none);
}

TEST_CASE("the profile rules out just the patterns that no design has") {
  // In type u v 1^u the blocks through the two large groups use every pair between the second and the points.
  const auto profile = std::get<triples::Profile>(
      triples::analyse({Groups(GroupType::parse("15 11 1^15")), {}}, triples::Rigour::thorough, Control{}));
  CHECK(profile.chance[profile.index(1, 2, 2)] == 0);
  CHECK(profile.blocks[profile.index(0, 1, 2)] == Approx(165).margin(0.1));
  CHECK(profile.blocks[profile.index(0, 2, 2)] == Approx(30).margin(0.1));
  CHECK(profile.blocks[profile.index(2, 2, 2)] == Approx(25).margin(0.1));
}

}  // namespace trigon::test
