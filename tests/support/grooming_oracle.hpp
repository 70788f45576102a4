#pragma once

// Brute force and published formulas, which share nothing with the library's bounds and searches.

#include <cstdint>
#include <span>
#include <vector>

#include <trigon/grooming.hpp>

#include "support/random.hpp"

namespace trigon::test {

bool fits_one_wavelength(Topology topology, int factor, std::span<const Request> requests);
int nodes_used(std::span<const Request> requests);
/// The requests whose bits are set.
std::vector<Request> requests_in(std::span<const Request> requests, unsigned subset);

/// The fewest ADMs over all ways to split the requests. It takes 3^requests steps.
int brute_force_adms(const GroomingProblem& problem);

/// On 2 to 7 nodes, at factor 1 to 5, on either topology, often with repeats.
GroomingProblem random_small_problem(support::Random& random, int most_requests);

/// A(P_N, 2), as Theorems 5.4 and 5.6 state it.
constexpr std::int64_t published_adms(std::int64_t n) {
  if (n % 2 == 1) return (11 * n * n - 8 * n - 3 + 23) / 24;
  return (n * n + 7) / 8 + (2 * n * (n - 1) + n + 5) / 6;
}

constexpr std::size_t published_wavelengths(std::size_t n) {
  return (n * n - n % 2 + 7) / 8;
}

}  // namespace trigon::test
