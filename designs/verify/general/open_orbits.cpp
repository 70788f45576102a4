#include "verify/general/open_orbits.hpp"

#include <algorithm>

namespace trigon::verifying {

OpenOrbits::OpenOrbits(const Question& question, OpenHost& open)
    : question_(question),
      open_(open),
      points_(question.points()),
      orbit_of_(static_cast<std::size_t>(points_) * points_, closed) {
  std::vector<Pair> waiting;
  const auto reach = [&](Point x, Point y) {
    if (orbit_of(x, y) != closed) return;
    orbit_of_[static_cast<std::size_t>(x) * points_ + y] = static_cast<int>(pair_orbits_.size());
    orbit_of_[static_cast<std::size_t>(y) * points_ + x] = static_cast<int>(pair_orbits_.size());
    waiting.push_back({x, y});
  };
  for (int x = 0; x < points_; ++x) {
    for (int y = x + 1; y < points_; ++y) {
      if (open.lack(x, y) <= 0 || orbit_of(x, y) != closed) continue;
      const Pair least{static_cast<Point>(x), static_cast<Point>(y)};
      for (reach(least[0], least[1]); !waiting.empty();) {
        const Pair pair = waiting.back();
        waiting.pop_back();
        for (const Permutation& map : question.automorphisms) reach(map[pair[0]], map[pair[1]]);
      }
      pair_orbits_.push_back({least, open.lack(x, y)});
    }
  }
}

bool OpenOrbits::each_orbit(const Filter& wanted, const Visitor& visit) {
  std::vector<Share> shares;
  // The least block of an orbit starts with the least pair that the orbit covers.
  for (int first = 0; first < std::ssize(pair_orbits_); ++first) {
    const auto offer = [&](const OpenHost::PointSet& block) {
      shares.clear();
      for (std::size_t i = 1; i < block.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
          const int pairs = orbit_of(block[i], block[j]);
          if (pairs < first) return true;
          if (std::ranges::find(shares, pairs, &Share::pairs) == shares.end()) shares.push_back({pairs});
        }
      }
      return !wanted(shares) || !measure(block, shares) || visit(block, shares);
    };
    OpenHost::PointSet start(pair_orbits_[first].least.begin(), pair_orbits_[first].least.end());
    open_.spend(1);
    if (!open_.each_block(start, start[1] + 1, offer) || open_.spent()) return false;
  }
  return true;
}

bool OpenOrbits::measure(const OpenHost::PointSet& block, std::vector<Share>& shares) {
  if (question_.simple && open_.holds(block)) return false;
  if (question_.automorphisms.empty()) return true;
  const std::vector<OpenHost::PointSet> orbit = open_.orbit_of(block);
  open_.spend(200 * orbit.size());
  if (*std::ranges::min_element(orbit) != block) return false;
  return std::ranges::all_of(shares, [&](Share& share) {
    const PairOrbit& pairs = pair_orbits_[share.pairs];
    share.amount = static_cast<int>(std::ranges::count_if(
        orbit, [&](const OpenHost::PointSet& image) { return std::ranges::includes(image, pairs.least); }));
    return share.amount <= pairs.lack;
  });
}

}  // namespace trigon::verifying
