#include <trigon/general_find.hpp>

#include "cli/command.hpp"
#include "cli/io/census_summary.hpp"
#include "cli/io/checkpoint.hpp"
#include "cli/question/kind_options.hpp"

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
    kind_.declare_blocks(syntax);
    syntax.shard(parameters_.shard);
    Checkpoint::declare(syntax, checkpoint_path_);
  }

  ExitStatus run(Invocation& invocation) override {
    parameters_.seed = invocation.options().seed;
    GeneralCensusParameters general{parameters_, kind_.block_size.value_or(3), kind_.index.value_or(1),
                                    kind_.simple};
    const jobs::Identity job = census_job("census", general);
    Checkpoint checkpoint(invocation, checkpoint_path_, job);
    const jobs::TypeTotals before = jobs::parse_census_state(checkpoint.state());
    CensusResult settled{.admissible = before.admissible,
                         .exists = before.exists,
                         .none = before.none,
                         .unknown = before.unknown};
    general.types.resume = settled;
    const auto print = [&](GeneralSettlement&& settlement) {
      const GeneralVerdict& verdict = settlement.verdict;
      if (invocation.options().format != Format::none) invocation.print(verdict);
      settled.add(verdict.status);
      // A type that is unknown because the run was stopped must be tried again.
      if (checkpoint.active() && (settled.unknown == 0 || !verdict.question.is_triple_gdd()))
        checkpoint.reached(jobs::census_state(totals_of(settled)));
      return true;
    };
    const CensusResult result = census_general(general, print, invocation.control());
    checkpoint.save();
    return print_census_summary(invocation, result, job);
  }

 private:
  CensusParameters parameters_;
  KindOptions kind_;
  std::optional<std::string> checkpoint_path_;
};

const Registration<CensusCommand> census_command;

}  // namespace
}  // namespace trigon::cli
