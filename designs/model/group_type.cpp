#include <trigon/group_type.hpp>

#include <algorithm>
#include <functional>

#include <fmt/core.h>

#include <trigon/error.hpp>

namespace trigon {
namespace {

std::vector<SizeClass> runs_of_equal_sizes(const std::vector<int>& sizes) {
  std::vector<SizeClass> runs;
  for (const int size : sizes) {
    if (runs.empty() || runs.back().size != size) runs.push_back({size, 0});
    ++runs.back().count;
  }
  return runs;
}

}  // namespace

GroupType::GroupType(std::vector<int> sizes) : sizes_(std::move(sizes)) {
  if (sizes_.empty()) throw Error("the type is empty: it needs at least one group");
  for (const int size : sizes_) {
    if (size < 1) throw Error(fmt::format("a group needs at least one point, not {}", size));
    if (size > max_points - points_) {
      throw Error(fmt::format("the type has more than the limit of {} points", max_points));
    }
    points_ += size;
  }
}

std::int64_t GroupType::cross_pairs() const {
  std::int64_t ends = 0;
  for (const int size : sizes_) ends += std::int64_t{size} * (points_ - size);
  return ends / 2;
}

bool GroupType::admissible() const {
  return group_count() >= 3 && cross_pairs() % 3 == 0 &&
         std::ranges::all_of(sizes_, [&](int size) { return (points_ - size) % 2 == 0; });
}

GroupType GroupType::sorted() const {
  GroupType result = *this;
  std::ranges::sort(result.sizes_, std::greater{});
  return result;
}

std::vector<SizeClass> GroupType::size_classes() const {
  return runs_of_equal_sizes(sorted().sizes_);
}

std::string GroupType::to_string() const {
  std::string text;
  for (const auto [size, count] : runs_of_equal_sizes(sizes_)) {
    text += fmt::format("{}{}^{}", text.empty() ? "" : " ", size, count);
  }
  return text;
}

}  // namespace trigon
