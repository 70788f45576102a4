#include "search/general/translation.hpp"

#include <algorithm>

#include <catch2/catch.hpp>

#include <trigon/general_find.hpp>
#include <trigon/permutation.hpp>

#include "cover/bounded/bounded_tree.hpp"
#include "cover/walker.hpp"
#include "support/general_oracle.hpp"

namespace trigon::test {

TEST_CASE("the translation has one solution for each design that brute force finds") {
  support::Random random(5);
  for (int trial = 0; trial < 300; ++trial) {
    const Question question = random_question(random);
    CAPTURE(spell_out(question));
    const std::vector<BlockList> expected = all_answers(question);
    const auto translation = general::Translation::make(question, Control{});
    if (!translation || (question.role == Role::covering && !translation->can_cover())) {
      CHECK(expected.empty());
      continue;
    }
    const auto problem = question.role == Role::decomposition
                             ? translation->exact()
                             : translation->within(static_cast<std::int64_t>(expected.at(0).size())).value();
    std::vector<BlockList> met;
    cover::Walker walker(cover::make_bounded_tree(problem), {}, trial);
    while (walker.walk(1ULL << 60, Control{}) == cover::Walker::Event::solution)
      met.push_back(translation->blocks(cover::options_on(walker.path())));
    CHECK(std::is_permutation(met.begin(), met.end(), expected.begin(), expected.end()));
  }
}

TEST_CASE("a general find gives a design that brute force knows, or a verdict of none") {
  support::Random random(6);
  for (int trial = 0; trial < 200; ++trial) {
    const Question question = random_question(random);
    CAPTURE(spell_out(question));
    const std::vector<BlockList> expected = all_answers(question);
    const GeneralFindResult result = find_general({question}, [&](GeneralDesign&& design) {
      CHECK(std::ranges::count(expected, design.blocks) == 1);
      CHECK(design.optimal() == (question.role != Role::decomposition));
      return true;
    });
    CHECK(result.verdict.status == (expected.empty() ? Status::none : Status::exists));
  }
}

TEST_CASE("a cyclic group makes an S(2,4,37) a small search") {
  Question question = ask("1^37", 4);
  question.automorphisms = {parse_cycles("(0 ... 36)", 37)};
  CHECK(general::Translation::make(question, Control{}).value().exact().items().size() == 18);
  CHECK(find_general({question}, [](GeneralDesign&& design) { return design.blocks.size() == 111; }).found ==
        1);
}

}  // namespace trigon::test
