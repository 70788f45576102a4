#include "triples/problem/orbit_cover.hpp"

#include <algorithm>

#include "symmetry/group/elements.hpp"
#include "symmetry/group/orbit.hpp"
#include "symmetry/group/pair_orbits.hpp"
#include "triples/climb/pair_table.hpp"
#include "triples/problem/open_pairs.hpp"

namespace trigon::triples {
namespace {

/// A set of blocks, no two with a pair in common, that grows by whole orbits.
class OrbitWalk {
 public:
  OrbitWalk(std::span<const Permutation> generators, int points) : generators_(generators), thirds_(points) {}

  /// False if two blocks would share a pair.
  bool add_orbit(const Block& block) {
    const std::size_t first = blocks_.size();
    return add(block) &&
           symmetry::close_orbit(blocks_, first, generators_, [&](const Block& from, const Permutation& map) {
             return add({map[from[0]], map[from[1]], map[from[2]]});
           });
  }

  void clear() {
    for (const auto& [x, y, z] : blocks_) thirds_(x, y) = thirds_(x, z) = thirds_(y, z) = PairTable::barred;
    blocks_.clear();
  }

  std::vector<Block> take_blocks() { return std::move(blocks_); }

 private:
  bool add(const Block& block) {
    const auto [x, y, z] = block;
    if (thirds_(x, y) == z) return true;
    if (std::min({thirds_(x, y), thirds_(x, z), thirds_(y, z)}) != PairTable::barred) return false;
    thirds_.cover(x, y, z);
    blocks_.push_back(block);
    return true;
  }

  std::span<const Permutation> generators_;
  PairTable thirds_;
  std::vector<Block> blocks_;
};

}  // namespace

std::optional<std::vector<Block>> close_under(std::span<const Permutation> generators,
                                              std::span<const Block> blocks, int points) {
  OrbitWalk walk(generators, points);
  if (!std::ranges::all_of(blocks, [&](const Block& block) { return walk.add_orbit(block); }))
    return std::nullopt;
  std::vector<Block> closed = walk.take_blocks();
  sort_blocks(closed);
  return closed;
}

std::optional<OrbitCover> make_orbit_cover(const Design& partial, std::span<const Permutation> generators,
                                           const Profile& profile, std::size_t max_options,
                                           const Control& control) {
  const support::BitMatrix open = open_pairs(partial);
  const symmetry::PairOrbits pairs(
      partial.points(), generators, [&](int x, int y) { return open.test(x, y); }, control);
  const std::size_t order = symmetry::small_group_order(generators, partial.points());
  OrbitWalk walk(generators, partial.points());
  const auto usable = [&](const OrbitCover::Option& option, const Block& block) {
    // Three different orbits of pairs, each as long as the group, are each covered once.
    int regular = 0;
    option.for_each_item(
        [&](OrbitCover::Item item) { regular += static_cast<int>(pairs.orbits()[item].size == order); });
    if (regular == 3) return true;
    walk.clear();
    return walk.add_orbit(block);
  };
  OrbitCover cover;
  for (OrbitCover::Item item = 0; item < pairs.orbits().size(); ++item) {
    control.throw_if_stopped();
    const Point x = pairs.orbits()[item].first[0];
    const Point y = pairs.orbits()[item].first[1];
    for (int word = 0; word < open.words(); ++word) {
      support::for_each_bit(open.row(x)[word] & open.row(y)[word], word, [&](int z) {
        // A usable orbit has exactly one block through the first pair of its least item, so it is met once.
        const OrbitCover::Option option{{item, pairs.of(x, z), pairs.of(y, z)}};
        const Block block = make_block(x, y, z);
        if (std::ranges::min(option.items) == item && profile.chance_of(x, y, z) > 0 &&
            usable(option, block)) {
          cover.options.push_back(option);
          cover.blocks.push_back(block);
        }
      });
    }
    if (cover.options.size() > max_options) return std::nullopt;
  }
  cover.index_options(pairs.orbits().size());
  return cover;
}

}  // namespace trigon::triples
