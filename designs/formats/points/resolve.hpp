#pragma once

#include <span>
#include <vector>

#include "formats/read/draft.hpp"

namespace trigon::reading {

/// Numbers the points of a design that is meant to be whole, and settles its groups.
DesignRecord resolve(Draft draft, Context& context);

/// Lays a partial or smaller design onto the points of `type`.
std::vector<Block> place(Draft draft, const GroupType& type, Context& context);

/// Groups whose points share no block. For a 3-GDD they are its groups. For a faulty one they are a good
/// guess, under which few pairs are missing.
Groups infer_groups(std::span<const Block> blocks, int points);

/// No block has two points of one group.
bool crosses_groups(std::span<const Block> blocks, const Groups& groups);

}  // namespace trigon::reading
