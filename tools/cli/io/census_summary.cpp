#include "cli/io/census_summary.hpp"

#include <fmt/core.h>

namespace trigon::cli {

ExitStatus print_census_summary(Invocation& invocation, const CensusResult& result,
                                std::optional<jobs::Identity> job) {
  invocation.print_record(
      jobs::to_json({result.complete, totals_of(result), std::move(job)}),
      fmt::format("{} admissible types: {} exist, {} none, {} unknown{}", result.admissible, result.exists,
                  result.none, result.unknown, result.complete ? "" : " (stopped before the end)"));
  return result.complete ? ExitStatus::done : ExitStatus::undecided;
}

jobs::Identity census_job(std::string command, const CensusParameters& parameters) {
  jobs::Identity job{std::move(command), parameters.shard};
  job.set("min_points", parameters.min_points).set("max_points", parameters.max_points);
  return job;
}

jobs::Identity census_job(std::string command, const GeneralCensusParameters& parameters) {
  jobs::Identity job = census_job(std::move(command), parameters.types);
  if (parameters.block_size != 3) job.set("block_size", parameters.block_size);
  if (parameters.index != 1) job.set("index", parameters.index);
  if (parameters.simple && (parameters.block_size != 3 || parameters.index != 1)) job.set("simple", true);
  return job;
}

jobs::TypeTotals totals_of(const CensusResult& result) {
  return {result.admissible, result.exists, result.none, result.unknown};
}

}  // namespace trigon::cli
