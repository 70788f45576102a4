#include "construct/rounds/shape.hpp"

#include <fmt/core.h>

namespace trigon::constructing {

std::optional<Shape> Shape::of(const Question& question) {
  const Host host = question.host.simplified();
  if (host.groups() == nullptr || !question.has_rounds() || question.role != Role::decomposition ||
      question.constrained() || question.avoid.any()) {
    return std::nullopt;
  }
  std::vector<SizeClass> classes = host.groups()->type().size_classes();
  if (classes.front().count == 1) std::swap(classes.front(), classes.back());
  if (classes.size() > 2 || (classes.size() == 2 && classes[1].count > 1)) return std::nullopt;
  return Shape{question.resolution,
               question.block_size,
               classes[0].size,
               classes[0].count,
               classes.size() == 2 ? classes[1].size : 0,
               host.index(),
               question.simple && host.index() > 1};
}

Shape Shape::with_type(int new_size, int new_groups, int new_extra) const {
  return {resolution, block_size, new_size, new_groups, new_extra, index, simple};
}

Shape Shape::with_index(int new_index) const {
  return {resolution, block_size, size, groups, extra, new_index, simple && new_index > 1};
}

Shape Shape::with_resolution(Resolution new_resolution) const {
  return {new_resolution, block_size, size, groups, extra, index, simple};
}

bool Shape::plausible() const {
  if (all_groups() == 1) return true;
  const std::int64_t k = block_size;
  const std::int64_t others = points() - size;
  const auto whole_rounds = [&](std::int64_t partners) { return partners * index % (k - 1) == 0; };
  if (simple && k <= 3 && index > (k == 2 ? 1 : others - size)) return false;
  if (resolution == Resolution::frame) {
    return all_groups() > k && whole_rounds(size) && whole_rounds(extra) && others % k == 0 &&
           (extra == 0 || ((size - extra) % k == 0 && extra * k <= others));
  }
  if (groups < k || !whole_rounds(others) || !whole_rounds(points() - size_of(all_groups() - 1)))
    return false;
  // Through a point there are enough blocks to reach each point of one that misses it, but for its own group.
  const bool resolvable = resolution == Resolution::resolvable;
  if (index == 1 && points() > k && others / (k - 1) < k - (groups == k && !resolvable ? 1 : 0)) return false;
  if (resolvable) return extra == 0 && points() % k == 0;
  return extra * (k - 1) <= others && (others + extra) * size * groups * index % (k * (k - 1)) == 0;
}

Question Shape::question() const {
  std::vector<int> sizes(groups, size);
  if (extra > 0) sizes.push_back(extra);
  return {.host = Host(GroupType(std::move(sizes)), index),
          .block_size = block_size,
          .simple = simple,
          .resolution = resolution};
}

std::string Shape::to_string() const {
  return fmt::format("{}{}{}-{} of type {}^{}{}{}", simple ? "simple " : "",
                     resolution == Resolution::resolvable ? "resolvable " : "", block_size,
                     resolution == Resolution::frame ? "frame" : "GDD", size, groups,
                     extra > 0 ? fmt::format(" {}^1", extra) : "",
                     index > 1 ? fmt::format(" with index {}", index) : "");
}

}  // namespace trigon::constructing
