#include <algorithm>
#include <numeric>

#include <catch2/catch.hpp>

#include <trigon/error.hpp>
#include <trigon/find.hpp>
#include <trigon/general_find.hpp>

#include "cover/beliefs/belief_search.hpp"
#include "support/instruction_sets.hpp"
#include "support/random.hpp"

namespace trigon::test {
namespace {

/// Random options of three items each. With `planted`, the first of them are a cover.
cover::ShortCover random_short_cover(std::uint32_t items, std::size_t options, bool planted,
                                     std::uint64_t seed) {
  support::Random random(seed);
  cover::ShortCover problem;
  std::vector<std::uint32_t> order(items);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  for (std::size_t at = 0; planted && at < items; at += 3)
    problem.options.push_back({{order[at], order[at + 1], order[at + 2]}});
  while (problem.options.size() < options) {
    const std::array drawn{random.below(items), random.below(items), random.below(items)};
    if (drawn[0] != drawn[1] && drawn[0] != drawn[2] && drawn[1] != drawn[2])
      problem.options.push_back({drawn});
  }
  problem.index_options(items);
  return problem;
}

/// The items that the options cover, of which none may be covered twice.
std::size_t items_packed(const cover::ShortCover& problem, const std::vector<cover::Choice>& chosen) {
  std::vector<int> times(problem.covering.size());
  for (const cover::Choice option : chosen)
    problem.options.at(option).for_each_item([&](auto item) { ++times[item]; });
  CHECK(std::ranges::max(times) <= 1);
  return std::ranges::count(times, 1);
}

std::size_t most_disjoint_options(const cover::ShortCover& problem, std::size_t from = 0,
                                  std::uint32_t used = 0) {
  std::size_t most = 0;
  for (std::size_t option = from; option < problem.options.size(); ++option) {
    std::uint32_t items = 0;
    problem.options[option].for_each_item([&](auto item) { items |= 1U << item; });
    if ((items & used) == 0)
      most = std::max(most, 1 + most_disjoint_options(problem, option + 1, used | items));
  }
  return most;
}

/// A design's blocks in random order.
std::vector<Block> shuffled_blocks_of(const GroupType& type) {
  std::vector<Block> blocks = settle(type).design.value().blocks;
  support::Random(1).shuffle(blocks);
  return blocks;
}

}  // namespace

TEST_CASE("beliefs cover and pack small problems as brute force does") {
  int covers = 0;
  int refutations = 0;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    const cover::ShortCover problem = random_short_cover(15, 6 + seed / 2, seed % 3 == 0, seed);
    const std::size_t most = most_disjoint_options(problem);
    const cover::Attempt packing =
        cover::BeliefSearch(problem, cover::Aim::pack).run(seed, 1, Control{}, most);
    CHECK(items_packed(problem, packing.choices) == 3 * most);
    const cover::Attempt exact = cover::BeliefSearch(problem, cover::Aim::cover).run(seed, 1, Control{});
    CHECK((exact.outcome == cover::Outcome::found) == (most == 5));
    if (exact.outcome == cover::Outcome::found) CHECK(items_packed(problem, exact.choices) == 15);
    covers += static_cast<int>(exact.outcome == cover::Outcome::found);
    refutations += static_cast<int>(exact.outcome == cover::Outcome::none);
  }
  CHECK(covers >= 8);
  CHECK(refutations >= 4);
}

TEST_CASE("beliefs take options with one or two items") {
  cover::ShortCover problem{{{{0, 1, 1}}, {{1, 2, 2}}, {{0, 2, 2}}, {{2, 2, 2}}, {{0, 1, 3}}, {{3, 3, 3}}},
                            {}};
  problem.index_options(4);
  const cover::Attempt attempt = cover::BeliefSearch(problem, cover::Aim::cover).run(1, 1, Control{});
  CHECK(attempt.outcome == cover::Outcome::found);
  CHECK(items_packed(problem, attempt.choices) == 4);
}

TEST_CASE("a seed gives the same beliefs with any instructions and threads") {
  const InstructionSet path = GENERATE(InstructionSet::baseline, InstructionSet::avx2);
  if (!can_run(path)) return;
  const support::InstructionCap cap(path);
  Control control;
  control.set_threads(GENERATE(1, 3));
  // The Latin squares of order 9.
  cover::ShortCover problem;
  for (std::uint32_t cell = 0; cell < 81; ++cell) {
    for (std::uint32_t symbol = 0; symbol < 9; ++symbol)
      problem.options.push_back({{cell, 81 + cell / 9 * 9 + symbol, 162 + cell % 9 * 9 + symbol}});
  }
  problem.index_options(243);
  const cover::Attempt attempt = cover::BeliefSearch(problem, cover::Aim::cover).run(7, 8, control);
  CHECK(items_packed(problem, attempt.choices) == 243);
  // Every machine must reach the same square.
  CHECK(std::accumulate(attempt.choices.begin(), attempt.choices.end(), std::uint64_t{0},
                        [](auto sum, auto option) { return (31 * sum + option) % 1'000'003; }) == 484'061);
}

TEST_CASE("a stop reaches the beliefs") {
  const cover::ShortCover problem = random_short_cover(3000, 7000, true, 1);
  Control control;
  control.set_timeout(std::chrono::milliseconds(20));
  CHECK_THROWS_AS(cover::BeliefSearch(problem, cover::Aim::pack).run(1, 1 << 20, control, 1001), Stopped);
}

TEST_CASE("sparse partial designs are completed", "[slow]") {
  const auto [name, percent] =
      GENERATE(table<const char*, std::size_t>({{"50^3", 69}, {"1^99", 68}, {"2^40", 67}}));
  CAPTURE(name);
  const GroupType type = GroupType::parse(name);
  std::vector<Block> given = shuffled_blocks_of(type);
  const std::size_t all = given.size();
  given.resize(all * percent / 100);
  sort_blocks(given);
  std::vector<Design> found;
  for (const int threads : {1, 2}) {
    Control control;
    control.set_threads(threads);
    find(
        {.type = type, .constraints = {given}},
        [&](Design&& design) {
          found.push_back(std::move(design));
          return true;
        },
        control);
  }
  REQUIRE(found.size() == 2);
  CHECK(found[0] == found[1]);
  CHECK(found[0].blocks.size() == all);
  CHECK(std::ranges::includes(found[0].blocks, given));
}

TEST_CASE("beliefs serve graphs, multigraphs, packings and coverings", "[slow]") {
  const GroupType type = GroupType::parse("50^3");
  const std::vector<Block> blocks = shuffled_blocks_of(type);
  const std::vector<Block> given(blocks.begin() + 790, blocks.end());
  std::vector<Host::Edge> edges;
  for (const auto& [x, y, z] : std::span(blocks).first(790))
    edges.insert(edges.end(), {{x, y}, {x, z}, {y, z}});
  const auto size_of_answer = [](const Question& question) {
    const GeneralDesign design = settle_general({question}).design.value();
    CHECK((question.role == Role::decomposition || design.optimal()));
    return design.blocks.size();
  };
  CHECK(size_of_answer({Host(150, edges)}) == 790);
  CHECK(size_of_answer({Host(type), 3, Role::packing, false, BlockList(given)}) == 2500);
  CHECK(size_of_answer({Host(type), 3, Role::covering, false, BlockList(given)}) == 2500);
  for (Point x = 0; x < 10; ++x) {
    const auto y = static_cast<Point>(x + 50);
    const auto z = static_cast<Point>(x + 100);
    edges.insert(edges.end(), {{x, y}, {x, z}, {y, z}});
  }
  REQUIRE(Host(150, edges).largest_multiplicity() == 2);
  CHECK(size_of_answer({Host(150, edges)}) == 800);
  // One edge too many leaves no decomposition to aim for.
  edges.push_back({20, 70});
  const GeneralDesign packing = settle_general({{Host(150, edges), 3, Role::packing}}).design.value();
  CHECK(packing.blocks.size() >= 796);
}

}  // namespace trigon::test
