#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/general_find.hpp>

namespace trigon {
namespace {

/// Orders points of a graph so that what joins two of them depends only on how far apart they are, going
/// round. It tries the points in increasing order, so a graph that is written as a circulant takes no search.
class CirculantOrder {
 public:
  CirculantOrder(const Host& host, std::vector<Point> points) : host_(host), order_(std::move(points)) {}

  std::optional<std::vector<Point>> search(const Control& control) {
    constexpr std::uint64_t most_dead_ends = 10'000'000;
    if (std::ranges::any_of(order_, [&](Point x) { return host_.degree(x) != host_.degree(order_[0]); }))
      return std::nullopt;
    // Any point can come first. tried[i] counts the points tried at place i.
    std::vector<std::size_t> tried(order_.size() + 1, 0);
    std::uint64_t dead_ends = 0;
    for (std::size_t place = 1; place < order_.size();) {
      if (place + tried[place] == order_.size()) {
        if (--place == 0) return std::nullopt;
      } else {
        std::swap(order_[place], order_[place + tried[place]]);
        if (fits(place)) {
          tried[++place] = 0;
          continue;
        }
      }
      std::swap(order_[place], order_[place + tried[place]++]);
      if (++dead_ends % 4096 == 0) control.throw_if_stopped();
      if (dead_ends == most_dead_ends) {
        throw Error(
            fmt::format("the search for a cycle that is an automorphism of {} passed its limit; "
                        "number the points along the cycle, or give it as an automorphism",
                        host_.to_string()));
      }
    }
    return order_;
  }

 private:
  [[nodiscard]] bool fits(std::size_t place) const {
    for (std::size_t i = 0; i < place; ++i) {
      const std::size_t distance = std::min(place - i, order_.size() - place + i);
      if (host_.multiplicity(order_[i], order_[place]) != host_.multiplicity(order_[0], order_[distance]))
        return false;
    }
    return true;
  }

  const Host& host_;
  std::vector<Point> order_;
};

/// The points in the order of a cycle that preserves the graph, and that fixes at most one.
std::optional<std::vector<Point>> cycle_in_graph(const Host& host, bool fix_one, const Control& control) {
  std::vector<Point> points(host.points());
  std::iota(points.begin(), points.end(), 0);
  if (!fix_one) return CirculantOrder(host, std::move(points)).search(control);
  // The fixed point is joined alike to all the others. Two such points can swap, so any one will do.
  std::vector<int> row(points.size());
  for (int fixed = host.points() - 1; fixed >= 0; --fixed) {
    host.fill_row(fixed, row);
    row[fixed] = row[(fixed + 1) % row.size()];
    if (std::ranges::min(row) != std::ranges::max(row)) continue;
    points.erase(points.begin() + fixed);
    return CirculantOrder(host, std::move(points)).search(control);
  }
  return std::nullopt;
}

/// The same for a type. The cycle goes from group to group.
std::optional<std::vector<Point>> cycle_in_type(const Groups& groups, bool fix_one) {
  std::vector<std::vector<Point>> lists = groups.lists();
  if (fix_one) {
    // The rest of the fixed point's group could not leave that group.
    const auto alone =
        std::find_if(lists.rbegin(), lists.rend(), [](const auto& list) { return list.size() == 1; });
    if (lists.size() == 1) {
      lists[0].pop_back();
    } else if (alone == lists.rend()) {
      return std::nullopt;
    } else {
      lists.erase(std::next(alone).base());
    }
  }
  if (std::ranges::any_of(lists, [&](const auto& list) { return list.size() != lists[0].size(); }))
    return std::nullopt;
  std::vector<Point> cycle;
  for (std::size_t place = 0; place < lists[0].size(); ++place) {
    for (const auto& list : lists) cycle.push_back(list[place]);
  }
  return cycle;
}

}  // namespace

std::vector<Permutation> symmetry_generators(const Host& host, NamedSymmetry symmetry,
                                             const Control& control) {
  const bool fix_one = symmetry == NamedSymmetry::rotational;
  const Host plain = host.simplified();
  const auto cycle = plain.groups() != nullptr ? cycle_in_type(*plain.groups(), fix_one)
                                               : cycle_in_graph(plain, fix_one, control);
  if (!cycle) {
    const char* need = fix_one ? ": that takes a group of one point, and other groups of one size"
                               : ": that takes groups of one size";
    throw Error(fmt::format("no automorphism of {} is one cycle through all the points{}{}", host.to_string(),
                            fix_one ? " but one" : "", host.groups() != nullptr ? need : ""));
  }
  Permutation map(host.points());
  std::iota(map.begin(), map.end(), 0);
  for (std::size_t i = 0; i < cycle->size(); ++i) map[(*cycle)[i]] = (*cycle)[(i + 1) % cycle->size()];
  return {map};
}

}  // namespace trigon
