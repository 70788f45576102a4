#include <sstream>

#include <fmt/core.h>

#include <trigon/census.hpp>

#include "cli/command.hpp"
#include "cli/io/census_summary.hpp"
#include "cli/io/checkpoint.hpp"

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
    Checkpoint::declare(syntax, checkpoint_path_);
  }

  ExitStatus run(Invocation& invocation) override {
    parameters_.seed = invocation.options().seed;
    const std::string job = census_job_fields("census", parameters_);
    Checkpoint checkpoint(
        invocation, checkpoint_path_,
        fmt::format("census --min-points {} --max-points {} --shard {}/{}", parameters_.min_points,
                    parameters_.max_points, parameters_.shard.index, parameters_.shard.count));
    CensusResult settled;
    std::istringstream(checkpoint.state()) >> settled.exists >> settled.none;
    settled.admissible = settled.exists + settled.none;
    parameters_.resume = settled;
    const auto print = [&](Settlement&& settlement) {
      const Verdict& verdict = settlement.verdict;
      if (invocation.options().format != Format::none) invocation.print(verdict);
      settled.add(verdict.status);
      if (checkpoint.active() && settled.unknown == 0)
        checkpoint.reached(fmt::format("{} {}", settled.exists, settled.none));
      return true;
    };
    const CensusResult result = census(parameters_, print, invocation.control());
    checkpoint.save();
    return print_census_summary(invocation, result, job);
  }

 private:
  CensusParameters parameters_;
  std::optional<std::string> checkpoint_path_;
};

const Registration<CensusCommand> census_command;

}  // namespace
}  // namespace trigon::cli
