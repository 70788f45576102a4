#pragma once

#include <optional>

#include <trigon/describe.hpp>

namespace trigon::describing {

/// Description::subsystems, for valid blocks on `groups` at index 1. Nothing if that takes more than `work`,
/// in units of about a nanosecond. Throws Stopped.
std::optional<SizeTally> count_subsystems(const Groups& groups, const BlockList& blocks, std::uint64_t work,
                                          const Control& control);

}  // namespace trigon::describing
