// The incidence graph, for nauty: the points are vertices 0 to v - 1, and the blocks follow, and then any
// rounds. The groups need no vertices, since two points of a decomposition are in one group exactly when they
// share no block.

#include <bit>

#include "formats/write/layouts.hpp"

namespace trigon::writing {
namespace {

/// Packs bits six to a printable character.
class SixBits {
 public:
  explicit SixBits(Printer& out) : out_(out) {}

  void put(std::uint64_t value, int width) {
    bits_ = bits_ << width | value;
    for (held_ += width; held_ >= 6; held_ -= 6) out_ << static_cast<char>(63 + (bits_ >> (held_ - 6) & 63));
  }
  void pad() {
    if (held_ > 0) put(63 >> held_, 6 - held_);
  }

 private:
  Printer& out_;
  std::uint64_t bits_ = 0;
  int held_ = 0;
};

}  // namespace

void write_sparse6(Printer& out, const Page& page) {
  const std::uint64_t points = page.design.points();
  const std::uint64_t vertices = points + page.design.blocks.size() + page.design.rounds.size();
  out << ':' << (vertices <= 62 ? "" : vertices <= 258047 ? "~" : "~~");
  SixBits bits(out);
  bits.put(vertices, vertices <= 62 ? 6 : vertices <= 258047 ? 18 : 36);
  // An entry is a bit that steps to the next vertex, and then a neighbour below it or a vertex to jump to.
  // The last vertex has edges, or none has, so padding with ones cannot be read as a loop.
  const auto width = static_cast<int>(std::bit_width(vertices - 1));
  const std::uint64_t step = std::uint64_t{1} << width;
  bool first = true;
  for (const auto block : page.design.blocks) {
    if (first) bits.put(step | points, width + 1);
    bits.put((first ? 0 : step) | block[0], width + 1);
    for (const Point point : block.subspan(1)) bits.put(point, width + 1);
    first = false;
  }
  for (const std::vector<std::uint32_t>& round : page.design.rounds) {
    for (const std::uint32_t place : round)
      bits.put((place == round[0] ? step : 0) | (points + place), width + 1);
  }
  bits.pad();
  out << '\n';
}

void write_dreadnaut(Printer& out, const Page& page) {
  const GeneralDesign& design = page.design;
  const std::size_t first_round = design.points() + design.blocks.size();
  const std::size_t vertices = first_round + design.rounds.size();
  // Traces, since refinement splits nothing in a design, and nauty's own search then takes hundreds of times
  // as long.
  write_header(out, page, {.open = "! ", .has_groups = true});
  out << "At $=0 n=" << vertices << " g\n";
  if (!design.blocks.empty()) out << design.points() << ": ";
  out.lists(design.blocks, {"", ' ', ""}, ";\n");
  write_places(out, design.rounds, {";\n", ' ', "", design.points()}, "");
  out << ".\nf=[0:" << design.points() - 1;
  if (!design.blocks.empty()) out << '|' << design.points() << ':' << first_round - 1;
  if (!design.rounds.empty()) out << '|' << first_round << ':' << vertices - 1;
  out << "]\nx\n";
}

}  // namespace trigon::writing
