#include "cli/io/census_summary.hpp"

#include <fmt/core.h>

namespace trigon::cli {

ExitStatus print_census_summary(Invocation& invocation, const CensusResult& result,
                                std::string_view job_fields) {
  invocation.print_record(
      fmt::format(
          R"({{"kind":"summary","complete":{},"admissible":{},"exists":{},"none":{},"unknown":{}{}}})",
          result.complete, result.admissible, result.exists, result.none, result.unknown, job_fields),
      fmt::format("{} admissible types: {} exist, {} none, {} unknown{}", result.admissible, result.exists,
                  result.none, result.unknown, result.complete ? "" : " (stopped before the end)"));
  return result.complete ? ExitStatus::done : ExitStatus::undecided;
}

std::string census_job_fields(std::string_view command, const CensusParameters& parameters) {
  return fmt::format(R"(,"command":"{}","min_points":{},"max_points":{},"shard":"{}/{}")", command,
                     parameters.min_points, parameters.max_points, parameters.shard.index,
                     parameters.shard.count);
}

}  // namespace trigon::cli
