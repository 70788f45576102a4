#include "symmetry/general/round_vertices.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include <trigon/error.hpp>

namespace trigon::labelling {
namespace {

/// The further vertices stay where they are.
void extend_maps(std::vector<Permutation>& maps, int vertices) {
  for (Permutation& map : maps) {
    while (std::ssize(map) < vertices) map.push_back(static_cast<Point>(map.size()));
  }
}

}  // namespace

Hypergraph with_design(Hypergraph frame, const GeneralDesign& design) {
  if (design.rounds.empty()) {
    frame.add(design.blocks, Hypergraph::block);
    return frame;
  }
  std::map<std::vector<Point>, Point> vertices;
  for (const std::vector<std::uint32_t>& round : design.rounds) {
    BlockList blocks(design.blocks.block_size());
    for (const std::uint32_t place : round) blocks.push_back(design.blocks[place]);
    blocks.sort();
    const auto [entry, fresh] = vertices.try_emplace({blocks.flat().begin(), blocks.flat().end()},
                                                     static_cast<Point>(frame.points()));
    // The colour counts the copies, from above that of any point.
    if (fresh) frame.colours.push_back(max_points);
    ++frame.colours[entry->second];
    if (frame.points() > 2 * max_points)
      throw Error(fmt::format("a design is labelled only up to {} points and rounds", 2 * max_points));
    std::vector<Point> set;
    for (const auto block : blocks) {
      set.assign(block.begin(), block.end());
      set.push_back(entry->second);
      if (fresh) frame.add(set, Hypergraph::block);
    }
  }
  extend_maps(frame.commuting, frame.points());
  if (frame.normalised) {
    std::vector<Permutation> maps = *frame.normalised;
    extend_maps(maps, frame.points());
    frame.normalised = std::make_shared<const std::vector<Permutation>>(std::move(maps));
  }
  return frame;
}

}  // namespace trigon::labelling
