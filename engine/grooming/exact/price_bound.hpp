#pragma once

#include <cstdint>

#include <trigon/bound_proof.hpp>
#include <trigon/control.hpp>

#include "grooming/exact/instance.hpp"

namespace trigon::grooming {

/// A lower bound on the ADMs, from prices. Put a price on each request, on an ADM at each node, and on a
/// wavelength, such that no wavelength is worth more than its number of ADMs. Then a grooming has at least as
/// many ADMs as the worth of all that it must contain.
///
/// A linear programme proposes the prices. They are rounded and then checked in integers on every set of
/// nodes, so the bound does not rest on its floating-point arithmetic. Returns `known` if it proves no more,
/// if there are too many nodes, or if `control` stops it. Otherwise `proof`, if it is not null, gets the
/// prices.
std::int64_t price_bound(const Instance& instance, std::int64_t known, const Control& control,
                         std::optional<BoundPrices>* proof = nullptr);

}  // namespace trigon::grooming
