#pragma once

#include <optional>
#include <vector>

#include <trigon/control.hpp>
#include <trigon/verdict.hpp>

namespace trigon::counting {

/// The blocks that every design must have, which are those given and their images, or nothing if an argument
/// short of a search shows that there is no design. Throws Error if the constraints do not fit the type, and
/// Stopped.
std::optional<std::vector<Block>> screen(const GroupType& type, const Constraints& constraints,
                                         const Control& control);

}  // namespace trigon::counting
