#include "cli/question/question_options.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/general_find.hpp>
#include <trigon/permutation.hpp>

namespace trigon::cli {
namespace {

/// Puts the number of each point in place of its label.
std::string cycles_by_number(std::string_view cycles, const std::vector<std::string>& labels) {
  std::string numbered;
  while (!cycles.empty()) {
    const std::size_t length = std::min(cycles.find_first_of("(), \t"), cycles.size());
    const std::string_view word = cycles.substr(0, std::max<std::size_t>(length, 1));
    const auto label = std::ranges::find(labels, word);
    if (length > 0 && label == labels.end() && word != "...")
      throw Error(fmt::format("with --keep-labels the cycles are of labels, and \"{}\" is none", word));
    numbered += label == labels.end() ? std::string(word) : std::to_string(label - labels.begin());
    cycles.remove_prefix(word.size());
  }
  return numbered;
}

bool are_numbers(const std::vector<std::string>& labels) {
  return std::ranges::all_of(labels, [](const std::string& label) {
    return label.find_first_not_of("0123456789") == std::string::npos;
  });
}

}  // namespace

void QuestionOptions::declare(Syntax& syntax) {
  static constexpr std::array<std::string_view, 3> symmetries = {"cyclic", "rotational", "auto"};
  syntax.type("[TYPE]", type_, "The group sizes");
  input_.kind.declare(syntax);
  syntax.text("--containing FILE", containing_,
              "Blocks that the design must have: a partial design or Latin square");
  input_.declare(syntax);
  syntax.texts("--automorphism CYCLES", automorphisms_,
               "A permutation that the design must have, such as \"(0 1 2)(3 4 5)\"; repeatable");
  syntax.choice<Symmetry>("--symmetry NAME", symmetry_, symmetries,
                          "One cycle through all the points; through all but one; or groups tried in turn");
}

std::vector<std::string> QuestionOptions::files() const {
  std::vector<std::string> paths;
  for (const std::optional<std::string>& path : {containing_, input_.kind.graph_path()}) {
    if (path) paths.push_back(*path);
  }
  return paths;
}

Asked QuestionOptions::load(Invocation& invocation, bool any_design_will_do) {
  if (symmetry_ == Symmetry::automatic && !any_design_will_do)
    throw Error("--symmetry auto tries groups in turn for one design; here name the group, or leave it out");
  if (symmetry_ && !automorphisms_.empty()) throw Error("give --symmetry or --automorphism, and not both");
  input_.require_labels_fit(invocation);
  Asked asked{input_.kind.question(invocation, type_), {}, symmetry_ == Symmetry::automatic};
  Question& question = asked.question;
  const std::optional<LabelledGraph>& graph = input_.kind.graph(invocation);
  PartialDesign given;
  if (containing_) {
    given = open_input(invocation, *containing_, input_)
                .labelled_partial_design(type_.value_or(GroupType(std::vector<int>(question.points(), 1))));
    // A seed's design depends on the order of the given blocks, and not on the order within each.
    question.containing = BlockList(question.block_size);
    for (const auto block : given.blocks) {
      std::vector<Point> points(block.begin(), block.end());
      std::ranges::sort(points);
      question.containing.push_back(points);
    }
  }
  const std::vector<std::string>& labels = graph && !graph->labels.empty() ? graph->labels : given.labels;
  if (input_.keep_labels) {
    asked.notes = {.point_names = labels, .by_name = true, .symbols = std::move(given.symbols)};
  } else if (graph && !are_numbers(graph->labels)) {
    asked.notes.point_names = graph->labels;
  } else if (graph && !graph->labels.empty()) {
    invocation.note(fmt::format("the graph's point {} is point 0 here, and so on", graph->labels[0]));
  }
  for (const std::string& cycles : automorphisms_) {
    const bool by_label = input_.keep_labels && !labels.empty();
    question.automorphisms.push_back(
        parse_cycles(by_label ? cycles_by_number(cycles, labels) : cycles, question.points()));
  }
  if (symmetry_ && !asked.groups_first) {
    const NamedSymmetry name =
        symmetry_ == Symmetry::cyclic ? NamedSymmetry::cyclic : NamedSymmetry::rotational;
    question.automorphisms = symmetry_generators(question.host, name, invocation.control());
  }
  return asked;
}

}  // namespace trigon::cli
