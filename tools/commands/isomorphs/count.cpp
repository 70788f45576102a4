#include <fmt/core.h>

#include <trigon/count.hpp>

#include "cli/command.hpp"
#include "cli/io/input.hpp"

namespace trigon::cli {
namespace {

class CountCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"count", Topic::isomorphs, "Count the labelled designs of a type exactly", "trigon count 7^3"};
  }

  void declare(Syntax& syntax) override {
    syntax.type("TYPE", type_, "The group sizes");
    syntax.text("--containing FILE", containing_, "Count only the designs that have these blocks");
    syntax.flag("--no-symmetry", no_symmetry_, "Visit every design, as a cross-check");
    input_.declare(syntax);
  }

  ExitStatus run(Invocation& invocation) override {
    CountParameters parameters{.type = *type_, .use_symmetry = !no_symmetry_};
    if (containing_) parameters.containing = read_partial_design(invocation, *containing_, *type_, input_);
    const CountResult result = count(parameters, invocation.control());
    const std::string labelled = result.labelled.get_str();
    // An unfinished count goes under another name, so that no script takes it for the answer.
    invocation.print_record(
        JsonLine("summary")
            .add("command", "count")
            .add("type", *type_)
            .add("complete", result.complete)
            .add(result.complete ? "labelled" : "at_least", labelled),
        fmt::format("{}{} labelled design{} of type {}{}{}", result.complete ? "" : "at least ", labelled,
                    result.labelled == 1 ? "" : "s", type_->to_string(),
                    containing_ ? " with the given blocks" : "",
                    result.complete ? "" : " (stopped before the end)"));
    if (!result.complete) return ExitStatus::undecided;
    return result.labelled == 0 ? ExitStatus::no : ExitStatus::done;
  }

 private:
  std::optional<GroupType> type_;
  std::optional<std::string> containing_;
  bool no_symmetry_ = false;
  InputOptions input_;
};

const Registration<CountCommand> count_command;

}  // namespace
}  // namespace trigon::cli
