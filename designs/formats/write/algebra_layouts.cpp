// The layouts that GAP's DESIGN package and Sage read.

#include "formats/write/layouts.hpp"
#include "formats/write/quoting.hpp"

namespace trigon::writing {
namespace {

constexpr std::size_t lists_in_line = 8;

/// GAP wants each block in order, and so does the DTRS schema.
std::vector<Block> sorted_blocks(const Design& design) {
  std::vector<Block> blocks = design.blocks;
  sort_blocks(blocks);
  return blocks;
}

}  // namespace

void write_gap(Printer& out, const Page& page) {
  const Design& design = page.design;
  const ListStyle style{"[", ',', "]", 1};
  out << "\n# type " << design.type().to_string() << "\ndesign := BlockDesign(" << design.points()
      << ", [\n  ";
  out.lists(sorted_blocks(design), style, ", ", ",\n  ", lists_in_line);
  out << "]);;\ndesign.groups := [";
  out.lists(design.groups.lists(), style, ", ", ",\n  ", lists_in_line);
  out << "];;\n";
  if (!page.notes.point_names.empty()) {
    out << "design.pointNames := [";
    write_names(out, page, script_string, ", ");
    out << "];;\n";
  }
  out << "Add(designs, design);;\n";
}

void write_sage(Printer& out, const Page& page) {
  const Design& design = page.design;
  const ListStyle style{"[", ',', "]"};
  out << "\n# type " << design.type().to_string() << "\ndesign = GroupDivisibleDesign(" << design.points()
      << ",\n    [";
  out.lists(design.groups.lists(), style, ", ", ",\n     ", lists_in_line);
  out << "],\n    [";
  out.lists(design.blocks, style, ", ", ",\n     ", lists_in_line);
  out << "])\n";
  if (!page.notes.point_names.empty()) {
    out << "design.point_names = [";
    write_names(out, page, script_string, ", ");
    out << "]\n";
  }
  out << "gdds.append(design)\n";
}

void write_xml(Printer& out, const Page& page) {
  const Design& design = page.design;
  out << "<block_design id=\"design-" << page.index << "\" v=\"" << design.points() << "\" b=\""
      << design.blocks.size() << "\">\n<blocks ordered=\"true\">\n";
  for (const auto& [x, y, z] : sorted_blocks(design)) {
    out << "<block><z>" << x << "</z><z>" << y << "</z><z>" << z << "</z></block>\n";
  }
  out << "</blocks>\n";
  if (!page.notes.point_names.empty()) {
    out << "<point_labels><label>";
    write_names(out, page, xml_text, "</label><label>");
    out << "</label></point_labels>\n";
  }
  // Sage's reader drops a design that has an <info> element inside it.
  out << "<!-- type " << design.type().to_string() << " -->\n</block_design>\n";
}

}  // namespace trigon::writing
