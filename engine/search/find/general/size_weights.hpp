#pragma once

#include <optional>
#include <variant>

#include <trigon/control.hpp>
#include <trigon/general.hpp>

#include "triples/profile/profile.hpp"

namespace trigon::finding {

/// Unchecked weights by group size that rule out a decomposition of a type at every index, if the linear
/// programme over the patterns of sizes in a block has no solution. Throws Stopped.
std::optional<Certificate> refute_by_sizes(const GroupType& type, int block_size, const Control& control);

/// The profile for triples on these groups, which holds at every index, or such weights. Throws Stopped.
std::variant<triples::Profile, Certificate> profile_of_groups(const Groups& groups, const Control& control);

}  // namespace trigon::finding
