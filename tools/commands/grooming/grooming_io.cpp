#include "commands/grooming/grooming_io.hpp"

#include <array>
#include <cctype>

#include <fmt/core.h>

#include <trigon/error.hpp>

namespace trigon::cli {
namespace {

RequestsForm requests_form(std::string from) {
  for (char& letter : from) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  if (from == "list") return RequestsForm::list;
  if (from == "matrix") return RequestsForm::matrix;
  if (from == "indexed") return RequestsForm::indexed;
  if (from == "auto" || from == "sndlib" || from == "csv" || from == "text") return RequestsForm::detect;
  throw Error(fmt::format("for requests, --from takes list, indexed or matrix, not \"{}\"", from));
}

}  // namespace

void ProblemOptions::declare(Syntax& syntax) {
  constexpr int max_factor = 1'000'000'000;
  syntax.number("[N]", nodes_, 2, max_points,
                "The number of nodes, which --nodes or --requests can give instead");
  syntax.number("--factor C", factor_, 1, max_factor,
                "Requests that can share a wavelength on a link; 2 by default");
  syntax.text("--requests FILE", requests_,
              "The traffic, as a list, a matrix or SNDlib; all-to-all by default");
  syntax.flag("--ring", ring_, "A unidirectional ring instead of a path");
  syntax.text("--nodes A,B,C", names_, "The names of the nodes, in order");
  syntax.text("--unit U", unit_, "A demand d is ceil(d / U) requests");
  static constexpr std::array<std::string_view, 2> rules = {"sum", "max"};
  syntax.choice<BothWays>("--both-ways RULE", both_ways_, rules,
                          "What a pair listed in both directions needs");
}

NamedProblem ProblemOptions::load(Invocation& invocation) const {
  if (!nodes_ && !names_ && !requests_) throw Error("N, the number of nodes, is required");
  if ((unit_ || both_ways_) && !requests_)
    throw Error("--unit and --both-ways apply to the file of --requests");
  std::vector<std::string> names = names_ ? parse_node_names(*names_) : std::vector<std::string>{};
  const int nodes = nodes_.value_or(static_cast<int>(names.size()));
  if (names_ && std::ssize(names) != nodes) {
    throw Error(fmt::format("--nodes gives {} names for {} nodes", names.size(), nodes));
  }
  GroomingProblem problem{ring_ ? Topology::ring : Topology::path, nodes, factor_};
  if (!requests_) return {std::move(problem), std::move(names)};
  const RequestsOptions options{nodes,
                                std::move(names),
                                requests_form(invocation.options().from.value_or("auto")),
                                [&](std::string_view warning) { invocation.warn(warning); },
                                unit_,
                                both_ways_};
  Traffic traffic = read_requests(*requests_, options, &invocation.control());
  problem.nodes = traffic.nodes;
  problem.requests = std::move(traffic.requests);
  return {std::move(problem), std::move(traffic.node_names)};
}

void print_grooming(Invocation& invocation, const Grooming& grooming, const GroomingNotes& notes) {
  const Format format = invocation.options().format;
  if (format != Format::none) write_grooming(invocation.out(), format, grooming, notes);
  if (format == Format::none || format == Format::csv) invocation.print_record("", summarize(grooming));
}

}  // namespace trigon::cli
