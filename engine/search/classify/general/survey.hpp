#pragma once

// The general path of count_general() and classify_general(), which takes triples at index 1 too, so that
// tests can set it against the tuned one.

#include <trigon/general_classify.hpp>

#include "search/classify/general/task_source.hpp"

namespace trigon::general {

/// The blocks in an optimal design, or nothing for a decomposition. Throws Stopped.
std::optional<std::int64_t> find_optimum(const Space& space, const Control& control);

GeneralCountResult count_by_stars(const GeneralCountParameters& parameters, const Control& control);

/// `task_nodes` is the size at which a task is split.
GeneralClassifyResult classify_by_stars(const GeneralClassifyParameters& parameters,
                                        const GeneralClassVisitor& visit, const Control& control,
                                        double task_nodes = TaskSource::usual_nodes);

}  // namespace trigon::general
