#include <trigon/write_grooming.hpp>

#include <algorithm>
#include <cctype>
#include <numeric>
#include <ostream>

#include <fmt/compile.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/error.hpp>
#include <trigon/verify_grooming.hpp>

#include "formats/write/printer.hpp"
#include "formats/write/quoting.hpp"
#include "model/arguments.hpp"
#include "model/grooming/node_name.hpp"

namespace trigon {
namespace {

using writing::Printer;

std::vector<std::string> node_labels(int nodes, std::span<const std::string> names) {
  std::vector<std::string> labels(nodes);
  for (int node = 0; node < nodes; ++node) labels[node] = wording::node_name(node, names);
  return labels;
}

std::int64_t adm_count(const Grooming& grooming) {
  if (grooming.adms) return *grooming.adms;
  const std::vector<std::int64_t> adms = adms_by_node(grooming);
  return std::accumulate(adms.begin(), adms.end(), std::int64_t{0});
}

void write_grooming_json(Printer& printer, const Grooming& grooming, const GroomingNotes& notes) {
  const GroomingProblem& problem = grooming.problem;
  printer << fmt::format(R"({{"kind":"grooming","topology":"{}","nodes":{},"factor":{},"adms":{})",
                         to_string(problem.topology), problem.nodes, problem.factor, adm_count(grooming));
  if (grooming.lower_bound) printer << fmt::format(R"(,"lower_bound":{})", *grooming.lower_bound);
  printer << fmt::format(R"(,"optimal":{})", grooming.optimal);
  if (grooming.type) printer << fmt::format(R"(,"type":"{}")", grooming.type->to_string());
  if (!notes.order.empty()) printer << fmt::format(R"(,"order":[{}])", fmt::join(notes.order, ","));
  if (!notes.node_names.empty()) {
    std::string_view separator = R"(,"names":[)";
    for (const std::string& name : notes.node_names) {
      printer << std::exchange(separator, ",") << json_string(name);
    }
    printer << "]";
  }
  const auto write_list = [&](std::span<const Request> requests) {
    printer << "[";
    std::string_view opening = "[";
    for (const Request request : requests) {
      printer << std::exchange(opening, ",[") << request.left << "," << request.right << "]";
    }
    printer << "]";
  };
  if (problem.requests) {
    printer << R"(,"requests":)";
    write_list(*problem.requests);
  }
  printer << R"(,"wavelengths":[)";
  for (std::size_t index = 0; index < grooming.wavelengths.size(); ++index) {
    if (index != 0) printer << ",";
    write_list(grooming.wavelengths[index]);
  }
  printer << "]}\n";
}

void write_grooming_text(Printer& printer, const Grooming& grooming, const GroomingNotes& notes) {
  std::vector<std::string> labels = node_labels(grooming.problem.nodes, notes.node_names);
  for (std::string& label : labels) {
    const auto plain = [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; };
    if (!std::ranges::all_of(label, plain)) label = writing::text_field(label);
  }
  printer << "Grooming of " << describe(grooming.problem) << "\n";
  if (grooming.type) printer << "Arranged from a design of type " << grooming.type->to_string() << "\n";
  if (!notes.order.empty() && notes.node_names.empty()) {
    printer << fmt::format("The design's points, in path order: {}\n", fmt::join(notes.order, " "));
  }
  printer << summarize(grooming) << "\n\nwavelength  requests\n";
  for (std::size_t index = 0; index < grooming.wavelengths.size(); ++index) {
    printer << fmt::format(FMT_COMPILE("{:>10} "), index);
    for (const Request request : grooming.wavelengths[index]) {
      printer << " " << labels[request.left] << "-" << labels[request.right];
    }
    printer << "\n";
  }
  printer << "\n      node  ADMs\n";
  const std::vector<std::int64_t> adms = adms_by_node(grooming);
  for (std::size_t node = 0; node < adms.size(); ++node) {
    printer << fmt::format("{:>10}  {}\n", labels[node], adms[node]);
  }
}

void write_grooming_csv(Printer& printer, const Grooming& grooming, const GroomingNotes& notes) {
  std::vector<std::string> cells = node_labels(grooming.problem.nodes, notes.node_names);
  for (std::string& cell : cells) cell = writing::spreadsheet_cell(cell) + ",";
  printer << "from,to,wavelength\n";
  for (std::size_t index = 0; index < grooming.wavelengths.size(); ++index) {
    const std::string last_cell = std::to_string(index) + "\n";
    for (const Request request : grooming.wavelengths[index]) {
      printer << cells[request.left] << cells[request.right] << last_cell;
    }
  }
}

}  // namespace

void require_grooming_format(Format format) {
  if (format == Format::text || format == Format::json || format == Format::csv || format == Format::none)
    return;
  const auto index = static_cast<std::size_t>(format);
  if (index >= format_names().size()) throw Error(fmt::format("there is no format {}", index));
  throw Error(
      fmt::format("groomings cannot be written as {}; use text, json, csv or none", format_names()[index]));
}

void write_grooming(std::ostream& out, Format format, const Grooming& grooming, const GroomingNotes& notes) {
  require_grooming_format(format);
  if (format == Format::none) return;
  arguments::require_in_range(grooming);
  if (!notes.node_names.empty() && std::ssize(notes.node_names) != grooming.problem.nodes) {
    throw Error(
        fmt::format("there are {} names for {} nodes", notes.node_names.size(), grooming.problem.nodes));
  }
  Printer printer(out);
  if (format == Format::text) write_grooming_text(printer, grooming, notes);
  if (format == Format::json) write_grooming_json(printer, grooming, notes);
  if (format == Format::csv) write_grooming_csv(printer, grooming, notes);
  printer.flush();
}

std::string describe(const GroomingProblem& problem) {
  return fmt::format(
      "{} on a {} of {} nodes at factor {}",
      problem.requests ? wording::counted(request_count(problem), "request") : "all-to-all traffic",
      to_string(problem.topology), problem.nodes, problem.factor);
}

std::string summarize(const Grooming& grooming) {
  const std::int64_t adms = adm_count(grooming);
  std::string text = wording::counted(adms, "ADM") + " on " +
                     wording::counted(static_cast<std::int64_t>(grooming.wavelengths.size()), "wavelength");
  if (grooming.optimal) return text + ", optimal";
  if (const std::int64_t bound = grooming.lower_bound.value_or(0); bound > 0) {
    text += fmt::format(", lower bound {}, gap {} ({:.1f}%)", bound, adms - bound,
                        100.0 * static_cast<double>(adms - bound) / static_cast<double>(bound));
  }
  return text;
}

}  // namespace trigon
