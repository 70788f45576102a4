// The layouts that GAP's DESIGN package and Sage read.

#include "formats/write/layouts.hpp"
#include "formats/write/quoting.hpp"

namespace trigon::writing {
namespace {

constexpr std::size_t lists_in_line = 8;

/// GAP wants each block in order, and so does the DTRS schema.
BlockList sorted_blocks(const GeneralDesign& design) {
  BlockList blocks = design.blocks;
  blocks.sort();
  return blocks;
}

}  // namespace

void write_gap(Printer& out, const Page& page) {
  const ListStyle style{"[", ',', "]", 1};
  out << '\n';
  write_header(out, page, {.open = "# ", .first_point = 1, .has_groups = true});
  out << "design := BlockDesign(" << page.design.points() << ", [\n  ";
  out.lists(sorted_blocks(page.design), style, ", ", ",\n  ", lists_in_line);
  out << "]);;\n";
  if (page.groups() != nullptr) {
    out << "design.groups := [";
    out.lists(page.groups()->lists(), style, ", ", ",\n  ", lists_in_line);
    out << "];;\n";
  }
  if (!page.notes.point_names.empty()) {
    out << "design.pointNames := [";
    write_names(out, page, script_string, ", ");
    out << "];;\n";
  }
  out << "Add(designs, design);;\n";
}

void write_sage(Printer& out, const Page& page) {
  const ListStyle style{"[", ',', "]"};
  const bool gdd = page.groups() != nullptr && page.question().role == Role::decomposition;
  out << (gdd ? "\n" : "\nfrom sage.combinat.designs.incidence_structures import IncidenceStructure\n");
  write_header(out, page, {.open = "# ", .has_groups = gdd});
  out << (gdd ? "design = GroupDivisibleDesign(" : "design = IncidenceStructure(") << page.design.points()
      << ",\n    [";
  if (gdd) {
    out.lists(page.groups()->lists(), style, ", ", ",\n     ", lists_in_line);
    out << "],\n    [";
  }
  out.lists(page.design.blocks, style, ", ", ",\n     ", lists_in_line);
  out << ']';
  if (const int index = page.question().host.index(); gdd && index > 1) out << ", lambd=" << index;
  out << ")\n";
  if (!page.notes.point_names.empty()) {
    out << "design.point_names = [";
    write_names(out, page, script_string, ", ");
    out << "]\n";
  }
  out << "gdds.append(design)\n";
}

void write_xml(Printer& out, const Page& page) {
  const GeneralDesign& design = page.design;
  out << "<block_design id=\"design-" << page.index << "\" v=\"" << design.points() << "\" b=\""
      << design.blocks.size() << "\">\n<blocks ordered=\"true\">\n";
  for (const BlockList blocks = sorted_blocks(design); const auto block : blocks) {
    out << "<block>";
    for (const Point point : block) out << "<z>" << point << "</z>";
    out << "</block>\n";
  }
  out << "</blocks>\n";
  if (!page.notes.point_names.empty()) {
    out << "<point_labels><label>";
    write_names(out, page, xml_text, "</label><label>");
    out << "</label></point_labels>\n";
  }
  // Sage's reader drops a design that has an <info> element inside it.
  const bool self_evident = design.question.role == Role::decomposition;
  write_header(out, page, {.open = "<!-- ", .close = " -->\n", .has_groups = self_evident});
  out << "</block_design>\n";
}

}  // namespace trigon::writing
