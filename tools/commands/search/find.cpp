#include <array>
#include <limits>

#include <fmt/core.h>

#include <trigon/distinct.hpp>
#include <trigon/permutation.hpp>

#include "cli/command.hpp"
#include "cli/io/input.hpp"
#include "cli/io/saving.hpp"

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
                  "Find K designs, which may repeat without --distinct");
    syntax.flag("--distinct", distinct_, "No two of the designs are isomorphic");
    syntax.flag("--save", save_, "Keep the designs, or the certificate, in the catalog");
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
    Saving saving(invocation, save_, std::string(method_names[static_cast<std::size_t>(method_)]));
    const auto [verdict, found, exhausted] = search(parameters, saving, invocation.control());
    saving.save(verdict);
    saving.finish();
    if (found == 0) {
      invocation.print(verdict);
      return exit_status(verdict.status);
    }
    if (found == count_) return ExitStatus::done;
    if (!exhausted) {
      invocation.warn(fmt::format("stopped after {} of {} designs", found, count_));
      return ExitStatus::undecided;
    }
    invocation.note(fmt::format("only {} isomorphism {}, fewer than the {} asked for: that is all of them",
                                found, found == 1 ? "class exists" : "classes exist", count_));
    if (invocation.options().format == Format::json) {
      invocation.print_record(JsonLine("summary").add("complete", true).add("classes", found), "");
    }
    return ExitStatus::done;
  }

 private:
  DistinctResult search(const FindParameters& parameters, Saving& saving, const Control& control) const {
    const auto print = [&](Design&& design, DesignNotes notes = {}) {
      saving.print(std::move(design), std::move(notes));
      return true;
    };
    const auto print_class = [&](Design&& design, const CanonicalForm& form) {
      return print(std::move(design), {form.automorphisms.order});
    };
    if (distinct_) return find_distinct(parameters, print_class, control);
    FindResult result = find(parameters, print, control);
    return {std::move(result.verdict), result.found};
  }

  std::optional<GroupType> type_;
  std::uint64_t count_ = 1;
  bool distinct_ = false;
  bool save_ = false;
  Method method_ = Method::automatic;
  std::optional<std::string> containing_;
  InputOptions input_;
  std::vector<std::string> automorphisms_;
};

const Registration<FindCommand> find_command;

}  // namespace
}  // namespace trigon::cli
