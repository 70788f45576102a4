#include "symmetry/general/surroundings.hpp"

#include <algorithm>
#include <numeric>

namespace trigon::labelling {

void Surroundings::prepare(const Hypergraph& graph) {
  // Past this the table is left empty, which costs time and never correctness.
  constexpr std::size_t most_entries = std::size_t{1} << 29;
  points_ = graph.points();
  const std::size_t points = points_;
  const auto each_pair = [&](auto&& visit) {
    for (std::size_t index = 0; index < graph.size(); ++index) {
      if (graph.tag(index) != Hypergraph::block && graph.tag(index) != Hypergraph::given) continue;
      for (const Point x : graph[index]) {
        for (const Point y : graph[index]) {
          if (x != y) visit(graph[index], x, y);
        }
      }
    }
  };
  linear_ = true;
  visits_.assign(points, 0);
  starts_.assign(points * points + 2, 0);
  each_pair([&](std::span<const Point> block, Point x, Point y) {
    linear_ = linear_ && starts_[x * points + y + 2] == 0;
    starts_[x * points + y + 2] += block.size() - 2;
  });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  if (starts_.back() > most_entries) return void(std::ranges::fill(starts_, 0));
  others_.resize(starts_.back());
  each_pair([&](std::span<const Point> block, Point x, Point y) {
    for (const Point z : block) {
      if (z != x && z != y) others_[starts_[x * points + y + 1]++] = z;
    }
  });
}

std::uint64_t Surroundings::look_from(int x, std::span<const std::uint64_t> weights,
                                      std::span<std::uint64_t> hashes) {
  return linear_ ? count_quadrilaterals(x, weights, hashes) : count_walks(x, weights, hashes);
}

/// The blocks through x make a multigraph on the other points. This hashes its edges at y, and if they are
/// few, the closed walks from y of length 3 and 4.
std::uint64_t Surroundings::count_walks(int x, std::span<const std::uint64_t> weights,
                                        std::span<std::uint64_t> hashes) {
  constexpr std::size_t most_for_long_walks = 40;
  std::uint64_t steps = points_;
  for (int y = 0; y < points_; ++y) {
    const std::span<const Point> near = others(x, y);
    std::uint64_t hash = 0;
    for (const Point z : near) hash += scramble(weights[z] + visits_[z]++);
    for (const Point z : near) visits_[z] = 0;
    steps += near.size();
    if (near.size() <= most_for_long_walks) {
      std::uint64_t squares = 0;
      for (const Point z : near) {
        for (const Point far : others(x, z)) squares += weights[far] * visits_[far]++;
      }
      for (const Point z : near) hash += scramble(~weights[z] + visits_[z]);
      for (const Point z : near) {
        for (const Point far : others(x, z)) visits_[far] = 0;
      }
      hash += scramble(squares);
      steps += near.size() * near.size();
    }
    hashes[y] += scramble(hash);
  }
  return steps;
}

/// For each two blocks through x, counts how often the blocks that join them meet. For triples those are the
/// Pasch configurations.
std::uint64_t Surroundings::count_quadrilaterals(int x, std::span<const std::uint64_t> weights,
                                                 std::span<std::uint64_t> hashes) {
  star_.clear();
  std::size_t size = 1;
  for (int y = 0; y < points_; ++y) {
    const std::span<const Point> rest = others(x, y);
    if (rest.empty() || std::ranges::min(rest) < y) continue;
    size = rest.size() + 1;
    star_.push_back(static_cast<Point>(y));
    star_.insert(star_.end(), rest.begin(), rest.end());
  }
  const std::size_t blocks = star_.size() / size;
  sums_.assign(blocks, 0);
  for (std::size_t i = 1; i < blocks; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const auto each_far_point = [&](auto&& visit) {
        for (const Point a : std::span(star_).subspan(i * size, size)) {
          for (const Point b : std::span(star_).subspan(j * size, size))
            std::ranges::for_each(others(a, b), visit);
        }
      };
      std::uint64_t meetings = 0;
      each_far_point([&](Point z) { meetings += weights[z] * visits_[z]++; });
      each_far_point([&](Point z) { visits_[z] = 0; });
      sums_[i] += scramble(meetings);
      sums_[j] += scramble(meetings);
    }
  }
  for (std::size_t i = 0; i < star_.size(); ++i) hashes[star_[i]] += scramble(sums_[i / size]);
  return points_ + star_.size() * star_.size() * size;
}

}  // namespace trigon::labelling
