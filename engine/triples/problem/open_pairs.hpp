#pragma once

#include <span>

#include <trigon/design.hpp>

#include "support/bit_matrix.hpp"

namespace trigon::triples {

/// The symmetric matrix of the cross pairs that no block of `partial` covers. Point x has row and column
/// labels[x], or x where `labels` is empty.
support::BitMatrix open_pairs(const Design& partial, std::span<const Point> labels = {});

}  // namespace trigon::triples
