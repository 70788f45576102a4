// The parts of the general find, each against a plainer twin.

#include <algorithm>

#include <catch2/catch.hpp>

#include <trigon/verify_general.hpp>

#include "cover/bit_tree.hpp"
#include "cover/bounded/bounded_tree.hpp"
#include "cover/residues.hpp"
#include "cover/walker.hpp"
#include "search/find/groups/action.hpp"
#include "search/find/groups/small_group.hpp"
#include "search/general/translation.hpp"
#include "support/general_oracle.hpp"
#include "symmetry/group/elements.hpp"

namespace trigon::test {
namespace {

/// The first `most` solutions, each sorted, in increasing order.
std::vector<std::vector<std::uint32_t>> solutions_in(std::unique_ptr<cover::SearchTree> tree,
                                                     std::size_t most) {
  std::vector<std::vector<std::uint32_t>> solutions;
  cover::Walker walker(std::move(tree), {}, 1);
  while (solutions.size() < most && walker.walk(1ULL << 60, Control{}) == cover::Walker::Event::solution) {
    solutions.push_back(cover::options_on(walker.path()));
    std::ranges::sort(solutions.back());
  }
  std::ranges::sort(solutions);
  return solutions;
}

cover::Problem random_exact_problem(support::Random& random, std::uint32_t options) {
  cover::Problem problem;
  std::vector<std::uint32_t> items(options < 100 ? 6 : 20);
  const std::uint32_t most = 1 + random.below(options < 100 ? 3 : 2);
  for (std::uint32_t& item : items) {
    const int times = random.below(8) == 0 ? static_cast<int>(random.below(most + 1)) : 1;
    item = problem.add_item({times, times});
  }
  const bool may_repeat = random.below(2) == 0;
  for (; options > 0; --options) {
    random.shuffle(items);
    std::vector<cover::Problem::Entry> entries(items.size() / 5 + random.below(2));
    for (std::size_t i = 0; i < entries.size(); ++i)
      entries[i] = {items[i], random.below(8) == 0 ? 1 + static_cast<int>(random.below(most)) : 1};
    problem.add_option(entries, may_repeat && random.below(2) == 0);
  }
  return problem;
}

}  // namespace

TEST_CASE("the tree on rows of bits has the solutions of the bounded tree") {
  support::Random random(31);
  std::size_t met = 0;
  for (int trial = 0; trial < 100; ++trial) {
    CAPTURE(trial);
    const cover::Problem problem = random_exact_problem(random, trial % 10 == 0 ? 300 : random.below(14));
    REQUIRE(cover::BitRows::suits(problem));
    const auto expected = solutions_in(cover::make_bounded_tree(problem), SIZE_MAX);
    CHECK(solutions_in(cover::BitRows(problem).make_tree(), SIZE_MAX) == expected);
    for (const int prime : {2, 3, 5}) CHECK((expected.empty() || cover::solvable_modulo(problem, prime)));
    met += expected.size();
  }
  CHECK(met > 100);
}

TEST_CASE("residues rule out a cover that fractions allow") {
  cover::Problem triangle;
  for (int item = 0; item < 3; ++item) triangle.add_item({1, 1});
  for (std::uint32_t item = 0; item < 3; ++item)
    triangle.add_option(std::vector<cover::Problem::Entry>{{item, 1}, {(item + 1) % 3, 1}}, false);
  CHECK_FALSE(cover::solvable_modulo(triangle, 2));
  CHECK(cover::solvable_modulo(triangle, 3));
}

TEST_CASE("a drawn group is a group") {
  support::Random random(32);
  for (int trial = 0; trial < 60; ++trial) {
    const finding::SmallGroup group(2 + trial % 30, 1 + static_cast<int>(random.below(4)), random);
    const auto draw = [&] { return static_cast<int>(random.below(group.order())); };
    bool associative = true;
    for (int times = 0; times < 50; ++times) {
      const std::array abc{draw(), draw(), draw()};
      associative = associative && group.product(group.product(abc[0], abc[1]), abc[2]) ==
                                       group.product(abc[0], group.product(abc[1], abc[2]));
    }
    CHECK(associative);
    CHECK(group.subgroups(random).back().order() == group.order());
  }
}

TEST_CASE("a drawn action keeps the type, and has the order that it claims") {
  support::Random random(33);
  int drawn = 0;
  for (const char* type : {"1^25", "6^5", "10^4", "7 4^3 1^9"}) {
    Question question = ask(type, 4);
    for (std::uint64_t trial = 0, work = 0; trial < 60; ++trial) {
      const auto action = finding::draw_action_on_type(*question.host.groups(), 4, 2, random, work);
      if (!action) continue;
      ++drawn;
      question.automorphisms = action->generators;
      CHECK_NOTHROW(require_well_formed(question));
      CHECK(static_cast<int>(symmetry::small_group_order(action->generators, question.points())) ==
            action->order);
    }
  }
  CHECK(drawn > 40);
}

TEST_CASE("no packing or covering of a random host passes the counted bound", "[slow]") {
  support::Random random(34);
  for (int trial = 0; trial < 600; ++trial) {
    const int points = 7 + static_cast<int>(random.below(4));
    std::vector<Host::Edge> edges;
    for (int triangles = 0; triangles < 7; ++triangles) {
      const auto x = static_cast<Point>(random.below(points - 2));
      const auto y = static_cast<Point>(x + 1 + random.below(points - 2 - x));
      const auto z = static_cast<Point>(y + 1 + random.below(points - 1 - y));
      edges.insert(edges.end(), {{x, y}, {x, z}, {y, z, static_cast<int>(random.below(3))}});
    }
    std::vector<int> sizes(4);
    for (int& size : sizes) size = 1 + static_cast<int>(random.below(random.below(3) + 1));
    const bool covering = random.below(2) == 0;
    Question question{trial % 3 == 0 ? Host(GroupType(sizes)) : Host(points, edges), trial % 5 == 0 ? 4 : 3,
                      covering ? Role::covering : Role::packing, random.below(4) == 0};
    question.containing = BlockList(question.block_size);
    if (const BlockList all = general::Translation::make(question, Control{}).value().bases();
        !all.empty() && trial % 2 == 0)
      question.containing.push_back(all[random.below(static_cast<std::uint32_t>(all.size()))]);
    CAPTURE(trial, spell_out(question));
    const auto translation = general::Translation::make(question, Control{});
    const auto better = translation.value().within(block_bound(question) + (covering ? -1 : 1));
    CHECK((!better || solutions_in(cover::make_bounded_tree(*better), 1).empty()));
  }
}

}  // namespace trigon::test
