#pragma once

#include <trigon/general_classify.hpp>

#include "search/classify/general/task_source.hpp"

namespace trigon::general {

/// Classifies the designs of a space that has a prescribed group, its normaliser and no given blocks. Nothing
/// is remembered. `blank` is a design without its blocks, and `visit` may be empty. Adds to `totals`, and
/// returns false if the visitor ended the run. Throws Stopped.
bool survey_with_group(const Space& space, TaskSource& tasks, const GeneralDesign& blank,
                       const GeneralClassifyParameters& parameters, const GeneralClassVisitor& visit,
                       ClassifyState& totals, const Control& control);

}  // namespace trigon::general
