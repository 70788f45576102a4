#pragma once

#include <trigon/group_type.hpp>

namespace trigon::test {

/// Colbourn's six necessary conditions for a 3-GDD, for an admissible type of at most 255 points.
bool meets_colbourn_conditions(const GroupType& type);

}  // namespace trigon::test
