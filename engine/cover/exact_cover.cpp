#include "cover/exact_cover.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <set>

#include "support/open_pairs.hpp"
#include "triples/climb/pair_table.hpp"

namespace trigon {
namespace {

/// A set of blocks, no two with a pair in common, that grows by whole orbits.
class OrbitWalk {
 public:
  OrbitWalk(std::span<const Permutation> generators, int points) : generators_(generators), thirds_(points) {}

  /// False if two blocks would share a pair.
  bool add_orbit(const Block& block) {
    std::size_t next = blocks_.size();
    if (!add(block)) return false;
    for (; next < blocks_.size(); ++next) {
      const auto [x, y, z] = blocks_[next];
      for (const Permutation& map : generators_) {
        if (!add({map[x], map[y], map[z]})) return false;
      }
    }
    return true;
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

/// The order of the group, or 0 if its elements would take too much room to list.
std::size_t small_group_order(std::span<const Permutation> generators, int points) {
  constexpr std::size_t max_entries = 20'000'000;
  constexpr std::size_t max_order = 20'000;
  Permutation identity(points);
  std::iota(identity.begin(), identity.end(), Point{0});
  std::set<Permutation> elements = {identity};
  std::vector<const Permutation*> unvisited = {&*elements.begin()};
  while (!unvisited.empty()) {
    if (elements.size() > std::min(max_order, max_entries / points)) return 0;
    const Permutation& element = *unvisited.back();
    unvisited.pop_back();
    for (const Permutation& map : generators) {
      Permutation product = element;
      for (Point& image : product) image = map[image];
      const auto [position, fresh] = elements.insert(std::move(product));
      if (fresh) unvisited.push_back(&*position);
    }
  }
  return elements.size();
}

class PairOrbits {
 public:
  struct Orbit {
    std::array<Point, 2> first;
    std::size_t size;
  };

  PairOrbits(const BitMatrix& open, Point points, std::span<const Permutation> generators,
             const Control& control)
      : item_of_(static_cast<std::size_t>(points) * (points - 1) / 2, unseen) {
    std::vector<std::array<Point, 2>> members;
    const auto reach = [&](Point x, Point y) {
      if (item_of_[index(x, y)] != unseen) return;
      item_of_[index(x, y)] = static_cast<ExactCover::Item>(orbits_.size());
      members.push_back({x, y});
    };
    for (Point x = 0; x < points; ++x) {
      control.throw_if_stopped();
      for (Point y = x + 1; y < points; ++y) {
        if (!open.test(x, y) || item(x, y) != unseen) continue;
        members.clear();
        reach(x, y);
        for (std::size_t next = 0; next < members.size();) {
          const auto [first, second] = members[next++];
          for (const Permutation& map : generators) reach(map[first], map[second]);
        }
        orbits_.push_back({{x, y}, members.size()});
      }
    }
  }

  [[nodiscard]] const std::vector<Orbit>& orbits() const { return orbits_; }
  [[nodiscard]] ExactCover::Item item(int x, int y) const { return item_of_[index(x, y)]; }

 private:
  static constexpr ExactCover::Item unseen = std::numeric_limits<ExactCover::Item>::max();

  static std::size_t index(std::size_t x, std::size_t y) {
    return std::max(x, y) * (std::max(x, y) - 1) / 2 + std::min(x, y);
  }

  std::vector<ExactCover::Item> item_of_;
  std::vector<Orbit> orbits_;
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

std::optional<ExactCover> make_exact_cover(const Design& partial, std::span<const Permutation> generators,
                                           const Profile& profile, std::size_t max_options,
                                           const Control& control) {
  const BitMatrix open = open_pairs(partial);
  const PairOrbits pairs(open, static_cast<Point>(partial.points()), generators, control);
  const std::size_t order = small_group_order(generators, partial.points());
  OrbitWalk walk(generators, partial.points());
  const auto usable = [&](const ExactCover::Option& option) {
    // Three different orbits of pairs, each as long as the group, are each covered once.
    int regular = 0;
    option.for_each_item(
        [&](ExactCover::Item item) { regular += static_cast<int>(pairs.orbits()[item].size == order); });
    if (regular == 3) return true;
    walk.clear();
    return walk.add_orbit(option.block);
  };
  ExactCover cover;
  for (ExactCover::Item item = 0; item < pairs.orbits().size(); ++item) {
    control.throw_if_stopped();
    const Point x = pairs.orbits()[item].first[0];
    const Point y = pairs.orbits()[item].first[1];
    for (int word = 0; word < open.words(); ++word) {
      for_each_bit(open.row(x)[word] & open.row(y)[word], word, [&](int z) {
        // A usable orbit has exactly one block through the first pair of its least item, so it is met once.
        const ExactCover::Option option{{item, pairs.item(x, z), pairs.item(y, z)}, make_block(x, y, z)};
        if (std::ranges::min(option.items) == item && profile.chance_of(x, y, z) > 0 && usable(option)) {
          cover.options.push_back(option);
        }
      });
    }
    if (cover.options.size() > max_options) return std::nullopt;
  }
  cover.covering.resize(pairs.orbits().size());
  for (std::uint32_t index = 0; index < cover.options.size(); ++index) {
    cover.options[index].for_each_item([&](ExactCover::Item item) { cover.covering[item].push_back(index); });
  }
  return cover;
}

}  // namespace trigon
