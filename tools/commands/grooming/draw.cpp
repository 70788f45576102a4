#include <fmt/core.h>

#include <trigon/draw.hpp>
#include <trigon/error.hpp>

#include "cli/command.hpp"
#include "cli/io/claims.hpp"
#include "cli/io/input.hpp"

namespace trigon::cli {
namespace {

class DrawCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"draw", Topic::grooming, "Draw a grooming or a design as SVG",
            R"(trigon arrange "3^2 5^1 3^2" --json | trigon draw - -o n17.svg)"};
  }

  void declare(Syntax& syntax) override {
    syntax.text("FILE", path_, "A grooming in JSON, or a design in any form; - is standard input");
    input_.declare_for_any_design(syntax);
  }

  ExitStatus run(Invocation& invocation) override {
    input_.shown_rounds = true;
    Reader reader = open_input(invocation, *path_, input_);
    const auto next_picture = [&] {
      std::optional<GeneralRecord> record = reader.next_general();
      while (record && std::holds_alternative<GeneralVerdict>(record->content))
        record = reader.next_general();
      return record;
    };
    const std::optional<GeneralRecord> record = next_picture();
    if (!record) throw Error(fmt::format("{} holds no grooming and no design", reader.name()));
    if (next_picture())
      invocation.warn(fmt::format("{} holds more than one; drawing the first", reader.name()));
    if (const auto* design = std::get_if<GeneralDesignRecord>(&record->content)) {
      require_valid_input(*design, record->source);
      InferredTypes().report(invocation, *design, record->source);
      draw(invocation.out(), design->design, design->labels);
    } else {
      if (input_.kind.any() || input_.type)
        throw Error("a grooming takes none of the options that describe a design");
      const auto& grooming = std::get<GroomingRecord>(record->content);
      require_valid_input(grooming, record->source);
      note_unproved(invocation, unproved_claims(grooming.grooming), record->source);
      draw(invocation.out(), grooming.grooming, grooming.node_names);
    }
    return ExitStatus::done;
  }

 private:
  std::optional<std::string> path_;
  InputOptions input_;
};

const Registration<DrawCommand> draw_command;

}  // namespace
}  // namespace trigon::cli
