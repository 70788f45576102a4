#include "model/arguments.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <trigon/error.hpp>

namespace trigon::arguments {

void require_permutation(std::span<const Point> map) {
  std::vector<bool> seen(map.size());
  for (const Point image : map) {
    if (image >= map.size() || seen[image]) {
      throw Error(fmt::format("not a permutation of {} points: point {} {}", map.size(), image,
                              image >= map.size() ? "is out of range" : "appears twice"));
    }
    seen[image] = true;
  }
}

void require_in_range(const Design& design) {
  Block highest{};
  for (const Block& block : design.blocks) {
    for (std::size_t i = 0; i < block.size(); ++i) highest[i] = std::max(highest[i], block[i]);
  }
  require_in_range(highest, design.points());
}

void require_in_range(std::span<const Point> in_blocks, int points) {
  Point highest = 0;
  for (const Point point : in_blocks) highest = std::max(highest, point);
  if (highest >= points) {
    throw Error(fmt::format("a block has point {}, which is out of range, since the points are 0 to {}",
                            highest, points - 1));
  }
}

void require_in_range(const Grooming& grooming) {
  require_well_formed(grooming.problem);
  Node highest = 0;
  for (const auto& [left, right] : grooming.wavelengths.requests())
    highest = std::max(highest, std::max(left, right));
  if (highest >= grooming.problem.nodes) {
    throw Error(fmt::format("a wavelength has node {}, which is out of range, since the nodes are 0 to {}",
                            highest, grooming.problem.nodes - 1));
  }
}

void require_node_count(int nodes) {
  if (nodes < 0 || nodes > max_points)
    throw Error(fmt::format("the number of nodes must be from 0 to {}, not {}", max_points, nodes));
}

}  // namespace trigon::arguments
