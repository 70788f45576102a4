#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include <trigon/design.hpp>

namespace trigon::test {

/// The lines of PG(dimension, 2).
Design projective_space(int dimension);
/// The lines of AG(dimension, 3).
Design affine_space(int dimension);
/// The Latin square of addition modulo `order`.
Design cyclic_square(int order);
/// Bose's triple system on 3n points, for odd n. It has no Pasch configuration unless 7 divides n.
Design bose_system(int n);

/// The design under a random permutation of all its points, so its groups are no longer runs.
Design shuffled(const Design& design, std::uint64_t seed);

/// Every design that contains the blocks of `partial`, by the plainest backtracking.
void each_completion(const Design& partial, const std::function<void(const Design&)>& visit);

}  // namespace trigon::test
