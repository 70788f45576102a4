#pragma once

#include <cstdint>

#include <trigon/grooming.hpp>

namespace trigon::grooming {

/// What requests of all-to-all traffic are worth, in ADMs, such that no wavelength is worth more than it has.
/// A wavelength that is worth as much is tight, and a grooming near the bound has little else. These numbers
/// only guide searches: the proved bounds are in <trigon/bounds.hpp>.
struct Tariff {
  Tariff(Topology topology, int factor);

  /// The worth of all the requests among some nodes.
  [[nodiscard]] double worth(int nodes) const;

  /// For each request, and on top of that for each that crosses the middle of the path.
  double price = 0;
  double toll = 0;
};

/// The load that all-to-all traffic puts on the busiest link.
constexpr std::int64_t peak_load(Topology topology, std::int64_t nodes) {
  return topology == Topology::ring ? nodes * (nodes - 1) / 2 : nodes * nodes / 4;
}

}  // namespace trigon::grooming
