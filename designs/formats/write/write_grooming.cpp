#include <trigon/write_grooming.hpp>

#include <algorithm>
#include <cctype>
#include <map>
#include <numeric>
#include <ostream>

#include <fmt/compile.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/bound_proof.hpp>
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
  printer << "]";
  if (notes.proof != nullptr) printer << R"(,"proof":)" << bound_proof_json(*notes.proof);
  printer << "}\n";
}

/// The table of wavelengths. Its rows go on to further lines so as to stay narrow.
class WavelengthTable {
 public:
  WavelengthTable(Printer& printer, std::span<const std::string> labels)
      : printer_(printer), labels_(labels) {}

  /// A row for each different wavelength, in the order of their first numbers.
  void write_folded(const Wavelengths& wavelengths) {
    std::map<std::vector<Request>, std::vector<std::size_t>> numbers;
    std::vector<decltype(numbers)::const_iterator> rows;
    for (std::size_t index = 0; index < wavelengths.size(); ++index) {
      std::vector<Request> requests(wavelengths[index].begin(), wavelengths[index].end());
      std::ranges::sort(requests);
      const auto [row, is_new] = numbers.try_emplace(std::move(requests));
      row->second.push_back(index);
      if (is_new) rows.emplace_back(row);
    }
    for (const auto& row : rows) {
      write_row(row->second[0], row->first);
      if (row->second.size() > 1) write_copies(std::span(row->second).subspan(1));
    }
  }

  /// Equal requests that are neighbours are summed, as in 0-3*12.
  void write_row(std::size_t number, std::span<const Request> requests) {
    printer_ << fmt::format(FMT_COMPILE("{:>10} "), number);
    column_ = margin;
    for (std::size_t first = 0, end = 0; first < requests.size(); first = end) {
      while (end < requests.size() && requests[end] == requests[first]) ++end;
      const std::string& left = labels_[requests[first].left];
      const std::string& right = labels_[requests[first].right];
      if (end - first > 1) {
        write_word(fmt::format("{}-{}*{}", left, right, end - first));
      } else {
        make_room(left.size() + 1 + right.size());
        printer_ << " " << left << "-" << right;
      }
    }
    printer_ << "\n";
  }

 private:
  static constexpr std::size_t margin = 11;
  static constexpr std::size_t width = 100;

  void write_copies(std::span<const std::size_t> numbers) {
    printer_ << std::string(column_ = margin, ' ');
    write_word(fmt::format("and {} more like it:", numbers.size()));
    for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
      while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
      write_word(first == last ? std::to_string(numbers[first])
                               : fmt::format("{}..{}", numbers[first], numbers[last]));
    }
    printer_ << "\n";
  }

  void write_word(const std::string& word) {
    make_room(word.size());
    printer_ << " " << word;
  }

  void make_room(std::size_t letters) {
    if (column_ > margin && column_ + 1 + letters > width)
      printer_ << "\n" << std::string(column_ = margin, ' ');
    column_ += 1 + letters;
  }

  Printer& printer_;
  std::span<const std::string> labels_;
  std::size_t column_ = 0;
};

bool repeats_a_request(const GroomingProblem& problem) {
  if (!problem.requests) return false;
  const std::vector<Request> requests = list_requests(problem);
  return std::ranges::adjacent_find(requests) != requests.end();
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
  WavelengthTable table(printer, labels);
  if (repeats_a_request(grooming.problem)) {
    table.write_folded(grooming.wavelengths);
  } else {
    for (std::size_t index = 0; index < grooming.wavelengths.size(); ++index)
      table.write_row(index, grooming.wavelengths[index]);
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
