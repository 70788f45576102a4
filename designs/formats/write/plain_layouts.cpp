// The layouts for people and for scripts.

#include <span>

#include "formats/text/latex_text.hpp"
#include "formats/write/layouts.hpp"
#include "formats/write/quoting.hpp"

namespace trigon::writing {
namespace {

std::vector<std::string> labels_in_blocks(const Page& page, std::string (*quote)(std::string_view)) {
  return page.notes.by_name ? quoted(page.notes.point_names, quote) : std::vector<std::string>{};
}

/// As in "A 3-GDD of type $3^{2}\,5^{1}$".
std::string latex_subject(const Page& page) {
  std::string subject = "A " + page.question().to_string();
  if (page.groups() == nullptr) return subject;
  const std::string plain = page.groups()->type().to_string();
  std::string type = "$";
  for (const char letter : plain) type += letter == '^' ? "^{" : letter == ' ' ? "}\\," : std::string{letter};
  return subject.replace(subject.find(plain), plain.size(), type + "}$");
}

}  // namespace

void write_text(Printer& out, const Page& page) {
  const std::vector<std::string> labels = labels_in_blocks(page, text_word);
  write_header(out, page, {.open = "# ", .labels = labels});
  write_notes(out, page, labels.empty());
  out.lists(page.design.blocks, {"", ' ', "\n", 0, labels}, "");
  out << '\n';
}

void write_blocks(Printer& out, const Page& page) {
  if (page.index > 0) out << '\n';
  out.lists(page.design.blocks, {"", ' ', "\n", 0, labels_in_blocks(page, text_word)}, "");
}

void write_csv(Printer& out, const Page& page) {
  if (page.index > 0) out << '\n';
  const int size = page.question().block_size;
  if (size == 3) out << "first,second,third\n";
  for (int column = 1; column <= size && size != 3; ++column)
    out << "point" << column << (column < size ? ',' : '\n');
  out.lists(page.design.blocks, {"", ',', "\n", 0, labels_in_blocks(page, spreadsheet_cell)}, "");
}

void write_latin(Printer& out, const Page& page) {
  const int size = page.question().block_size;
  const int order = page.design.points() / size;
  const Permutation place = map_onto_runs(*page.groups(), page.groups()->type());
  const auto cell_count = static_cast<std::size_t>(order) * order;
  // The squares one after another, with `order` for a hole.
  std::vector<Point> cells((size - 2) * cell_count, static_cast<Point>(order));
  std::vector<Point> entries(size);
  for (const auto block : page.design.blocks) {
    for (const Point point : block) entries[place[point] / order] = static_cast<Point>(place[point] % order);
    for (int square = 0; square < size - 2; ++square)
      cells[square * cell_count + entries[0] * static_cast<std::size_t>(order) + entries[1]] =
          entries[square + 2];
  }
  std::vector<std::string> symbols = quoted(page.notes.symbols, text_word);
  if (!symbols.empty() || page.design.blocks.size() < cell_count) {
    while (std::ssize(symbols) < order) symbols.push_back(std::to_string(symbols.size()));
    symbols.emplace_back(".");
  }
  for (int square = 0; square < size - 2; ++square) {
    if (page.index > 0 || square > 0) out << '\n';
    // Without this line, a square so small could be a list of blocks.
    if (order <= 3) out << "# Latin square of order " << order << '\n';
    if (size > 3) out << "# orthogonal square " << square + 1 << " of " << size - 2 << '\n';
    for (int row = 0; row < order; ++row)
      out.list(std::span(cells).subspan(square * cell_count + row * static_cast<std::size_t>(order), order),
               {"", ' ', "\n", 0, symbols});
  }
}

void write_latex(Printer& out, const Page& page) {
  const GeneralDesign& design = page.design;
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
  // The blocks alone show the groups of a decomposition, in which every point occurs.
  const bool self_evident = page.groups() != nullptr && design.question.role == Role::decomposition;
  const std::vector<std::string> labels =
      self_evident ? std::vector<std::string>{} : quoted(page.notes.point_names, text_word);
  write_header(out, page, {.open = "% ", .labels = labels, .has_groups = self_evident});
  out << "\\begin{flushleft}\n" << latex_subject(page);
  if (page.notes.automorphisms)
    out << ", with an automorphism group of order " << page.notes.automorphisms->get_str();
  out << ".\n\n";
  if (page.groups() != nullptr && page.groups()->type().group_count() < design.points()) {
    std::string_view before = "Groups: ";
    for (const auto& group : page.groups()->lists()) {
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

}  // namespace trigon::writing
