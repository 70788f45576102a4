#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <trigon/write.hpp>

#include "formats/write/printer.hpp"

namespace trigon::writing {

/// One design of a document.
struct Page {
  const GeneralDesign& design;
  const DesignNotes& notes;
  /// How many came before it.
  std::uint64_t index = 0;

  [[nodiscard]] const Question& question() const { return design.question; }
  /// Null for a graph.
  [[nodiscard]] const Groups* groups() const { return design.question.host.groups(); }
};

/// How a format holds the comments of a header.
struct HeaderStyle {
  std::string_view open;
  std::string_view close = "\n";
  /// How the blocks will name the points.
  int first_point = 0;
  std::span<const std::string> labels{};
  /// The format lists the groups itself.
  bool has_groups = false;
  /// The blocks will be base blocks under this.
  std::optional<int> modulus{};
};

/// Says what the design is, in the comments that our readers know.
void write_header(Printer& out, const Page& page, const HeaderStyle& style);
/// The lines `names`, unless the blocks use them, and `automorphisms`.
void write_notes(Printer& out, const Page& page, bool with_names);

/// Each name through `quote`.
std::vector<std::string> quoted(std::span<const std::string> names, std::string (*quote)(std::string_view));

void write_text(Printer& out, const Page& page);
void write_json(Printer& out, const Page& page);
void write_blocks(Printer& out, const Page& page);
void write_csv(Printer& out, const Page& page);
void write_latin(Printer& out, const Page& page);
void write_latex(Printer& out, const Page& page);
void write_base(Printer& out, const Page& page);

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

/// Prints the places of each round's blocks, with `between` between the rounds.
inline void write_places(Printer& out, const Rounds& rounds, const ListStyle& style,
                         std::string_view between) {
  for (const std::vector<std::uint32_t>& round : rounds) {
    if (&round != rounds.data()) out << between;
    out.places(round, style);
  }
}

/// Prints the blocks of one round, with `between` between them.
inline void write_round(Printer& out, const BlockList& blocks, std::span<const std::uint32_t> round,
                        const ListStyle& style, std::string_view between) {
  for (const std::uint32_t& place : round) {
    if (&place != round.data()) out << between;
    out.list(blocks[place], style);
  }
}

}  // namespace trigon::writing
