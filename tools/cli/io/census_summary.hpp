#pragma once

#include <optional>
#include <string>

#include <trigon/general_find.hpp>
#include <trigon/jobs.hpp>

#include "cli/invocation.hpp"

namespace trigon::cli {

/// Prints the last line of a census, and returns its exit status.
ExitStatus print_census_summary(Invocation& invocation, const CensusResult& result,
                                std::optional<jobs::Identity> job = std::nullopt);

/// The job of `command` over a range of types.
jobs::Identity census_job(std::string command, const CensusParameters& parameters);
jobs::Identity census_job(std::string command, const GeneralCensusParameters& parameters);

jobs::TypeTotals totals_of(const CensusResult& result);

}  // namespace trigon::cli
