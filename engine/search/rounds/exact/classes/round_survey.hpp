#pragma once

// count_general() and classify_general() for a question with rounds.

#include <trigon/general_classify.hpp>

namespace trigon::resolving {

GeneralCountResult count_resolved(const GeneralCountParameters& parameters, const Control& control);

GeneralClassifyResult classify_resolved(const GeneralClassifyParameters& parameters,
                                        const GeneralClassVisitor& visit, const Control& control);

}  // namespace trigon::resolving
