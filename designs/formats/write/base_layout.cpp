// Base blocks. Under one cycle length the points are named as papers name them, so that the group adds 1
// modulo that length. Any other group is given by its generators.

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "formats/write/layouts.hpp"

namespace trigon::writing {
namespace {

/// Those of length 1 come last.
std::vector<std::vector<Point>> cycles_of(const Permutation& map) {
  std::vector<std::vector<Point>> cycles;
  std::vector<bool> seen(map.size(), false);
  for (std::size_t start = 0; start < map.size(); ++start) {
    if (!seen[start]) cycles.emplace_back();
    for (auto point = static_cast<Point>(start); !seen[point]; point = map[point]) {
      seen[point] = true;
      cycles.back().push_back(point);
    }
  }
  std::stable_partition(cycles.begin(), cycles.end(), [](const auto& cycle) { return cycle.size() > 1; });
  return cycles;
}

struct Residues {
  std::optional<int> modulus{};
  /// The place of each point in the order of the labels: 0_0, 1_0, ..., 0_1, ..., inf.
  Permutation place{};
  /// Those of the points. Empty if they are the points' own numbers.
  std::vector<std::string> labels{};
};

Residues residues_under(std::span<const Permutation> generators, int points) {
  Residues residues{.place = Permutation(points)};
  std::iota(residues.place.begin(), residues.place.end(), 0);
  if (generators.size() != 1) return residues;
  const std::vector<std::vector<Point>> cycles = cycles_of(generators[0]);
  const std::size_t length = cycles[0].size();
  const auto moved = static_cast<std::size_t>(std::ranges::count(cycles, length, &std::vector<Point>::size));
  const std::size_t fixed = cycles.size() - moved;
  if (length == 1 || moved * length + fixed != generators[0].size()) return residues;
  residues.modulus = static_cast<int>(length);
  residues.labels.resize(points);
  Point next = 0;
  for (std::size_t orbit = 0; orbit < cycles.size(); ++orbit) {
    for (std::size_t residue = 0; residue < cycles[orbit].size(); ++residue) {
      const Point point = cycles[orbit][residue];
      residues.place[point] = next++;
      if (orbit < moved) {
        residues.labels[point] = moved == 1 ? std::to_string(residue) : fmt::format("{}_{}", residue, orbit);
      } else {
        residues.labels[point] = fixed == 1 ? "inf" : fmt::format("inf_{}", orbit - moved + 1);
      }
    }
  }
  if (cycles.size() == 1 && std::ranges::is_sorted(residues.place)) residues.labels.clear();
  return residues;
}

/// The first place of `block` in a sorted list that holds it.
std::size_t place_in(const BlockList& blocks, std::span<const Point> block) {
  std::size_t low = 0;
  for (std::size_t high = blocks.size(); low < high;) {
    const std::size_t middle = std::midpoint(low, high);
    std::ranges::lexicographical_compare(blocks[middle], block) ? low = middle + 1 : high = middle;
  }
  return low;
}

/// Marks the first copy of each block in the orbit of blocks[start], and returns their number.
std::size_t mark_orbit(const BlockList& blocks, std::size_t start, std::span<const Permutation> generators,
                       std::vector<bool>& marked) {
  std::vector<std::size_t> orbit = {start};
  std::vector<Point> image(blocks.block_size());
  marked[start] = true;
  for (std::size_t next = 0; next < orbit.size(); ++next) {
    for (const Permutation& map : generators) {
      std::ranges::transform(blocks[orbit[next]], image.begin(), [&](Point point) { return map[point]; });
      std::ranges::sort(image);
      const std::size_t place = place_in(blocks, image);
      if (!marked[place]) orbit.push_back(place);
      marked[place] = true;
    }
  }
  return orbit.size();
}

/// One round of each orbit, which is listed once for each copy of the orbit.
void write_base_rounds(Printer& out, const GeneralDesign& design, const Residues& residues,
                       std::span<const Permutation> generators, const ListStyle& style) {
  const auto flat = [](const BlockList& round) {
    return std::vector(round.flat().begin(), round.flat().end());
  };
  const int size = design.blocks.block_size();
  std::map<std::vector<Point>, std::size_t> copies;
  for (const std::vector<std::uint32_t>& places : design.rounds) {
    BlockList round(size);
    for (const std::uint32_t place : places) round.push_back(design.blocks[place]);
    ++copies[flat(round.relabelled(residues.place))];
  }
  std::size_t number = 0;
  for (auto& [points, count] : copies) {
    const std::size_t times = std::exchange(count, 0);
    std::vector<BlockList> orbit = {BlockList(size, points)};
    for (std::size_t next = 0; times > 0 && next < orbit.size(); ++next) {
      for (const Permutation& map : generators) {
        BlockList image = orbit[next].relabelled(map);
        if (std::exchange(copies.at(flat(image)), 0) > 0) orbit.push_back(std::move(image));
      }
    }
    for (std::size_t copy = 0; copy < times; ++copy) {
      out << "# round " << ++number << ", in an orbit of " << orbit.size() << '\n';
      out.lists(orbit[0], style, " ");
      out << '\n';
    }
  }
  out << '\n';
}

}  // namespace

void write_base(Printer& out, const Page& page) {
  const std::vector<Permutation>& generators =
      page.notes.generators.empty() ? page.question().automorphisms : page.notes.generators;
  const Residues residues = residues_under(generators, page.design.points());
  write_header(out, page, {.open = "# ", .labels = residues.labels, .modulus = residues.modulus});
  write_notes(out, page, true);
  std::vector<Permutation> maps;
  for (const Permutation& map : generators) {
    Permutation& conjugate = maps.emplace_back(map.size());
    for (std::size_t point = 0; point < map.size(); ++point)
      conjugate[residues.place[point]] = residues.place[map[point]];
    std::vector<std::vector<Point>> cycles = cycles_of(map);
    std::erase_if(cycles, [](const auto& cycle) { return cycle.size() == 1; });
    if (residues.modulus || cycles.empty()) continue;
    out << "# generator ";
    out.lists(cycles, {"(", ' ', ")"}, "");
    out << '\n';
  }
  std::vector<std::string> labels(residues.labels.size());
  for (std::size_t point = 0; point < labels.size(); ++point)
    labels[residues.place[point]] = residues.labels[point];
  if (page.question().has_rounds())
    return write_base_rounds(out, page.design, residues, maps, {"{", ',', "}", 0, labels});

  const BlockList blocks = page.design.blocks.relabelled(residues.place);
  std::vector<bool> marked(blocks.size(), false);
  std::size_t length = 0;
  for (std::size_t place = 0; place < blocks.size(); ++place) {
    // A base block is listed once for each copy of its orbit.
    if (place == 0 || !std::ranges::equal(blocks[place], blocks[place - 1]))
      length = marked[place] ? 0 : mark_orbit(blocks, place, maps, marked);
    if (length == 0) continue;
    out.list(blocks[place], {"{", ',', "}", 0, labels});
    if (std::cmp_not_equal(length, residues.modulus.value_or(1)))
      out << (residues.modulus ? "  # short orbit of " : "  # orbit of ") << length;
    out << '\n';
  }
  out << '\n';
}

}  // namespace trigon::writing
