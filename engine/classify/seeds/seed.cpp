#include "classify/seeds/seed.hpp"

namespace trigon::classifying {

std::optional<int> unfinished_root_point(const Roots& roots, const Block& root, const counting::Leave& leave) {
  for (const Point point : std::span(root).first(roots.size())) {
    if (leave.partners(point) != 0) return point;
  }
  return std::nullopt;
}

labelling::Structure seed_structure(const Groups& groups, const std::vector<Block>& blocks, int root_size) {
  labelling::Structure structure(groups);
  for (const Block& block : blocks) structure.add(block);
  for (int i = 0; i < root_size; ++i) structure.colours[blocks.front()[i]] += counting::max_leave_points;
  return structure;
}

std::optional<SampledSeed> random_seed(const Roots& roots, Random& random) {
  const auto patterns = static_cast<std::uint32_t>(roots.representatives().size());
  Seed seed{{roots.representatives()[random.below(patterns)]}};
  double weight = patterns * roots.roots_like(seed.root());
  counting::Leave leave(roots.groups(), seed.blocks);
  while (const auto point = unfinished_root_point(roots, seed.root(), leave)) {
    if (!leave.tighten()) return std::nullopt;
    auto [x, y, thirds] = leave.narrowest_pair_at(*point);
    if (thirds == 0) return std::nullopt;
    weight *= std::popcount(thirds);
    for (std::uint32_t skip = random.below(std::popcount(thirds)); skip > 0; --skip) thirds &= thirds - 1;
    const int z = counting::take_least(thirds);
    leave.toggle(x, y, z);
    seed.blocks.push_back(make_block(x, y, z));
  }
  return SampledSeed{std::move(seed), weight};
}

}  // namespace trigon::classifying
