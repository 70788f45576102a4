#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include <trigon/general.hpp>

namespace trigon::model {

/// The bound on the further blocks of a packing or covering that holds even if blocks can be taken in part.
/// `through` bounds the further blocks through each point. A type is counted by the sizes of its groups, and
/// a graph pair by pair. Nothing if the linear programme would be large.
std::optional<std::int64_t> fractional_bound(const Question& question, std::span<const std::int64_t> through);

}  // namespace trigon::model
