#include <fmt/core.h>

#include <trigon/general_classify.hpp>

#include "cli/command.hpp"
#include "cli/question/question_options.hpp"

namespace trigon::cli {
namespace {

class CountCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"count", Topic::isomorphs, "Count the labelled designs of a type exactly", "trigon count 7^3"};
  }

  void declare(Syntax& syntax) override {
    question_.declare(syntax);
    syntax.flag("--no-symmetry", no_symmetry_, "Visit every design, as a cross-check");
  }

  ExitStatus run(Invocation& invocation) override {
    const Question question = question_.load(invocation, false).question;
    const GeneralCountResult result = count_general({question, !no_symmetry_}, invocation.control());
    const std::string labelled = result.labelled.get_str();
    JsonLine json("summary");
    json.add("command", "count").add(question_members(question)).add("complete", result.complete);
    // An unfinished count goes under another name, so that no script takes it for the answer.
    json.add(result.complete ? "labelled" : "at_least", labelled);
    if (result.optimum) json.add("bound", *result.optimum);
    invocation.print_record(
        json, fmt::format("{}{} labelled design{} {} {}{}{}{}", result.complete ? "" : "at least ", labelled,
                          result.labelled == 1 ? "" : "s", question.is_triple_gdd() ? "of" : "for",
                          subject_in_words(question), constraints_in_words(question),
                          result.optimum ? fmt::format("; each has {} blocks", *result.optimum) : "",
                          result.complete ? "" : " (stopped before the end)"));
    if (!result.complete) return ExitStatus::undecided;
    return result.labelled == 0 ? ExitStatus::no : ExitStatus::done;
  }

 private:
  QuestionOptions question_;
  bool no_symmetry_ = false;
};

const Registration<CountCommand> count_command;

}  // namespace
}  // namespace trigon::cli
