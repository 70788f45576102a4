#include <fmt/core.h>

#include <trigon/general_isomorphism.hpp>

#include "cli/command.hpp"
#include "cli/io/claims.hpp"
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
    input_.declare_for_any_design(syntax);
    input_.declare_keep_labels(syntax);
    syntax.flag("--ignore-rounds", ignore_rounds_, "Compare and print the blocks alone");
  }

  ExitStatus run(Invocation& invocation) override {
    invocation.expect_designs();
    input_.require_labels_fit(invocation);
    DesignInput input(invocation, files_, input_);
    bool met_rounds = false;
    bool met_plain = false;
    const auto next = [&]() -> std::optional<UniqCandidate> {
      std::optional<GeneralDesignRecord> record = input.next();
      if (!record) return std::nullopt;
      if (GeneralDesign& design = record->design; ignore_rounds_ && design.question.has_rounds()) {
        design.question.resolution = Resolution::none;
        design.rounds.clear();
        design.bound.reset();
      }
      (record->design.question.has_rounds() ? met_rounds : met_plain) = true;
      note_unproved(invocation, unproved_bound(record->design), input.source());
      auto print = [&invocation, notes = input_.notes_for(*record)](GeneralDesign&& design,
                                                                    const BigInt& order) mutable {
        notes.automorphisms = order;
        invocation.print(design, notes);
      };
      return UniqCandidate{std::move(record->design), std::move(print)};
    };
    const UniqResult result = drop_general_isomorphs(next, invocation.control());
    if (met_rounds && met_plain) {
      invocation.note(
          "a design in rounds is never isomorphic to one without; --ignore-rounds compares the blocks alone");
    }
    invocation.note(fmt::format("kept {} of {} design{}{}", result.kept, result.read,
                                result.read == 1 ? "" : "s",
                                result.complete ? "" : " (stopped before the end)"));
    return result.complete ? ExitStatus::done : ExitStatus::undecided;
  }

 private:
  std::vector<std::string> files_;
  InputOptions input_;
  bool ignore_rounds_ = false;
};

const Registration<UniqCommand> uniq_command;

}  // namespace
}  // namespace trigon::cli
