#include <trigon/write_grooming.hpp>

#include <numeric>
#include <ostream>

#include <fmt/compile.h>
#include <fmt/format.h>

#include <trigon/error.hpp>
#include <trigon/verify_grooming.hpp>

#include "grooming/node_name.hpp"

namespace trigon {
namespace {

/// Gathers small pieces of text, since a write to a stream costs more than a request's digits.
class GroomingSink {
 public:
  explicit GroomingSink(std::ostream& out) : out_(out) {}

  GroomingSink& operator<<(std::string_view text) {
    constexpr std::size_t chunk = 1 << 16;
    buffer_ += text;
    if (buffer_.size() >= chunk) flush();
    return *this;
  }
  void flush() {
    out_ << buffer_;
    buffer_.clear();
  }

 private:
  std::ostream& out_;
  std::string buffer_;
};

std::vector<std::string> node_labels(int nodes, std::span<const std::string> names = {}) {
  std::vector<std::string> labels(nodes);
  for (int node = 0; node < nodes; ++node) labels[node] = node_name(node, names);
  return labels;
}

std::int64_t adm_count(const Grooming& grooming) {
  if (grooming.adms) return *grooming.adms;
  const std::vector<std::int64_t> adms = adms_by_node(grooming);
  return std::accumulate(adms.begin(), adms.end(), std::int64_t{0});
}

std::string quoted_node_name(std::string_view name) {
  std::string text = "\"";
  for (const char letter : name) {
    if (letter == '"' || letter == '\\' || static_cast<unsigned char>(letter) < ' ') {
      text += fmt::format("\\u{:04x}", static_cast<int>(letter));
    } else {
      text += letter;
    }
  }
  return text + '"';
}

void write_grooming_json(GroomingSink& sink, const Grooming& grooming, const GroomingNotes& notes) {
  const GroomingProblem& problem = grooming.problem;
  sink << fmt::format(R"({{"kind":"grooming","topology":"{}","nodes":{},"factor":{},"adms":{})",
                      to_string(problem.topology), problem.nodes, problem.factor, adm_count(grooming));
  if (grooming.lower_bound) sink << fmt::format(R"(,"lower_bound":{})", *grooming.lower_bound);
  sink << fmt::format(R"(,"optimal":{})", grooming.optimal);
  if (grooming.type) sink << fmt::format(R"(,"type":"{}")", grooming.type->to_string());
  if (!notes.order.empty()) sink << fmt::format(R"(,"order":[{}])", fmt::join(notes.order, ","));
  if (!notes.node_names.empty()) {
    std::string_view separator = R"(,"names":[)";
    for (const std::string& name : notes.node_names) {
      sink << std::exchange(separator, ",") << quoted_node_name(name);
    }
    sink << "]";
  }
  const std::vector<std::string> numbers = node_labels(problem.nodes);
  const auto write_list = [&](std::span<const Request> requests) {
    sink << "[";
    std::string_view opening = "[";
    for (const Request request : requests) {
      sink << std::exchange(opening, ",[") << numbers[request.left] << "," << numbers[request.right] << "]";
    }
    sink << "]";
  };
  if (problem.requests) {
    sink << R"(,"requests":)";
    write_list(*problem.requests);
  }
  sink << R"(,"wavelengths":[)";
  for (std::size_t index = 0; index < grooming.wavelengths.size(); ++index) {
    if (index != 0) sink << ",";
    write_list(grooming.wavelengths[index]);
  }
  sink << "]}\n";
}

void write_grooming_text(GroomingSink& sink, const Grooming& grooming, const GroomingNotes& notes) {
  const std::vector<std::string> labels = node_labels(grooming.problem.nodes, notes.node_names);
  sink << "Grooming of " << describe(grooming.problem) << "\n";
  if (grooming.type) sink << "Arranged from a design of type " << grooming.type->to_string() << "\n";
  if (!notes.order.empty() && notes.node_names.empty()) {
    sink << fmt::format("The design's points, in path order: {}\n", fmt::join(notes.order, " "));
  }
  sink << summarize(grooming) << "\n\nwavelength  requests\n";
  for (std::size_t index = 0; index < grooming.wavelengths.size(); ++index) {
    sink << fmt::format(FMT_COMPILE("{:>10} "), index);
    for (const Request request : grooming.wavelengths[index]) {
      sink << " " << labels[request.left] << "-" << labels[request.right];
    }
    sink << "\n";
  }
  sink << "\n      node  ADMs\n";
  const std::vector<std::int64_t> adms = adms_by_node(grooming);
  for (std::size_t node = 0; node < adms.size(); ++node) {
    sink << fmt::format("{:>10}  {}\n", labels[node], adms[node]);
  }
}

/// A spreadsheet takes a cell that starts like a formula for one, unless an apostrophe comes first.
std::string spreadsheet_cell(std::string text) {
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, 1, '\'');
  if (text.find_first_of(",;\"\t\r\n #") == std::string::npos) return text;
  std::string cell = "\"";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

void write_grooming_csv(GroomingSink& sink, const Grooming& grooming, const GroomingNotes& notes) {
  std::vector<std::string> cells = node_labels(grooming.problem.nodes, notes.node_names);
  for (std::string& cell : cells) cell = spreadsheet_cell(cell) + ",";
  sink << "from,to,wavelength\n";
  for (std::size_t index = 0; index < grooming.wavelengths.size(); ++index) {
    const std::string last_cell = std::to_string(index) + "\n";
    for (const Request request : grooming.wavelengths[index]) {
      sink << cells[request.left] << cells[request.right] << last_cell;
    }
  }
}

}  // namespace

void require_grooming_format(Format format) {
  if (format == Format::text || format == Format::json || format == Format::csv || format == Format::none)
    return;
  throw Error(fmt::format("groomings cannot be written as {}; use text, json, csv or none",
                          format_names()[static_cast<std::size_t>(format)]));
}

void write_grooming(std::ostream& out, Format format, const Grooming& grooming, const GroomingNotes& notes) {
  require_grooming_format(format);
  GroomingSink sink(out);
  if (format == Format::text) write_grooming_text(sink, grooming, notes);
  if (format == Format::json) write_grooming_json(sink, grooming, notes);
  if (format == Format::csv) write_grooming_csv(sink, grooming, notes);
  sink.flush();
}

std::string describe(const GroomingProblem& problem) {
  return fmt::format("{} on a {} of {} nodes at factor {}",
                     problem.requests ? counted(request_count(problem), "request") : "all-to-all traffic",
                     to_string(problem.topology), problem.nodes, problem.factor);
}

std::string summarize(const Grooming& grooming) {
  const std::int64_t adms = adm_count(grooming);
  std::string text = counted(adms, "ADM") + " on " +
                     counted(static_cast<std::int64_t>(grooming.wavelengths.size()), "wavelength");
  if (grooming.optimal) return text + ", optimal";
  if (const std::int64_t bound = grooming.lower_bound.value_or(0); bound > 0) {
    text += fmt::format(", lower bound {}, gap {} ({:.1f}%)", bound, adms - bound,
                        100.0 * static_cast<double>(adms - bound) / static_cast<double>(bound));
  }
  return text;
}

}  // namespace trigon
