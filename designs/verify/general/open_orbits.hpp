#pragma once

#include <functional>
#include <span>
#include <vector>

#include "verify/general/open_host.hpp"

namespace trigon::verifying {

/// The orbits of the open pairs of a decomposition, and of the blocks that could still be added to it.
class OpenOrbits {
 public:
  struct PairOrbit {
    Pair least;
    /// How many more blocks each of its pairs asks for.
    int lack = 0;
  };
  /// An orbit of blocks covers each pair of an orbit so many times.
  struct Share {
    int pairs = 0;
    int amount = 1;
  };
  static constexpr int closed = -1;

  /// `open` holds the given blocks, and must outlive this.
  OpenOrbits(const Question& question, OpenHost& open);

  /// In the order of their least pairs.
  [[nodiscard]] const std::vector<PairOrbit>& pair_orbits() const { return pair_orbits_; }
  /// The place among those, or `closed`.
  [[nodiscard]] int orbit_of(int x, int y) const {
    return orbit_of_[static_cast<std::size_t>(x) * points_ + y];
  }

  using Filter = std::function<bool(std::span<const Share>)>;
  using Visitor = std::function<bool(const OpenHost::PointSet&, std::span<const Share>)>;
  /// Visits each orbit of blocks that fits, by its least block, in increasing order. It passes over those
  /// that `wanted` declines, which is shown the shares while every amount is still 1. False if `visit`
  /// returned false, or the budget ran out.
  bool each_orbit(const Filter& wanted, const Visitor& visit);

 private:
  /// False unless the block is the least of its orbit, and that fits.
  bool measure(const OpenHost::PointSet& block, std::vector<Share>& shares);

  const Question& question_;
  OpenHost& open_;
  int points_;
  std::vector<int> orbit_of_;
  std::vector<PairOrbit> pair_orbits_;
};

}  // namespace trigon::verifying
