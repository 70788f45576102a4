#include "search/classify/general/gram_search.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include <catch2/catch.hpp>

#include "search/classify/general/root_source.hpp"
#include "support/general_oracle.hpp"

namespace trigon::test {
namespace {

/// A union of random blocks, so that it has a decomposition unless that must be simple.
Question planted_blocks(support::Random& random) {
  const int size = 4 + static_cast<int>(random.below(3));
  Permutation order(size + 2 + random.below(3));
  std::iota(order.begin(), order.end(), Point{0});
  std::vector<Host::Edge> edges;
  for (std::uint32_t blocks = 2 + random.below(7); blocks > 0; --blocks) {
    random.shuffle(order);
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j < i; ++j) edges.push_back({order[i], order[j]});
    }
  }
  return {Host(static_cast<int>(order.size()), edges), size, Role::decomposition, random.below(3) == 0};
}

}  // namespace

TEST_CASE("the test of leverages loses no solution that the plain enumerator finds") {
  support::Random random(5);
  std::size_t dropped = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const Question question = planted_blocks(random);
    CAPTURE(trial, spell_out(question));
    const auto space = general::Space::make(question, false, Control{});
    if (!space) continue;
    const general::Task task = general::RootSource(*space, 0).next(Control{}).value();
    const general::Root& root = *task.stage->trail.root;
    REQUIRE(general::GramSearch::suits(root, task.part));
    using Solutions = std::multiset<std::multiset<std::uint32_t>>;
    const auto into = [](Solutions& solutions) {
      return [&solutions](std::span<const std::uint32_t> options) {
        solutions.emplace(options.begin(), options.end());
      };
    };
    Solutions plain;
    Solutions tested;
    Solutions narrowed;
    cover::Enumerator().run(root.problem, task.part, {}, into(plain), Control{});
    general::GramSearch().run(root, task.part, std::nullopt, into(tested), Control{});
    cover::Part part = task.part;
    general::narrow_by_gram(root, part);
    cover::Enumerator().run(root.problem, part, {}, into(narrowed), Control{});
    CHECK((question.simple || !plain.empty()));
    CHECK(tested == plain);
    CHECK(narrowed == plain);
    dropped += task.part.options.size() - part.options.size();
  }
  CHECK(dropped > 0);
}

}  // namespace trigon::test
