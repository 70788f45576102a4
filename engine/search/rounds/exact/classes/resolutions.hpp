#pragma once

#include <functional>

#include <trigon/isomorphism.hpp>

#include "search/rounds/exact/block_table.hpp"

namespace trigon::resolving {

struct DesignSymmetry {
  /// Gives automorphisms of the design that normalise the prescribed group. It is asked only if that pays.
  std::function<AutomorphismGroup()> find;
  /// The order of that group, and of a subgroup of it that is known to fix every resolution.
  BigInt order = 1;
  BigInt idle = 1;
};

/// Returns the number of resolutions of a design that the prescribed group preserves. Visits at least one
/// from each orbit of `symmetry`, and none twice. `visit` may be empty. Throws Error if the design has too
/// many parallel classes, and Stopped.
BigInt visit_resolutions(const BlockTable& table, const DesignSymmetry& symmetry,
                         const std::function<void(std::span<const Round>)>& visit, const Control& control);

}  // namespace trigon::resolving
