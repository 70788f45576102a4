#pragma once

// The tuned classification, for a question that is one of its own but for the configurations that it avoids.

#include <trigon/general_classify.hpp>

namespace trigon::classifying {

/// Whether it is such a question, with no given blocks, no group and at most 64 points.
bool avoids_on_tuned_path(const Question& question);

/// As classify_general(), count_general() and estimate_general_classification(), for those questions.
GeneralClassifyResult classify_avoiding(const GeneralClassifyParameters& parameters,
                                        const GeneralClassVisitor& visit, const Control& control);
GeneralCountResult count_avoiding(const Question& question, const Control& control);
ClassifyEstimate estimate_avoiding(const GeneralEstimateParameters& parameters, const Control& control);

}  // namespace trigon::classifying
