#pragma once

#include <span>
#include <vector>

#include "formats/read/draft.hpp"

namespace trigon::reading {

/// Numbers the points of a design that is meant to be whole, and settles its host.
GeneralDesignRecord resolve(Draft draft, const std::optional<GroupType>& wanted, Context& context);

/// Gives a record its rounds and what it avoids. `point_of` numbers the labels of the draft.
void settle_structure(Draft draft, std::span<const Point> point_of, GeneralDesignRecord& record,
                      Context& context);

/// Lays a partial or smaller design onto the points of Context::onto.
PartialDesign place(Draft draft, Context& context);

/// Groups whose points share no block. For a 3-GDD they are its groups. For a faulty one they are a good
/// guess, under which few pairs are missing.
Groups infer_groups(const BlockList& blocks, int points);

/// No block has two points of one group.
bool crosses_groups(const BlockList& blocks, const Groups& groups);

}  // namespace trigon::reading
