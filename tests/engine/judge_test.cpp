#include "triples/judge/judge.hpp"

#include <catch2/catch.hpp>

#include <trigon/find.hpp>

#include "support/constructions.hpp"
#include "triples/seeds/seed_source.hpp"

namespace trigon::test {

TEST_CASE("judge's Pasch counters agree, and find the known numbers") {
  using namespace classifying;
  const auto counts_by = [](PaschCounter counter, const Design& design) {
    PaschTable table(design.points());
    std::vector<SmallBlock> blocks;
    for (const Block& block : design.blocks) {
      SmallBlock& small = blocks.emplace_back();
      for (int i = 0; i < 3; ++i) small[i] = static_cast<std::uint8_t>(block[i]);
      table.set(small[0], small[1], small[2]);
    }
    std::vector<std::uint8_t> counts(blocks.size());
    CHECK_FALSE(counter(table, blocks.data(), static_cast<int>(blocks.size()), 0, counts.data()));
    CHECK(counter(table, blocks.data(), static_cast<int>(blocks.size()), 64, counts.data()));
    return counts;
  };
  for (const char* type : {"1^19", "1^31", "2^16", "8^3", "5 3^4"}) {
    const Design design = settle(GroupType::parse(type)).design.value();
    CHECK(counts_by(best_pasch_counter(design.points()), design) == counts_by(plain_pasch_counter(), design));
  }
  CHECK(counts_by(best_pasch_counter(15), projective_space(3)) == std::vector<std::uint8_t>(35, 13));
  CHECK(counts_by(best_pasch_counter(27), affine_space(3)) == std::vector<std::uint8_t>(117, 1));
}

TEST_CASE("judge keeps each class once when no seed's group is listed") {
  using namespace classifying;
  for (const auto& [text, classes] : {std::pair{"5^3", 2U}, {"1^13", 2U}, {"6 2^4", 13U}, {"3^3 1^4", 38U}}) {
    const Roots roots(GroupType::parse(text));
    const Control control;
    Judge judge(roots, roots.groups().type());
    SeedSource seeds(roots);
    std::size_t kept = 0;
    BigInt labelled = 0;
    BigInt expected = 0;
    while (const auto seed = seeds.next(control)) {
      const SeedSymmetry symmetry(roots, *seed, 0);
      const Harvest harvest = judge.search(symmetry, {{roots.groups(), seed->blocks}}, control);
      kept += harvest.orders.size();
      for (const std::uint64_t order : harvest.orders)
        labelled += relabelling_count(roots.groups().type()) / order;
      expected += symmetry.completion_weight() * harvest.completions;
    }
    CHECK(kept == classes);
    CHECK(labelled * roots.marked_pairs() == expected);
  }
}

TEST_CASE("judge's seeds for 19 points are the published 14648", "[slow]") {
  const classifying::Roots roots(GroupType::parse("1^19"));
  classifying::SeedSource seeds(roots);
  int count = 0;
  while (seeds.next(Control{})) ++count;
  CHECK(count == 14648);
}

}  // namespace trigon::test
