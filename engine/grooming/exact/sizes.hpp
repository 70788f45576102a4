#pragma once

#include <optional>
#include <span>
#include <vector>

#include <trigon/control.hpp>

#include "grooming/exact/instance.hpp"

namespace trigon::grooming {

/// Each way to share out `adms` among wavelengths that counting does not rule out, as a decreasing list. If
/// the optimum is `adms`, one of them belongs to an optimal grooming. Absent if there are too many to try.
std::optional<std::vector<std::vector<int>>> size_lists(const Instance& instance, int adms);

/// A grooming whose wavelengths have exactly these numbers of ADMs, on the problem's own nodes, or none if
/// there is none. Throws Stopped.
std::optional<Wavelengths> groom_with_sizes(const Instance& instance, std::span<const int> sizes,
                                            const Control& control);

}  // namespace trigon::grooming
