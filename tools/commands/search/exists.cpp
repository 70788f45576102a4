#include <trigon/find.hpp>

#include "cli/command.hpp"

namespace trigon::cli {
namespace {

class ExistsCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"exists", Topic::search, "Say yes with a verified design in hand, or no with a certificate",
            R"(trigon exists "15 11 1^15")"};
  }

  void declare(Syntax& syntax) override { syntax.type("TYPE", type_, "The group sizes"); }

  ExitStatus run(Invocation& invocation) override {
    const Verdict verdict = settle(*type_, invocation.options().seed, invocation.control()).verdict;
    invocation.print(verdict);
    return exit_status(verdict.status);
  }

 private:
  std::optional<GroupType> type_;
};

const Registration<ExistsCommand> exists_command;

}  // namespace
}  // namespace trigon::cli
