#include "symmetry/structure.hpp"

#include <algorithm>
#include <utility>

namespace trigon::labelling {

Structure::Structure(const Groups& groups)
    : colours(groups.points()),
      points_(groups.points()),
      open_pairs_(groups.type().cross_pairs()),
      third_(static_cast<std::size_t>(points_) * points_) {
  Point* entry = third_.data();
  for (int x = 0; x < points_; ++x) {
    colours[x] = groups.size_of_group_at(x);
    const int group = groups.group_of(x);
    for (int y = 0; y < points_; ++y) *entry++ = groups.group_of(y) == group ? inside() : open();
  }
}

Structure::Structure(const Design& design) : Structure(design.groups) {
  for (const Block& block : design.blocks) add(block);
}

void Structure::set(int x, int y, Point entry) {
  third_[static_cast<std::size_t>(x) * points_ + y] = entry;
  third_[static_cast<std::size_t>(y) * points_ + x] = entry;
}

void Structure::add(const Block& block) {
  set(block[0], block[1], block[2]);
  set(block[0], block[2], block[1]);
  set(block[1], block[2], block[0]);
  open_pairs_ -= 3;
}

void Structure::remove(const Block& block) {
  set(block[0], block[1], open());
  set(block[0], block[2], open());
  set(block[1], block[2], open());
  open_pairs_ += 3;
}

void Structure::close(const Block& block) {
  set(block[0], block[1], inside());
  set(block[0], block[2], inside());
  set(block[1], block[2], inside());
}

Permutation gather_groups(const Groups& groups, std::span<const Point> labels) {
  const std::vector<int>& sizes = groups.type().sizes();
  const Permutation by_label = inverse(labels);
  std::vector<int> order;
  std::vector<int> next(sizes.size(), -1);
  for (const Point point : by_label) {
    if (std::exchange(next[groups.group_of(point)], 0) < 0) order.push_back(groups.group_of(point));
  }
  std::ranges::stable_sort(order, [&](int a, int b) { return sizes[a] > sizes[b]; });
  int start = 0;
  for (const int group : order) next[group] = std::exchange(start, start + sizes[group]);
  Permutation result(labels.size());
  for (const Point point : by_label) result[point] = static_cast<Point>(next[groups.group_of(point)]++);
  return result;
}

}  // namespace trigon::labelling
