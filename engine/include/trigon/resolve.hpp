#pragma once

#include <cstdint>

#include <trigon/general_find.hpp>

namespace trigon {

struct ResolveParameters {
  /// If it has rounds of this kind already, they are the answer. Otherwise its prescribed group is passed
  /// over.
  GeneralDesign design;
  Resolution resolution = Resolution::resolvable;
  std::uint64_t seed = 1;
};

/// The question for a design in rounds that contains all the blocks of this one. Throws Error unless they are
/// a decomposition, and for a frame on a graph.
Question resolution_question(const GeneralDesign& design, Resolution resolution);

/// Sorts the blocks into rounds, or proves that it cannot be done. For a Latin square the rounds are the
/// symbols of an orthogonal mate. The verdict is on resolution_question(), which may throw, and is unknown
/// only if the control stopped the search.
GeneralSettlement resolve(const ResolveParameters& parameters, const Control& control = Control{});

}  // namespace trigon
