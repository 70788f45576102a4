#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace trigon::reading {

/// What stands just above or to the left of a grid.
enum class Edge : std::uint8_t { nothing, title, separator_may_trail };

/// Chooses which empty rows or columns to drop, so that `wanted` are left. Returns the places of those that
/// stay, or none if that cannot be done or could be done in ways that are equally likely.
std::optional<std::vector<std::size_t>> drop_empty_lines(const std::vector<bool>& filled, std::size_t wanted,
                                                         Edge edge);

}  // namespace trigon::reading
