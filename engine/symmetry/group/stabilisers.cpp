// The random Schreier-Sims method. The order of the subgroup is known, and a chain of stabilisers that
// reaches it is complete, so chance affects only the time.

#include "symmetry/group/stabilisers.hpp"

#include <algorithm>
#include <numeric>

#include <trigon/error.hpp>

#include "support/random.hpp"

namespace trigon::symmetry {
namespace {

class StabiliserChain {
 public:
  /// Takes in an element, and says whether the chain grew.
  bool absorb(Permutation map) {
    std::size_t depth = 0;
    for (; depth < levels_.size(); ++depth) {
      const Level& level = levels_[depth];
      const std::int32_t place = level.places[map[level.point]];
      if (place < 0) break;
      for (Point& image : map) image = level.orbit.carriers[place][image];
    }
    if (depth == levels_.size()) {
      std::uint32_t moved = 0;
      while (moved < map.size() && map[moved] == moved) ++moved;
      if (moved == map.size()) return false;
      levels_.push_back({moved});
    }
    for (Level& level : std::span(levels_).first(depth + 1)) level.generators.push_back(map);
    Level& level = levels_[depth];
    level.places.assign(map.size(), -1);
    level.orbit = trace_orbit(level.point, level.generators, static_cast<int>(map.size()), level.places,
                              [](std::uint32_t point, const Permutation& by) { return by[point]; });
    return true;
  }

  /// The elements taken in make a group of at least this order.
  [[nodiscard]] BigInt order() const {
    BigInt order = 1;
    for (const Level& level : levels_) order *= level.orbit.members.size();
    return order;
  }

 private:
  struct Level {
    std::uint32_t point;
    std::vector<Permutation> generators{};
    std::vector<std::int32_t> places{};
    CarriedOrbit orbit{};
  };

  std::vector<Level> levels_;
};

}  // namespace

Permutation identity(int points) {
  Permutation map(points);
  std::iota(map.begin(), map.end(), Point{0});
  return map;
}

Permutation product(std::span<const Point> first, std::span<const Point> second) {
  Permutation map(first.size());
  std::ranges::transform(first, map.begin(), [&](Point x) { return second[x]; });
  return map;
}

AutomorphismGroup stabiliser(const AutomorphismGroup& group, const CarriedOrbit& orbit,
                             const PlaceOfImage& place_of_image) {
  constexpr int most_failures = 10'000;
  if (orbit.members.size() == 1) return group;
  AutomorphismGroup fixing{.order = group.order / orbit.members.size()};
  support::Random random(0);
  // A random walk through the group, whose steps are stirred by product replacement.
  std::vector<Permutation> steps = group.generators;
  steps.insert(steps.end(), group.generators.begin(), group.generators.end());
  const auto count = static_cast<std::uint32_t>(steps.size());
  Permutation walker = orbit.carriers[0];
  StabiliserChain chain;
  for (int failures = 0; chain.order() != fixing.order;) {
    const std::uint32_t first = random.below(count);
    const std::uint32_t second = (first + 1 + random.below(count - 1)) % count;
    steps[first] = product(steps[first], steps[second]);
    walker = product(walker, steps[first]);
    Permutation element = product(walker, orbit.carriers[place_of_image(walker)]);
    if (chain.absorb(element)) {
      fixing.generators.push_back(std::move(element));
    } else if (++failures == most_failures) {
      throw InternalError("a group is smaller than its order says");
    }
  }
  return fixing;
}

}  // namespace trigon::symmetry
