#pragma once

#include <ctime>
#include <functional>

#include <trigon/general_classify.hpp>

#include "support/random.hpp"

namespace trigon::classifying {

/// What one sample says about the whole search.
struct Sample {
  long double classes = 0;
  long double labelled = 0;
  long double seconds = 0;
  long double nodes = 0;
};

long double processor_seconds(clockid_t clock);

/// Fills in `estimate` from samples that are taken in parallel, and returns the nodes that the whole search
/// would have. Throws Stopped if the control leaves no time for two.
long double average_samples(std::uint64_t samples, std::uint64_t seed,
                            const std::function<Sample(support::Random)>& take, ClassifyEstimate& estimate,
                            const Control& control);

/// Replaces the figures by those of the whole search, unless the control stops it.
void run_in_full(const Question& question, ClassifyEstimate& estimate, const Control& control);

}  // namespace trigon::classifying
