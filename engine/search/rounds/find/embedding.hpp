#pragma once

#include <optional>

#include <trigon/control.hpp>
#include <trigon/general.hpp>

#include "support/random.hpp"

namespace trigon::finding {

/// A few given blocks leave a type with little symmetry to try, but most designs have a copy of them
/// somewhere. This relabels a design on a type so that it has the `given` blocks, if it finds a way within
/// about `work` nanoseconds' worth of steps. Throws Stopped.
std::optional<GeneralDesign> relabel_to_contain(const GeneralDesign& design, const BlockList& given,
                                                std::uint64_t work, support::Random& random,
                                                const Control& control);

}  // namespace trigon::finding
