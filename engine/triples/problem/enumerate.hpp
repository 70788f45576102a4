#pragma once

#include <trigon/find.hpp>

namespace trigon::triples {

/// Visits every labelled design of the type that meets the constraints, once each and verified, on the
/// calling thread and in an order that is always the same. Returns false if `visit` or `control` ended the
/// run early. Throws Error if the constraints do not fit the type.
bool enumerate_designs(const GroupType& type, const Constraints& constraints, const DesignVisitor& visit,
                       const Control& control);

}  // namespace trigon::triples
