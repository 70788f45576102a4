#include <array>
#include <ostream>

#include <fmt/format.h>

#include <trigon/error.hpp>
#include <trigon/write.hpp>

namespace trigon {
namespace {

template <typename Lists>
std::string json_lists(const Lists& lists) {
  std::string text = "[";
  for (const auto& list : lists)
    text += fmt::format("{}[{}]", text.size() > 1 ? "," : "", fmt::join(list, ","));
  return text + "]";
}

}  // namespace

std::span<const std::string_view> format_names() {
  static constexpr std::array<std::string_view, 14> names = {
      "text",      "json",  "blocks", "gap",    "sage", "xml", "sparse6",
      "dreadnaut", "latin", "latex",  "dimacs", "dlx",  "csv", "none"};
  return names;
}

DesignWriter::DesignWriter(Format format, std::ostream& out) : format_(format), out_(out) {
  if (format > Format::blocks && format != Format::none) {
    throw Error(
        fmt::format("designs cannot be written as {}", format_names()[static_cast<std::size_t>(format)]));
  }
}

void DesignWriter::write(const Design& design, const DesignNotes& notes) {
  if (format_ == Format::none) return;
  if (format_ == Format::json) {
    out_ << fmt::format(R"({{"kind":"design","type":"{}","points":{},"groups":{},"blocks":{})",
                        design.type().to_string(), design.points(), json_lists(design.groups.lists()),
                        json_lists(design.blocks));
    if (notes.automorphisms) out_ << R"(,"automorphisms":")" << notes.automorphisms->get_str() << '"';
    out_ << "}\n";
    return;
  }
  if (format_ == Format::text) out_ << "# type " << design.type().to_string() << '\n';
  for (const Block& block : design.blocks) out_ << fmt::format("{}\n", fmt::join(block, " "));
  out_ << '\n';
}

void DesignWriter::finish() {
  out_.flush();
}

std::string to_json(const Verdict& verdict) {
  std::string text = fmt::format(R"({{"kind":"verdict","type":"{}","status":"{}")", verdict.type.to_string(),
                                 to_string(verdict.status));
  const Constraints& constraints = verdict.constraints;
  if (!constraints.containing.empty()) text += R"(,"containing":)" + json_lists(constraints.containing);
  if (!constraints.automorphisms.empty()) text += R"(,"generators":)" + json_lists(constraints.automorphisms);
  if (verdict.certificate) {
    text += fmt::format(R"(,"certificate":{{"rule":"{}")", to_string(verdict.certificate->rule));
    if (verdict.certificate->rule == Rule::weights) {
      std::vector<std::array<std::int64_t, 3>> rows;
      for (const auto& [first, second, weight] : verdict.certificate->weights)
        rows.push_back({first, second, weight});
      text += R"(,"weights":)" + json_lists(rows);
    }
    text += '}';
  }
  return text + '}';
}

}  // namespace trigon
