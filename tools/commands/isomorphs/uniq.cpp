#include <fmt/core.h>

#include <trigon/uniq.hpp>

#include "cli/command.hpp"
#include "cli/io/input.hpp"

namespace trigon::cli {
namespace {

class UniqCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"uniq", Topic::isomorphs, "Drop isomorphs; the first design of each class stays",
            "trigon find 1^13 --count 50 --json | trigon uniq -"};
  }

  void declare(Syntax& syntax) override {
    syntax.texts("FILE", files_, "Files of designs, or - for standard input");
    syntax.type("--type TYPE", input_.type, "The type that the designs must have");
    input_.declare(syntax);
  }

  ExitStatus run(Invocation& invocation) override {
    invocation.expect_designs();
    DesignInput input(invocation, files_, input_);
    const UniqResult result = drop_isomorphs(
        [&] { return input.next(); },
        [&](DesignRecord&& record) { invocation.print(record.design, record.notes); }, invocation.control());
    invocation.note(fmt::format("kept {} of {} design{}{}", result.kept, result.read,
                                result.read == 1 ? "" : "s",
                                result.complete ? "" : " (stopped before the end)"));
    return result.complete ? ExitStatus::done : ExitStatus::undecided;
  }

 private:
  std::vector<std::string> files_;
  InputOptions input_;
};

const Registration<UniqCommand> uniq_command;

}  // namespace
}  // namespace trigon::cli
