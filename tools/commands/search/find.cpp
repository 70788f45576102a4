#include <array>
#include <utility>

#include <fmt/core.h>

#include <trigon/catalog_ingredients.hpp>
#include <trigon/error.hpp>
#include <trigon/general_classify.hpp>
#include <trigon/resolved.hpp>

#include "cli/command.hpp"
#include "cli/io/proof_file.hpp"
#include "cli/io/saving.hpp"
#include "cli/question/question_options.hpp"

namespace trigon::cli {
namespace {

constexpr std::array<std::string_view, 3> method_names = {"auto", "climb", "backtrack"};

class FindCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"find", Topic::search, "Find designs of a type or a graph, or prove that there is none",
            R"(trigon find "3^2 5^1 3^2" --count 2 --json)"};
  }

  void declare(Syntax& syntax) override {
    question_.declare(syntax);
    question_.declare_keep_labels(syntax);
    syntax.number("--count K", count_, std::uint64_t{1}, std::uint64_t{1} << 53,
                  "Find K designs, which may repeat without --distinct");
    syntax.flag("--distinct", distinct_, "No two of the designs are isomorphic");
    syntax.flag("--save", save_, "Keep the designs, or the certificate, in the catalog");
    syntax.choice<Method>("--method M", method_, method_names, "How to search");
    syntax.flag("--explain", explain_, "For a design in rounds, show the recipe by which it was made");
    proof_.declare(syntax);
  }

  ExitStatus run(Invocation& invocation) override {
    invocation.expect_designs();
    const Asked asked = question_.load(invocation, true);
    if (explain_ && !asked.question.has_rounds())
      throw Error("--explain goes with --resolvable or --frame, since other designs come from search alone");
    proof_.open(invocation, question_, asked.question);
    Saving saving(invocation, save_, std::string(method_names[static_cast<std::size_t>(method_)]));
    auto [verdict, found, exhausted] = search(invocation, asked, saving);
    saving.save(verdict);
    saving.finish();
    proof_.write(invocation, verdict);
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
  GeneralDistinctResult search(Invocation& invocation, const Asked& asked, Saving& saving) const {
    const CommonOptions& options = invocation.options();
    const GeneralFindParameters parameters{
        asked.question, count_, method_, options.seed, asked.groups_first, options.format == Format::base};
    bool noted = false;
    const auto print = [&](GeneralDesign&& design, std::optional<BigInt> order = std::nullopt) {
      if (design.bound && !design.optimal() && !std::exchange(noted, true)) {
        invocation.note(fmt::format("not proved optimal: it has {} blocks, and the bound is {}",
                                    design.blocks.size(), *design.bound));
      }
      DesignNotes notes = asked.notes;
      notes.automorphisms = std::move(order);
      saving.print(std::move(design), std::move(notes));
      return true;
    };
    const auto print_class = [&](GeneralDesign&& design, const CanonicalForm& form) {
      return print(std::move(design), form.automorphisms.order);
    };
    const Control& control = invocation.control();
    const auto widen = [](GeneralFindResult result) {
      return GeneralDistinctResult{std::move(result.verdict), result.found};
    };
    if (!asked.question.has_rounds()) {
      return distinct_ ? find_general_distinct(parameters, print_class, control)
                       : widen(find_general(parameters, print, control));
    }
    CatalogIngredients ingredients(
        options.catalog, [&](std::string_view warning) { invocation.warn(warning); }, &control);
    bool explained = !explain_;
    const auto explain_once = [&](const Recipe& recipe) {
      if (!std::exchange(explained, true)) explain(invocation, recipe);
    };
    const auto print_made = [&](GeneralDesign&& design, const Recipe& recipe) {
      explain_once(recipe);
      return print(std::move(design));
    };
    return distinct_ ? find_resolved_distinct(parameters, &ingredients, print_class, explain_once, control)
                     : widen(find_resolved(parameters, &ingredients, print_made, control));
  }

  /// Only JSON has a place for it among the designs.
  static void explain(Invocation& invocation, const Recipe& recipe) {
    const std::vector<std::string> steps = recipe.lines();
    if (invocation.options().format == Format::json)
      return invocation.print_record(JsonLine("explanation").add("steps", steps), "");
    for (const std::string& step : steps) invocation.note(step);
  }

  QuestionOptions question_;
  ProofFile proof_;
  std::uint64_t count_ = 1;
  bool distinct_ = false;
  bool save_ = false;
  bool explain_ = false;
  Method method_ = Method::automatic;
};

const Registration<FindCommand> find_command;

}  // namespace
}  // namespace trigon::cli
