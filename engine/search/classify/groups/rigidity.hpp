#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "search/classify/general/space.hpp"

namespace trigon::general {

/// Proves without nauty that a design has no more automorphisms than the prescribed ones. An invariant is
/// worked out once for each orbit of pairs. Points are then fixed until it tells all the others apart, and
/// the cells from which they were chosen bound the order of the group. Each thread needs its own copy.
class Rigidity {
 public:
  /// The space has no given blocks. Throws Stopped.
  Rigidity(const Space& space, const Control& control);

  /// An invariant of each point of the design with these options, or none for any design of its class.
  std::span<const std::uint64_t> weigh(std::span<const std::uint32_t> options);
  /// For the design with these options. False says nothing.
  bool proves(std::span<const std::uint32_t> options);

 private:
  using Hash = std::uint64_t;
  /// What all copies share.
  struct Pairs {
    symmetry::PairOrbits orbits;
    /// For each ordered pair its orbit, and one past the last for a point with itself.
    std::vector<std::uint32_t> table;
  };

  [[nodiscard]] const Point* row(int x) const { return &others_[x * width_ * stride_]; }
  template <std::size_t Size>
  bool enter(std::span<const Point> blocks);
  bool fill_table(std::span<const std::uint32_t> options);
  Hash hash_pair(int x, int y);
  void colour_pairs();
  void look_from(int x);
  void collect_fixed();
  std::size_t fix_another(std::size_t most);

  const Space* space_;
  std::shared_ptr<const Pairs> pairs_;
  int points_;
  /// For each ordered pair, room for `stride_` other points of its blocks. Room that is not used holds
  /// `points_`, which has an empty row and column of its own. A stride of 0 is no table.
  std::size_t width_;
  std::size_t stride_;
  std::vector<Point> others_;
  std::vector<std::uint16_t> sizes_;
  /// The options in the table.
  std::vector<std::uint32_t> entered_;
  /// The colours and weights are theirs, with no point chosen.
  bool weighed_ = false;
  std::vector<Hash> colours_;
  /// Every automorphism that fixes the chosen points keeps these, and so fixes all of `fixed_`.
  std::vector<Hash> weights_;
  std::vector<Point> fixed_;
  std::vector<Point> loose_;
  std::vector<Hash> spare_;
  /// All 0 between uses.
  std::vector<std::uint16_t> tallies_;
};

}  // namespace trigon::general
