#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include <trigon/grooming.hpp>

namespace trigon {

/// What every grooming of a problem needs.
struct LowerBounds {
  /// The load of the busiest link over the factor. Some grooming has exactly this many wavelengths.
  std::int64_t wavelengths = 0;
  /// At least the best of the four bounds below. It is more if different ones are best for parts of the
  /// traffic that share no node.
  std::int64_t adms = 0;

  /// From the requests that one ADM can serve. At factor 1 this is the optimum.
  std::int64_t degree = 0;
  /// From the requests that a wavelength with p ADMs can hold, and the number of wavelengths.
  std::int64_t counting = 0;
  /// From the nodes of odd degree, for the path at factor 2 and the ring at factor 3, and from degrees modulo
  /// 3 for the ring at factor 6. For all-to-all traffic this is the optimum on the path.
  std::optional<std::int64_t> parity{};
  /// From what a wavelength with p ADMs can hold, and how much of that can cross the busiest link. For the
  /// path at factors above 2.
  std::optional<std::int64_t> crossing{};
};

/// Throws Error if the problem is malformed.
LowerBounds lower_bounds(const GroomingProblem& problem);

/// gamma(C, p) for p from 0 to `nodes`: the most requests that a wavelength with p ADMs can hold, if no pair
/// of nodes has more than `repeats`.
std::vector<std::int64_t> wavelength_capacities(Topology topology, int factor, int nodes,
                                                std::int64_t repeats = 1);

/// gamma(2, p, 2h): the most distinct requests that a wavelength of the path can hold at factor 2, if it has
/// p >= 2 ADMs and at least 2h <= p of them serve an odd number of requests.
constexpr std::int64_t capacity_at_factor_two(std::int64_t p, std::int64_t h) {
  // The first term is Lemma 4.1 of Bermond, Braud and Coudert. It is out of reach when nearly all nodes are
  // odd: a cycle fills the links under it, so each has an inner node of degree 2 to itself, and there are at
  // most p - 2h requests beyond a spanning tree.
  return std::min((3 * p - 3 - h) / 2, p - 1 + (p - 2 * h));
}

}  // namespace trigon
