// The layouts that GAP's DESIGN package and Sage read.

#include <trigon/round_order.hpp>

#include "formats/write/layouts.hpp"
#include "formats/write/quoting.hpp"

namespace trigon::writing {
namespace {

constexpr std::size_t lists_in_line = 8;

/// GAP wants each block in order, and so does the DTRS schema. Sage puts them in order, which would move them
/// from the places that the rounds give.
GeneralDesign in_sorted_order(GeneralDesign design) {
  sort_within_rounds(design);
  return design;
}

/// GAP and the DTRS schema know only rounds that hold every point.
bool has_parallel_classes(const Question& question) {
  return question.resolution == Resolution::resolvable && question.points() % question.block_size == 0;
}

void write_xml_rounds(Printer& out, const GeneralDesign& design) {
  if (!has_parallel_classes(design.question))
    return write_places(out, design.rounds, {"<!-- places ", ' ', " -->\n"}, "");
  out << R"(<resolutions pairwise_nonisomorphic="true" all_classes_represented="unknown"><resolution>)"
      << "\n<function_on_indices domain=\"blocks\" n=\"" << design.blocks.size()
      << "\" title=\"resolution\" ordered=\"unknown\">\n";
  for (std::size_t round = 0; round < design.rounds.size(); ++round) {
    out << "<map><preimage>";
    for (const std::uint32_t place : design.rounds[round]) out << "<z>" << place << "</z>";
    out << "</preimage><image><z>" << round << "</z></image></map>\n";
  }
  out << "</function_on_indices>\n</resolution></resolutions>\n";
}

}  // namespace

void write_gap(Printer& out, const Page& page) {
  const ListStyle style{"[", ',', "]", 1};
  out << '\n';
  write_header(out, page, {.open = "# ", .first_point = 1, .has_groups = true});
  out << "design := BlockDesign(" << page.design.points() << ", [\n  ";
  const GeneralDesign sorted = in_sorted_order(page.design);
  out.lists(sorted.blocks, style, ", ", ",\n  ", lists_in_line);
  out << "]);;\n";
  if (page.question().has_rounds()) {
    out << "design.rounds := [\n  ";
    write_places(out, sorted.rounds, style, ",\n  ");
    out << "];;\n";
  }
  if (has_parallel_classes(page.question())) {
    out << "design.resolutions := rec(pairwiseNonisomorphic := true, allClassesRepresented := \"unknown\", "
           "list := [\n"
           "  rec(partition := Set(design.rounds, r -> BlockDesign(design.v, design.blocks{r})))]);;\n";
  }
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
  const auto sorted =
      page.question().has_rounds() ? std::optional(in_sorted_order(page.design)) : std::nullopt;
  out.lists((sorted ? *sorted : page.design).blocks, style, ", ", ",\n     ", lists_in_line);
  out << ']';
  if (const int index = page.question().host.index(); gdd && index > 1) out << ", lambd=" << index;
  out << ")\n";
  if (sorted) {
    out << "design.rounds = [\n    ";
    write_places(out, sorted->rounds, style, ",\n    ");
    out << "]\n";
  }
  if (!page.notes.point_names.empty()) {
    out << "design.point_names = [";
    write_names(out, page, script_string, ", ");
    out << "]\n";
  }
  out << "gdds.append(design)\n";
}

void write_xml(Printer& out, const Page& page) {
  const GeneralDesign design = in_sorted_order(page.design);
  out << "<block_design id=\"design-" << page.index << "\" v=\"" << design.points() << "\" b=\""
      << design.blocks.size() << "\">\n<blocks ordered=\"true\">\n";
  for (const auto block : design.blocks) {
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
  write_xml_rounds(out, design);
  out << "</block_design>\n";
}

}  // namespace trigon::writing
