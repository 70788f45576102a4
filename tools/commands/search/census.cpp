#include <fmt/core.h>

#include <trigon/census.hpp>

#include "cli/command.hpp"

namespace trigon::cli {
namespace {

class CensusCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"census", Topic::search, "Settle every admissible type up to a number of points",
            "trigon census --max-points 20"};
  }

  void declare(Syntax& syntax) override {
    syntax.number("--max-points V", parameters_.max_points, 1, max_census_points, "The most points")
        .required = true;
    syntax.number("--min-points V", parameters_.min_points, 1, max_census_points, "The fewest points");
    syntax.shard(parameters_.shard);
  }

  ExitStatus run(Invocation& invocation) override {
    parameters_.seed = invocation.options().seed;
    const auto print = [&](Settlement&& settlement) {
      if (invocation.options().format != Format::none) invocation.print(settlement.verdict);
      return true;
    };
    const CensusResult result = census(parameters_, print, invocation.control());
    invocation.print_record(
        fmt::format(
            R"({{"kind":"summary","complete":{},"admissible":{},"exists":{},"none":{},"unknown":{}}})",
            result.complete, result.admissible, result.exists, result.none, result.unknown),
        fmt::format("{} admissible types: {} exist, {} none, {} unknown{}", result.admissible, result.exists,
                    result.none, result.unknown, result.complete ? "" : " (stopped before the end)"));
    return result.complete ? ExitStatus::done : ExitStatus::undecided;
  }

 private:
  CensusParameters parameters_;
};

const Registration<CensusCommand> census_command;

}  // namespace
}  // namespace trigon::cli
