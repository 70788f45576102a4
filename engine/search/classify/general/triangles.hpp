#pragma once

#include <cstdint>
#include <optional>

#include "cover/bounded/enumerator.hpp"
#include "search/classify/general/node.hpp"

namespace trigon::general {

/// If what is left of the part is to split a small simple graph into any of its triangles, does as
/// Enumerator::run with the tuned kernel. Otherwise returns nothing.
std::optional<std::uint64_t> complete_by_triangles(const Root& root, const cover::Part& part,
                                                   const cover::Enumerator::Visitor& visit,
                                                   const Control& control);

}  // namespace trigon::general
