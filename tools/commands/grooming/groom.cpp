#include <trigon/catalog_ingredients.hpp>
#include <trigon/groom.hpp>

#include "cli/command.hpp"
#include "commands/grooming/grooming_io.hpp"

namespace trigon::cli {
namespace {

class GroomCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"groom", Topic::grooming, "Groom traffic on a path or a ring with as few ADMs as can be found",
            "trigon groom 17 --explain"};
  }

  void declare(Syntax& syntax) override {
    constexpr int max_effort = 1'000'000;
    problem_.declare(syntax);
    syntax.flag("--exact", exact_, "Go on until the result is proved optimal; for small problems");
    syntax.number("--effort K", effort_, 0, max_effort,
                  "Search K times as long as the default few seconds; without it, --timeout is used up");
    syntax.flag("--explain", explain_, "Say how it was made, and where each ingredient came from");
  }

  ExitStatus run(Invocation& invocation) override {
    const CommonOptions& options = invocation.options();
    require_grooming_format(options.format);
    NamedProblem named = problem_.load(invocation);
    CatalogIngredients ingredients(
        options.catalog, [&](std::string_view warning) { invocation.warn(warning); }, &invocation.control());
    std::optional<Monitor::Hold> hold;
    const GroomResult result = groom({std::move(named.problem), effort_, exact_, options.seed, &ingredients,
                                      [&] { hold.emplace(invocation.monitor()); }},
                                     invocation.control());
    hold.reset();
    if (explain_) explain(invocation, result.explanation);
    print_grooming(invocation, result.grooming, {std::move(named.node_names)});
    if (!exact_ || result.grooming.optimal) return ExitStatus::done;
    invocation.note(invocation.control().stopped()
                        ? "trigon: stopped before the result was proved optimal"
                        : "trigon: not proved optimal: too large for an exact search");
    return ExitStatus::undecided;
  }

 private:
  static void explain(Invocation& invocation, const std::vector<std::string>& steps) {
    std::string text;
    for (const std::string& step : steps) text += step + '\n';
    invocation.print_record(JsonLine("explanation").add("steps", steps), text);
  }

  ProblemOptions problem_;
  bool exact_ = false;
  std::optional<int> effort_;
  bool explain_ = false;
};

const Registration<GroomCommand> groom_command;

}  // namespace
}  // namespace trigon::cli
