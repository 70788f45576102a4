#include <trigon/general_find.hpp>

#include "cli/command.hpp"
#include "cli/question/question_options.hpp"

namespace trigon::cli {
namespace {

class ExistsCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"exists", Topic::search, "Say yes with a verified design in hand, or no with a certificate",
            R"(trigon exists "15 11 1^15")"};
  }

  void declare(Syntax& syntax) override { question_.declare(syntax); }

  ExitStatus run(Invocation& invocation) override {
    Asked asked = question_.load(invocation, true);
    const GeneralFindParameters parameters{.question = std::move(asked.question),
                                           .seed = invocation.options().seed,
                                           .groups_first = asked.groups_first};
    const GeneralVerdict verdict = settle_general(parameters, invocation.control()).verdict;
    invocation.print(verdict);
    return exit_status(verdict.status);
  }

 private:
  QuestionOptions question_;
};

const Registration<ExistsCommand> exists_command;

}  // namespace
}  // namespace trigon::cli
