#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "triples/profile/profile.hpp"

namespace trigon::triples {

/// One hill-climb, guided by the profile: the sorted blocks that complete `partial`, or nothing after
/// `max_steps` steps. Throws Stopped.
std::optional<std::vector<Block>> climb(const Design& partial, const Profile& profile, std::uint64_t seed,
                                        std::uint64_t max_steps, const Control& control);

}  // namespace trigon::triples
