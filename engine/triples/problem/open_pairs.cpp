#include "triples/problem/open_pairs.hpp"

namespace trigon::triples {

support::BitMatrix open_pairs(const Design& partial, std::span<const Point> labels) {
  const Groups& groups = partial.groups;
  const int points = groups.points();
  const auto label = [&](int point) { return labels.empty() ? point : labels[point]; };
  // A row for each group, and one for all the points.
  const int everyone = groups.type().group_count();
  support::BitMatrix members(everyone + 1, points);
  for (int point = 0; point < points; ++point) {
    members.set(groups.group_of(point), label(point));
    members.set(everyone, label(point));
  }
  support::BitMatrix open(points, points);
  for (int point = 0; point < points; ++point) {
    for (int word = 0; word < open.words(); ++word) {
      open.row(label(point))[word] = members.row(everyone)[word] & ~members.row(groups.group_of(point))[word];
    }
  }
  for (const Block& block : partial.blocks) {
    for (const Point x : block) {
      for (const Point y : block) open.reset(label(x), label(y));
    }
  }
  return open;
}

}  // namespace trigon::triples
