#pragma once

#include <functional>

#include <trigon/classify.hpp>
#include <trigon/verdict.hpp>

namespace trigon::classifying {

/// Classifies the designs that meet `constraints`, on any number of points, by searching for them all and
/// remembering a digest of each class. The shard picks classes, and saves no time. `totals` starts at zero,
/// and `settled` is called whenever it covers exactly the designs visited. Its two labelled counts mean
/// something only if no blocks are given. Returns false if `visit` ended the run. Throws Stopped.
bool classify_constrained(const GroupType& type, const Constraints& constraints, Shard shard,
                          const ClassVisitor& visit, ClassifyState& totals,
                          const std::function<void()>& settled, const Control& control);

}  // namespace trigon::classifying
