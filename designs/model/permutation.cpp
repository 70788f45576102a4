#include <trigon/permutation.hpp>

#include <algorithm>
#include <charconv>
#include <numeric>

#include <fmt/core.h>

#include <trigon/error.hpp>

namespace trigon {
namespace {

class CycleParser {
 public:
  CycleParser(std::string_view text, int points) : rest_(text), map_(points), named_(points, false) {
    std::iota(map_.begin(), map_.end(), Point{0});
  }

  Permutation parse() {
    if (!skip_separators()) fail("it is empty");
    while (skip_separators()) {
      if (!take("(")) fail(fmt::format("expected \"(\" at \"{}\"", rest_.substr(0, 20)));
      const std::vector<Point> points = cycle();
      for (std::size_t i = 0; i < points.size(); ++i) map_[points[i]] = points[(i + 1) % points.size()];
    }
    return map_;
  }

 private:
  [[noreturn]] static void fail(std::string_view cause) {
    throw Error(fmt::format("bad permutation: {}; write cycles, as in \"(0 1 2)(3 4 5)\"", cause));
  }

  bool take(std::string_view token) {
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  /// False at the end of the text.
  bool skip_separators() {
    rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of(" ,\t\r\n")));
    return !rest_.empty();
  }

  std::vector<Point> cycle() {
    std::vector<Point> points;
    while (skip_separators()) {
      if (take(")")) return points;
      const bool run = !points.empty() && (take("...") || take("..") || take("…"));
      skip_separators();
      const int last = point();
      for (int next = run ? std::min(points.back() + 1, last) : last; next <= last; ++next) {
        if (named_[next]) fail(fmt::format("point {} appears twice", next));
        if (run && next < points.back()) fail("a run of points must go upward");
        named_[next] = true;
        points.push_back(static_cast<Point>(next));
      }
    }
    fail("a \")\" is missing");
  }

  int point() {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (error == std::errc::invalid_argument)
      fail(fmt::format("expected a point at \"{}\"", rest_.substr(0, 20)));
    const std::size_t length = end - rest_.data();
    if (error != std::errc{} || value >= map_.size()) {
      fail(fmt::format("point {} is out of range, since the points are 0 to {}",
                       rest_.substr(0, std::min<std::size_t>(length, 20)), map_.size() - 1));
    }
    rest_.remove_prefix(length);
    return static_cast<int>(value);
  }

  std::string_view rest_;
  Permutation map_;
  std::vector<bool> named_;
};

}  // namespace

Permutation parse_cycles(std::string_view text, int points) {
  if (points < 1 || points > max_points)
    throw Error(fmt::format("a permutation has from 1 to {} points, not {}", max_points, points));
  return CycleParser(text, points).parse();
}

void require_preserves(const Permutation& map, const Groups& groups) {
  Permutation points(groups.points());
  std::iota(points.begin(), points.end(), Point{0});
  Permutation images = map;
  std::ranges::sort(images);
  if (images != points)
    throw Error(fmt::format("an automorphism must be a permutation of the {} points", points.size()));
  // If no group is torn apart, the largest go onto the largest, and so on down.
  for (const std::vector<Point>& group : groups.lists()) {
    for (const Point point : group) {
      if (groups.group_of(map[point]) == groups.group_of(map[group[0]])) continue;
      throw Error(
          fmt::format("the permutation does not preserve the groups: points {} and {} share a group, but "
                      "their images {} and {} do not",
                      group[0], point, map[group[0]], map[point]));
    }
  }
}

}  // namespace trigon
