#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include <trigon/design.hpp>

#include "support/random.hpp"

namespace trigon::triples {

/// The graph of open pairs. The opening leaves it sparse, so short lists serve best.
class OpenGraph {
 public:
  explicit OpenGraph(int points) : partners_(points), live_at_(points) { live_.reserve(points); }

  [[nodiscard]] bool empty() const { return live_.empty(); }
  [[nodiscard]] std::size_t live_points() const { return live_.size(); }
  [[nodiscard]] Point random_live_point(support::Random& random) const {
    return live_[random.below(static_cast<std::uint32_t>(live_.size()))];
  }
  [[nodiscard]] std::span<Point> partners(Point x) { return partners_[x]; }
  [[nodiscard]] std::span<const Point> partners(Point x) const { return partners_[x]; }

  void add_arc(Point x, Point y) {
    if (partners_[x].empty()) {
      live_at_[x] = static_cast<Point>(live_.size());
      live_.push_back(x);
      partners_[x].reserve(12);
    }
    partners_[x].push_back(y);
  }

  /// Removes the partners of x at two positions.
  void remove_arcs(Point x, std::size_t first, std::size_t second) {
    std::vector<Point>& list = partners_[x];
    for (const std::size_t position : {std::max(first, second), std::min(first, second)}) {
      list[position] = list.back();
      list.pop_back();
    }
    if (!list.empty()) return;
    live_[live_at_[x]] = live_.back();
    live_at_[live_.back()] = live_at_[x];
    live_.pop_back();
  }

  void remove_triangle(Point x, Point y, Point z) {
    remove_arcs(x, position(x, y), position(x, z));
    remove_arcs(y, position(y, x), position(y, z));
    remove_arcs(z, position(z, x), position(z, y));
  }

  [[nodiscard]] std::size_t position(Point x, Point partner) const {
    std::size_t index = 0;
    while (partners_[x][index] != partner) ++index;
    return index;
  }

 private:
  std::vector<std::vector<Point>> partners_;
  std::vector<Point> live_;
  std::vector<Point> live_at_;
};

}  // namespace trigon::triples
