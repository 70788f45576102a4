#include <algorithm>
#include <limits>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/write_grooming.hpp>

#include "cli/command.hpp"
#include "cli/io/input.hpp"
#include "cli/io/saving.hpp"

namespace trigon::cli {
namespace {

class CatalogGetCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"catalog get", Topic::catalog, "Print a stored design of a type or graph, verified again",
            "trigon catalog grow --max-points 13 && trigon catalog get 1^13"};
  }

  void declare(Syntax& syntax) override {
    syntax.type("[TYPE]", type_, "The group sizes; the design has its groups in this order");
    input_.kind.declare(syntax);
    input_.declare_keep_labels(syntax);
    syntax.number("--count K", count_, std::uint64_t{1}, std::numeric_limits<std::uint64_t>::max(),
                  "Up to K of them; 1 by default");
    syntax.flag("--all", all_, "All of them");
    syntax.flag("--arrangement", arrangement_,
                "Arrangements of the groups in this order, in place of designs");
    syntax.number("--grooming N", nodes_, 1, max_points,
                  "The best grooming of N nodes, in place of a design");
    syntax.number("--factor C", factor_, 1, std::numeric_limits<int>::max(), "Its factor; 2 by default");
    syntax.flag("--ring", ring_, "It is on the ring");
  }

  ExitStatus run(Invocation& invocation) override {
    if (nodes_) return get_grooming(invocation);
    if (factor_ || ring_) throw Error("--factor and --ring go with --grooming N");
    const Format format = invocation.options().format;
    if (arrangement_ && input_.kind.any())
      throw Error("--arrangement takes a TYPE, and no other kind of design");
    arrangement_ ? require_grooming_format(format) : invocation.expect_designs();
    input_.require_labels_fit(invocation);
    const Question question = input_.kind.question(invocation, type_);
    const Catalog catalog = open_catalog(invocation, Catalog::Access::read);
    std::uint64_t printed = 0;
    const auto more = [&] { return ++printed < count_ || all_; };
    if (arrangement_) {
      catalog.arrangements(*type_, [&](Grooming&& grooming) {
        write_grooming(invocation.out(), format, grooming);
        invocation.end_result();
        return more();
      });
    } else if (!input_.kind.any()) {
      catalog.designs(*type_, [&](CatalogDesign&& stored) {
        invocation.print(stored.design, {stored.automorphisms});
        return more();
      });
    } else {
      DesignNotes notes = graph_labels(invocation);
      catalog.general_designs(question, [&](GeneralCatalogDesign&& stored) {
        notes.automorphisms = std::move(stored.automorphisms);
        invocation.print(stored.design, notes);
        return more();
      });
    }
    if (printed > 0) return ExitStatus::done;
    if (const std::optional<GeneralVerdict> verdict = catalog.general_certificate(question)) {
      invocation.print(*verdict);
    } else {
      const std::string subject =
          question.is_triple_gdd()
              ? fmt::format("{} of {}", arrangement_ ? "arrangement" : "design", question.host.to_string())
              : question.to_string();
      invocation.note(fmt::format("The catalog {} has no {}.", catalog_path(invocation).string(), subject));
    }
    return ExitStatus::no;
  }

 private:
  ExitStatus get_grooming(Invocation& invocation) const {
    if (type_ || input_.kind.any() || input_.keep_labels || arrangement_)
      throw Error("--grooming takes --factor and --ring, and no type or kind of design");
    require_grooming_format(invocation.options().format);
    const GroomingProblem problem{ring_ ? Topology::ring : Topology::path, nodes_.value(),
                                  factor_.value_or(2)};
    const std::optional<CatalogGrooming> stored =
        open_catalog(invocation, Catalog::Access::read)
            .grooming(problem.topology, problem.nodes, problem.factor);
    if (!stored) {
      invocation.note(fmt::format("The catalog {} has no grooming of {}.", catalog_path(invocation).string(),
                                  describe(problem)));
      return ExitStatus::no;
    }
    write_grooming(invocation.out(), invocation.options().format, stored->grooming);
    return ExitStatus::done;
  }

  /// As a search has them: names are kept beside the numbers, and numbers only with --keep-labels.
  DesignNotes graph_labels(Invocation& invocation) {
    const std::optional<LabelledGraph>& graph = input_.kind.graph(invocation);
    if (!graph || graph->labels.empty()) return {};
    const auto is_name = [](const std::string& label) {
      return label.find_first_not_of("0123456789") != std::string::npos;
    };
    if (input_.keep_labels || std::ranges::any_of(graph->labels, is_name))
      return {.point_names = graph->labels, .by_name = input_.keep_labels};
    invocation.note(fmt::format("the graph's point {} is point 0 here, and so on", graph->labels[0]));
    return {};
  }

  InputOptions input_;
  std::optional<GroupType> type_;
  std::uint64_t count_ = 1;
  bool all_ = false;
  bool arrangement_ = false;
  std::optional<int> nodes_;
  std::optional<int> factor_;
  bool ring_ = false;
};

const Registration<CatalogGetCommand> catalog_get_command;

}  // namespace
}  // namespace trigon::cli
