#include "triples/seeds/seed.hpp"

#include <algorithm>

namespace trigon::classifying {
namespace {

/// Colours each point by when it returns to itself, stepping across blocks on the three root points in turn.
/// Every point of a whole seed looks alike to plain refinement, and nauty would have to try them all.
void colour_by_returns(Block root, labelling::Structure& structure) {
  constexpr int steps = 12;
  const int points = structure.points();
  std::array<std::uint64_t, counting::max_leave_points> hashes{};
  std::ranges::sort(root);
  do {
    for (int start = 0; start < points; ++start) {
      std::uint64_t returns = 0;
      for (int step = 0, point = start; step < steps && point < points; ++step) {
        point = structure.row(root[step % 3])[point];
        returns = 2 * returns + static_cast<int>(point == start);
      }
      hashes[start] += labelling::scramble(returns);
    }
  } while (std::next_permutation(root.begin(), root.end()));
  // The low byte of a colour holds the size of the group and the place in the root.
  for (int x = 0; x < points; ++x) structure.colours[x] += static_cast<int>(hashes[x] & 0xff00);
}

}  // namespace

std::optional<int> unfinished_root_point(const Roots& roots, const Block& root,
                                         const counting::Leave& leave) {
  for (const Point point : std::span(root).first(roots.size())) {
    if (leave.partners(point) != 0) return point;
  }
  return std::nullopt;
}

labelling::Structure seed_structure(const Groups& groups, const std::vector<Block>& blocks, int root_size) {
  labelling::Structure structure(groups);
  for (const Block& block : blocks) structure.add(block);
  for (int i = 0; i < root_size; ++i) structure.colours[blocks.front()[i]] += counting::max_leave_points;
  const auto finished = [&](int x) {
    return std::count(structure.row(x), structure.row(x) + groups.points(), structure.open()) == 0;
  };
  if (root_size == 3 && std::ranges::all_of(blocks.front(), finished))
    colour_by_returns(blocks.front(), structure);
  return structure;
}

std::optional<SampledSeed> random_seed(const Roots& roots, support::Random& random) {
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
    if (roots.last_closes(seed.blocks)) return std::nullopt;
  }
  return SampledSeed{std::move(seed), weight};
}

}  // namespace trigon::classifying
