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
    const jobs::Identity job = census_job("census", parameters_);
    Checkpoint checkpoint(invocation, checkpoint_path_, job);
    const jobs::TypeTotals before = jobs::parse_census_state(checkpoint.state());
    CensusResult settled{.admissible = before.admissible, .exists = before.exists, .none = before.none};
    parameters_.resume = settled;
    const auto print = [&](Settlement&& settlement) {
      const Verdict& verdict = settlement.verdict;
      if (invocation.options().format != Format::none) invocation.print(verdict);
      settled.add(verdict.status);
      if (checkpoint.active() && settled.unknown == 0)
        checkpoint.reached(jobs::census_state(totals_of(settled)));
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
