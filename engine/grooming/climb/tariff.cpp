#include "grooming/climb/tariff.hpp"

#include <algorithm>
#include <vector>

#include <trigon/bounds.hpp>

namespace trigon::grooming {

Tariff::Tariff(Topology topology, int factor) {
  constexpr int longest = 200;
  constexpr int tries = 200;
  const std::vector<std::int64_t> capacity = wavelength_capacities(topology, factor, longest);
  double highest = 2;
  for (int p = 2; p <= longest; ++p) highest = std::min(highest, p / static_cast<double>(capacity[p]));
  price = highest;
  if (topology == Topology::ring) return;
  // Half of the requests cross the middle.
  for (int step = 1; step <= tries; ++step) {
    const double tried = highest * step / tries;
    double spare = 2;
    for (int p = 2; p <= longest; ++p) {
      const auto crossing = static_cast<double>(std::min<std::int64_t>(factor, peak_load(topology, p)));
      spare = std::min(spare, (p - tried * static_cast<double>(capacity[p])) / crossing);
    }
    if (2 * tried + spare <= 2 * price + toll) continue;
    price = tried;
    toll = spare;
  }
}

double Tariff::worth(int nodes) const {
  return price * static_cast<double>(peak_load(Topology::ring, nodes)) +
         toll * static_cast<double>(peak_load(Topology::path, nodes));
}

}  // namespace trigon::grooming
