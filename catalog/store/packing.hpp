#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <trigon/design.hpp>

namespace trigon::store {

/// With its blocks sorted, each block of a design starts with the least pair not yet covered. So only the
/// third points are kept: one byte each up to 256 points, and else two, low byte first. `design` must be
/// valid, with sorted blocks, and groups that are runs.
std::string pack(const Design& design);

/// None if the bytes cannot be blocks of the type. What is returned has yet to be verified.
std::optional<Design> unpack(const GroupType& type, std::string_view bytes);

/// The design with sorted blocks, and its groups as runs in the order of `type`.
Design on_runs(Design design, const GroupType& type);

}  // namespace trigon::store
