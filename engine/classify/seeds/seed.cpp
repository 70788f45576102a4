#include "classify/seeds/seed.hpp"

namespace trigon::classifying {

std::optional<int> unfinished_root_point(const Block& root, const counting::Leave& leave) {
  for (const Point point : root) {
    if (leave.partners(point) != 0) return point;
  }
  return std::nullopt;
}

labelling::Structure seed_structure(const Groups& groups, const std::vector<Block>& blocks) {
  labelling::Structure structure(groups);
  for (const Block& block : blocks) structure.add(block);
  for (const Point point : blocks.front()) structure.colours[point] += counting::max_leave_points;
  return structure;
}

}  // namespace trigon::classifying
