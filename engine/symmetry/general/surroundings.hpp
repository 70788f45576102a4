#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "symmetry/general/hypergraph.hpp"

namespace trigon::labelling {

/// Colour refinement learns nothing from a design in which every pair lies in equally many blocks. These
/// invariants of the blocks look at three points at a time. On triples at index 1 they are a twin of
/// count_pasches(), which labels an STS(255) nine times as fast.
class Surroundings {
 public:
  /// Tables the blocks through each pair.
  void prepare(const Hypergraph& graph);

  /// Adds to hashes[y], for each point y, a hash of how the blocks lie around x and y. `weights` must be the
  /// same for points that an automorphism may exchange. Returns the steps taken, about one for each pair of
  /// points.
  std::uint64_t look_from(int x, std::span<const std::uint64_t> weights, std::span<std::uint64_t> hashes);

 private:
  /// The other points of the blocks through a pair, end to end.
  [[nodiscard]] std::span<const Point> others(int x, int y) const {
    const std::size_t pair = static_cast<std::size_t>(x) * points_ + y;
    return {others_.data() + pair * stride_, sizes_[pair]};
  }
  std::uint32_t enter(std::span<const Point> block);
  void drop_copies(std::size_t stride);
  std::uint64_t count_walks(int x, std::span<const std::uint64_t> weights, std::span<std::uint64_t> hashes);
  template <std::size_t Stride>
  std::uint64_t count_quadrilaterals(int x, std::span<const std::uint64_t> weights,
                                     std::span<std::uint64_t> hashes);

  int points_ = 0;
  /// No pair is in two different blocks.
  bool linear_ = true;
  /// Each ordered pair has room for `stride_` points. Room that is not used holds `points_`.
  std::size_t stride_ = 0;
  std::vector<std::uint32_t> sizes_;
  std::vector<Point> others_;
  /// All 0 between uses.
  std::vector<std::uint32_t> visits_;
  std::vector<Point> star_;
  std::vector<std::uint64_t> sums_;
  /// The weights of the points, and then 0.
  std::vector<std::uint64_t> padded_;
};

}  // namespace trigon::labelling
