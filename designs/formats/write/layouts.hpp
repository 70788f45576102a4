#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <trigon/write.hpp>

#include "formats/write/printer.hpp"

namespace trigon::writing {

/// One design of a document.
struct Page {
  const Design& design;
  const DesignNotes& notes;
  /// How many came before it.
  std::uint64_t index = 0;
};

void write_text(Printer& out, const Page& page);
void write_json(Printer& out, const Page& page);
void write_blocks(Printer& out, const Page& page);
void write_csv(Printer& out, const Page& page);
void write_latin(Printer& out, const Page& page);
void write_latex(Printer& out, const Page& page);

void write_gap(Printer& out, const Page& page);
void write_sage(Printer& out, const Page& page);
void write_xml(Printer& out, const Page& page);

void write_sparse6(Printer& out, const Page& page);
void write_dreadnaut(Printer& out, const Page& page);

/// Prints the names of the points, each through `quote`, with `between` between them.
inline void write_names(Printer& out, const Page& page, std::string (*quote)(std::string_view),
                        std::string_view between) {
  const std::vector<std::string>& names = page.notes.point_names;
  for (std::size_t i = 0; i < names.size(); ++i) out << (i > 0 ? between : "") << quote(names[i]);
}

}  // namespace trigon::writing
