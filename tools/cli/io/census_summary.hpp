#pragma once

#include <string_view>

#include <trigon/census.hpp>

#include "cli/invocation.hpp"

namespace trigon::cli {

/// Prints the last line of a census, and returns its exit status. `job_fields` are further JSON fields, each
/// after a comma, by which `join` tells whether shards belong together.
ExitStatus print_census_summary(Invocation& invocation, const CensusResult& result,
                                std::string_view job_fields = "");

/// The job fields of `command` over a range of types.
std::string census_job_fields(std::string_view command, const CensusParameters& parameters);

}  // namespace trigon::cli
