#include "support/colbourn.hpp"

#include <bitset>

namespace trigon::test {

bool meets_colbourn_conditions(const GroupType& type) {
  std::vector<int> sizes = type.sorted().sizes();
  sizes.push_back(0);
  const int v = type.points();
  const int g1 = sizes[0];
  const int g2 = sizes[1];
  const int g3 = sizes[2];
  const int g4 = sizes[3];
  const int from_third = v - g1 - g2;
  if (!type.admissible() || g1 > from_third) return false;
  // A union of groups with s points cuts s(v - s) pairs, and the other cross pairs lie on its two sides.
  std::bitset<256> unions = 1;
  for (const int size : sizes) unions |= unions << size;
  for (int s = 0; s <= v; ++s) {
    if (unions[s] && s * (v - s) > 2 * (type.cross_pairs() - s * (v - s))) return false;
  }
  if (2 * g2 * g3 < g1 * (g2 + g3 - (from_third - g3))) return false;
  return g1 != from_third || 2 * g3 * g4 >= (g1 - g2) * (g3 + g4 - (from_third - g3 - g4));
}

}  // namespace trigon::test
