#include <cmath>

#include <fmt/format.h>

#include <trigon/classify.hpp>
#include <trigon/error.hpp>
#include <trigon/permutation.hpp>

#include "cli/command.hpp"

namespace trigon::cli {
namespace {

std::string classify_summary_json(const ClassifyParameters& parameters, const ClassifyResult& result) {
  std::vector<std::string> generators;
  for (const Permutation& map : parameters.automorphisms) {
    generators.push_back(fmt::format("[{}]", fmt::join(map, ",")));
  }
  return fmt::format(
      R"({{"kind":"summary","command":"classify","version":{},"type":"{}","generators":[{}],"shard":"{}/{}",)"
      R"("complete":{},"classes":{},"labelled":"{}","expected":"{}"}})",
      classify_version, parameters.type.to_string(), fmt::join(generators, ","), parameters.shard.index,
      parameters.shard.count, result.complete, result.totals.classes, result.totals.labelled.get_str(),
      result.totals.expected.get_str());
}

std::string classify_summary_text(const ClassifyParameters& parameters, const ClassifyResult& result) {
  const ClassifyState& totals = result.totals;
  const bool whole = parameters.shard.count == 1;
  std::string text =
      whole ? "" : fmt::format("shard {}/{}: ", parameters.shard.index, parameters.shard.count);
  text += fmt::format("{} class{} of type {}{}, {} labelled design{}", totals.classes,
                      totals.classes == 1 ? "" : "es", parameters.type.to_string(),
                      parameters.automorphisms.empty() ? "" : " with the given automorphisms",
                      totals.labelled.get_str(), totals.labelled == 1 ? "" : "s");
  if (!result.complete) return text + " (stopped before the end)";
  return whole && totals.classes > 0 ? text + " (confirmed by double counting)" : text;
}

ExitStatus print_estimate(Invocation& invocation, const GroupType& type, const ClassifyEstimate& estimate) {
  const std::string head = fmt::format(R"({{"kind":"estimate","type":"{}","samples":{},"hits":{},"exact":{})",
                                       type.to_string(), estimate.samples, estimate.hits, estimate.exact);
  if (!estimate.exact && estimate.hits == 0) {
    invocation.print_record(head + "}", fmt::format("unknown: none of {} samples met a design of type {}",
                                                    estimate.samples, type.to_string()));
    return ExitStatus::undecided;
  }
  constexpr std::uint64_t fewest_trusted_hits = 100;
  if (!estimate.exact && estimate.hits < fewest_trusted_hits) {
    invocation.warn(fmt::format("only {} samples met a design, so the errors may be far larger than shown",
                                estimate.hits));
  }
  const auto show = [&](const Estimated& figure) {
    return estimate.exact ? fmt::format("{:.4g}", figure.value)
                          : fmt::format("{:.4g} +- {:.2g}", figure.value, figure.error);
  };
  invocation.print_record(
      head + fmt::format(
                 R"(,"classes":{:.0f},"classes_error":{:.0f},"labelled":"{:.5e}","labelled_error":"{:.1e}",)"
                 R"("core_hours":{:.4g},"core_hours_error":{:.2g}}})",
                 estimate.classes.value, estimate.classes.error, estimate.labelled.value,
                 estimate.labelled.error, estimate.core_hours.value, estimate.core_hours.error),
      fmt::format("type {}, {}\n  classes     {}\n  labelled    {}\n  core-hours  {}", type.to_string(),
                  estimate.exact ? "small enough to run in full"
                                 : fmt::format("from {} samples, with one standard error", estimate.samples),
                  estimate.exact ? fmt::format("{:.0f}", estimate.classes.value) : show(estimate.classes),
                  show(estimate.labelled), show(estimate.core_hours)));
  return ExitStatus::done;
}

class ClassifyCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"classify", Topic::isomorphs, "List one design of each isomorphism class, with its group order",
            R"(trigon classify "6 4 2^3")"};
  }

  void declare(Syntax& syntax) override {
    syntax.type("TYPE", type_, "The group sizes");
    syntax.texts("--automorphism CYCLES", automorphisms_,
                 "A permutation that the designs must have, such as \"(0 1 2)(3 4 5)\"; repeatable");
    syntax.shard(shard_);
    syntax.flag("--estimate", estimate_, "Predict the classes and core-hours from samples, and list nothing");
    syntax.number("--samples K", samples_, std::uint64_t{2}, std::uint64_t{1} << 40,
                  "The samples for --estimate; four times as many halve the error");
  }

  ExitStatus run(Invocation& invocation) override {
    if (estimate_) return run_estimate(invocation);
    if (samples_) throw Error("--samples needs --estimate");
    invocation.expect_designs();
    ClassifyParameters parameters{.type = *type_, .shard = shard_};
    for (const std::string& cycles : automorphisms_) {
      parameters.automorphisms.push_back(parse_cycles(cycles, type_->points()));
    }
    DesignNotes notes;
    const auto print = [&](const Design& design, const BigInt& order) {
      notes.automorphisms = order;
      invocation.print(design, notes);
      return true;
    };
    const ClassifyResult result = classify(parameters, print, invocation.control());
    invocation.print_record(classify_summary_json(parameters, result),
                            classify_summary_text(parameters, result));
    if (!result.complete) return ExitStatus::undecided;
    // An empty shard says nothing about the type.
    return result.totals.classes == 0 && shard_.count == 1 ? ExitStatus::no : ExitStatus::done;
  }

 private:
  ExitStatus run_estimate(Invocation& invocation) const {
    if (!automorphisms_.empty() || shard_.count > 1) {
      throw Error("--estimate predicts a whole run, so it does not go with --automorphism or --shard");
    }
    EstimateParameters parameters{.type = *type_, .seed = invocation.options().seed};
    if (samples_) parameters.samples = *samples_;
    return print_estimate(invocation, *type_, estimate_classification(parameters, invocation.control()));
  }

  std::optional<GroupType> type_;
  std::vector<std::string> automorphisms_;
  Shard shard_;
  bool estimate_ = false;
  std::optional<std::uint64_t> samples_;
};

const Registration<ClassifyCommand> classify_command;

}  // namespace
}  // namespace trigon::cli
