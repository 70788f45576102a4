#include <array>
#include <limits>

#include <fmt/core.h>

#include <trigon/find.hpp>
#include <trigon/permutation.hpp>

#include "cli/command.hpp"
#include "cli/input.hpp"

namespace trigon::cli {
namespace {

constexpr std::array<std::string_view, 3> method_names = {"auto", "climb", "backtrack"};

class FindCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"find", Topic::search, "Find designs of a type, or prove that there is none",
            R"(trigon find "3^2 5^1 3^2" --count 2 --json)"};
  }

  void declare(Syntax& syntax) override {
    syntax.type("TYPE", type_, "The group sizes");
    syntax.number("--count K", count_, std::uint64_t{1}, std::uint64_t{1} << 53,
                  "Find K designs, which may repeat");
    syntax.text("--containing FILE", containing_,
                "Blocks that the design must have: a partial design or Latin square");
    input_.declare(syntax);
    syntax.choice<Method>("--method M", method_, method_names, "How to search");
    syntax.texts("--automorphism CYCLES", automorphisms_,
                 "A permutation that the design must have, such as \"(0 1 2)(3 4 5)\"; repeatable");
  }

  ExitStatus run(Invocation& invocation) override {
    invocation.expect_designs();
    FindParameters parameters{*type_, {}, count_, method_, invocation.options().seed};
    if (containing_)
      parameters.constraints.containing = read_partial_design(invocation, *containing_, *type_, input_);
    for (const std::string& cycles : automorphisms_) {
      parameters.constraints.automorphisms.push_back(parse_cycles(cycles, type_->points()));
    }
    const auto print = [&](Design&& design) {
      invocation.print(design);
      return true;
    };
    const FindResult result = find(parameters, print, invocation.control());
    if (result.found == 0) {
      invocation.print(result.verdict);
      return exit_status(result.verdict.status);
    }
    if (result.found == count_) return ExitStatus::done;
    invocation.note(fmt::format("stopped after {} of {} designs", result.found, count_));
    return ExitStatus::undecided;
  }

 private:
  std::optional<GroupType> type_;
  std::uint64_t count_ = 1;
  Method method_ = Method::automatic;
  std::optional<std::string> containing_;
  InputOptions input_;
  std::vector<std::string> automorphisms_;
};

const Registration<FindCommand> find_command;

}  // namespace
}  // namespace trigon::cli
