// The layouts for people and for scripts.

#include <array>
#include <span>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "formats/text/latex_text.hpp"
#include "formats/write/layouts.hpp"
#include "formats/write/quoting.hpp"

namespace trigon {
namespace writing {

void write_text(Printer& out, const Page& page) {
  const Design& design = page.design;
  out << "# type " << design.type().to_string() << '\n';
  if (design.groups != Groups(design.type())) {
    out << "# groups ";
    out.lists(design.groups.lists(), {"", ' ', ""}, " | ");
    out << '\n';
  }
  if (!page.notes.point_names.empty()) {
    out << "# names ";
    write_names(out, page, text_field, " ");
    out << '\n';
  }
  if (page.notes.automorphisms) out << "# automorphisms " << page.notes.automorphisms->get_str() << '\n';
  out.lists(design.blocks, {"", ' ', "\n"}, "");
  out << '\n';
}

void write_json(Printer& out, const Page& page) {
  const Design& design = page.design;
  out << R"({"kind":"design","type":")" << design.type().to_string() << R"(","points":)" << design.points()
      << R"(,"groups":[)";
  out.lists(design.groups.lists(), {"[", ',', "]"}, ",");
  out << R"(],"blocks":[)";
  out.lists(design.blocks, {"[", ',', "]"}, ",");
  out << ']';
  if (page.notes.automorphisms) out << R"(,"automorphisms":")" << page.notes.automorphisms->get_str() << '"';
  if (!page.notes.point_names.empty()) {
    out << R"(,"names":[)";
    write_names(out, page, json_string, ",");
    out << ']';
  }
  out << "}\n";
}

void write_blocks(Printer& out, const Page& page) {
  if (page.index > 0) out << '\n';
  out.lists(page.design.blocks, {"", ' ', "\n"}, "");
}

void write_csv(Printer& out, const Page& page) {
  out << (page.index > 0 ? "\n" : "") << "first,second,third\n";
  out.lists(page.design.blocks, {"", ',', "\n"}, "");
}

void write_latin(Printer& out, const Page& page) {
  const Design& design = page.design;
  const int order = design.points() / 3;
  const Permutation place = map_onto_runs(design.groups, design.type());
  std::vector<Point> cells(static_cast<std::size_t>(order) * order);
  for (const auto& [x, y, z] : design.blocks) {
    const auto [row, column, symbol] = make_block(place[x], place[y], place[z]);
    cells.at(row * order + column - order) = static_cast<Point>(symbol - 2 * order);
  }
  if (page.index > 0) out << '\n';
  // Without this line, a square so small could be a list of blocks.
  if (order <= 3) out << "# Latin square of order " << order << '\n';
  for (int row = 0; row < order; ++row)
    out.list(std::span(cells).subspan(row * order, order), {"", ' ', "\n"});
}

void write_latex(Printer& out, const Page& page) {
  const Design& design = page.design;
  // TeX holds a whole line, and a whole paragraph, in memory of a fixed size.
  constexpr std::size_t in_paragraph = 600;
  std::size_t on_line = 0;
  const auto points = [&](std::span<const Point> list, std::string_view between) {
    for (const Point& point : list) {
      if (&point != list.data()) out << between;
      if (++on_line % in_paragraph == 0) out << "\\par\nGroups, continued: ";
      if (page.notes.point_names.empty()) {
        out << point;
      } else {
        out << "\\texttt{" << reading::to_latex(page.notes.point_names[point]) << '}';
      }
    }
  };
  std::string type;
  for (const char letter : design.type().to_string())
    type += letter == '^' ? "^{" : letter == ' ' ? "}\\," : std::string{letter};
  out << "% type " << design.type().to_string() << "\n\\begin{flushleft}\nA 3-GDD of type $" << type << "}$";
  if (page.notes.automorphisms)
    out << ", with an automorphism group of order " << page.notes.automorphisms->get_str();
  out << ".\n\n";
  if (design.type().group_count() < design.points()) {
    std::string_view before = "Groups: ";
    for (const auto& group : design.groups.lists()) {
      out << before;
      points(group, ", ");
      before = " $\\mid$ ";
    }
    out << ".\n\n";
  }
  constexpr std::size_t in_line = 6;
  for (std::size_t i = 0; i < design.blocks.size(); ++i) {
    out << (i == 0                  ? "Blocks:\n"
            : i % in_paragraph == 0 ? ",\\par\n"
            : i % in_line == 0      ? ",\n"
                                    : ", ")
        << "$\\{";
    on_line = 0;
    points(design.blocks[i], ",");
    out << "\\}$";
  }
  out << "\n\\end{flushleft}\n";
}

}  // namespace writing

std::string to_json(const Verdict& verdict) {
  const auto lists = [](const auto& all) {
    std::string text = "[";
    for (const auto& list : all)
      text += fmt::format("{}[{}]", text.size() > 1 ? "," : "", fmt::join(list, ","));
    return text + ']';
  };
  std::string text = fmt::format(R"({{"kind":"verdict","type":"{}","status":"{}")", verdict.type.to_string(),
                                 to_string(verdict.status));
  const Constraints& constraints = verdict.constraints;
  if (!constraints.containing.empty()) text += R"(,"containing":)" + lists(constraints.containing);
  if (!constraints.automorphisms.empty()) text += R"(,"generators":)" + lists(constraints.automorphisms);
  if (verdict.certificate) {
    text += fmt::format(R"(,"certificate":{{"rule":"{}")", to_string(verdict.certificate->rule));
    const std::vector<int>& classes = verdict.certificate->point_classes;
    if (!classes.empty()) text += fmt::format(R"(,"classes":[{}])", fmt::join(classes, ","));
    if (verdict.certificate->rule == Rule::weights || !classes.empty()) {
      std::vector<std::array<std::int64_t, 3>> rows;
      rows.reserve(verdict.certificate->weights.size());
      for (const auto& [first, second, weight] : verdict.certificate->weights)
        rows.push_back({first, second, weight});
      text += (classes.empty() ? R"(,"weights":)" : R"(,"class_weights":)") + lists(rows);
    }
    text += '}';
  }
  return text + '}';
}

}  // namespace trigon
