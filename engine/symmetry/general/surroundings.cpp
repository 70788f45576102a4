#include "symmetry/general/surroundings.hpp"

#include <algorithm>
#include <utility>

namespace trigon::labelling {

/// Fills as much room as there is, and returns what the pairs of the block need.
inline std::uint32_t Surroundings::enter(std::span<const Point> block) {
  const std::size_t points = points_;
  const std::size_t stride = stride_;
  std::uint32_t most = 0;
  const auto put = [&, others = others_.data(), sizes = sizes_.data()](Point x, Point y, Point z) {
    const std::uint32_t size = sizes[x * points + y]++;
    sizes[y * points + x] = size + 1;
    most = std::max(most, size + 1);
    if (size < stride)
      others[(x * points + y) * stride + size] = others[(y * points + x) * stride + size] = z;
  };
  for (std::size_t i = 2; i < block.size(); ++i) {
    for (std::size_t j = 1; j < i; ++j) {
      for (std::size_t k = 0; k < j; ++k) {
        const Point x = block[i];
        const Point y = block[j];
        const Point z = block[k];
        put(x, y, z);
        put(x, z, y);
        put(y, z, x);
      }
    }
  }
  return most;
}

void Surroundings::prepare(const Hypergraph& graph) {
  // Past this the table is left empty, which costs time and never correctness.
  constexpr std::size_t most_entries = std::size_t{1} << 29;
  if (points_ != graph.points()) stride_ = 0;
  points_ = graph.points();
  const std::size_t pairs = static_cast<std::size_t>(points_) * points_;
  visits_.assign(points_ + 1, 0);
  // The next design usually needs the same room, so one pass does.
  for (std::uint32_t most = 0;; stride_ = std::exchange(most, 0)) {
    sizes_.assign(pairs, 0);
    if (pairs * stride_ > most_entries) return void(stride_ = 0);
    others_.assign(pairs * stride_, static_cast<Point>(points_));
    std::size_t block_size = 2;
    for (std::size_t index = 0; index < graph.size(); ++index) {
      if (graph.tag(index) != Hypergraph::block && graph.tag(index) != Hypergraph::given) continue;
      block_size = graph[index].size();
      most = std::max(most, enter(graph[index]));
    }
    linear_ = most == block_size - 2;
    if (most < stride_ ? linear_ : most > stride_) continue;
    if (!linear_ && most > 0) drop_copies(block_size - 2);
    return;
  }
}

/// If the blocks through each pair are copies of one, walks would tell nothing, so this keeps that one.
void Surroundings::drop_copies(std::size_t stride) {
  for (std::size_t pair = 0; pair < sizes_.size(); ++pair) {
    const Point* const first = &others_[pair * stride_];
    for (std::size_t start = stride; start < sizes_[pair]; start += stride) {
      if (!std::is_permutation(first, first + stride, first + start)) return;
    }
  }
  for (std::size_t pair = 0; pair < sizes_.size(); ++pair) {
    for (std::size_t i = 0; i < stride; ++i) others_[pair * stride + i] = others_[pair * stride_ + i];
    sizes_[pair] = std::min(sizes_[pair], static_cast<std::uint32_t>(stride));
  }
  stride_ = stride;
  linear_ = true;
}

std::uint64_t Surroundings::look_from(int x, std::span<const std::uint64_t> weights,
                                      std::span<std::uint64_t> hashes) {
  if (stride_ == 0) return 1;
  if (!linear_) return count_walks(x, weights, hashes);
  return stride_ == 1 ? count_quadrilaterals<1>(x, weights, hashes)
                      : count_quadrilaterals<0>(x, weights, hashes);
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
/// Pasch configurations. `Stride` is stride_, or 0.
template <std::size_t Stride>
std::uint64_t Surroundings::count_quadrilaterals(int x, std::span<const std::uint64_t> weights,
                                                 std::span<std::uint64_t> hashes) {
  star_.clear();
  const std::size_t stride = Stride == 0 ? stride_ : Stride;
  const std::size_t size = stride + 1;
  for (int y = 0; y < points_; ++y) {
    const std::span<const Point> rest = others(x, y);
    if (rest.empty() || std::ranges::min(rest) < y) continue;
    star_.push_back(static_cast<Point>(y));
    star_.insert(star_.end(), rest.begin(), rest.end());
  }
  const std::size_t blocks = star_.size() / size;
  sums_.assign(blocks, 0);
  padded_.assign(weights.begin(), weights.end());
  padded_.push_back(0);
  const std::uint64_t* const weight = padded_.data();
  const std::size_t points = points_;
  for (std::size_t i = 1; i < blocks; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const auto joining = [&](std::size_t a, std::size_t b) {
        return &others_[(star_[i * size + a] * points + star_[j * size + b]) * stride];
      };
      std::uint64_t meetings = 0;
      if constexpr (Stride == 1) {
        // Two blocks with a point of the star in common do not meet again.
        meetings = weight[*joining(0, 0)] * static_cast<std::uint64_t>(*joining(0, 0) == *joining(1, 1)) +
                   weight[*joining(0, 1)] * static_cast<std::uint64_t>(*joining(0, 1) == *joining(1, 0));
      } else {
        const auto each_far_point = [&](auto&& visit) {
          for (std::size_t a = 0; a < size; ++a) {
            for (std::size_t b = 0; b < size; ++b) std::for_each_n(joining(a, b), stride, visit);
          }
        };
        each_far_point([&](Point z) { meetings += weight[z] * visits_[z]++; });
        each_far_point([&](Point z) { visits_[z] = 0; });
      }
      sums_[i] += scramble(meetings);
      sums_[j] += scramble(meetings);
    }
  }
  for (std::size_t i = 0; i < star_.size(); ++i) hashes[star_[i]] += scramble(sums_[i / size]);
  return points_ + star_.size() * star_.size() * size;
}

}  // namespace trigon::labelling
