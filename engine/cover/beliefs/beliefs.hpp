#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "cover/beliefs/network.hpp"

namespace trigon::cover {

/// Belief propagation: sixteen independent runs on one network, side by side in the lanes of a vector.
///
/// An item tells each of its options 1 / (the sum of what its other options tell it), and an option's odds
/// are its bias times what its items tell it. Both are kept as 16-bit logarithms, so products are sums and
/// nothing is divided. The top half of a float's bits is such a logarithm, to within 6%, which the search
/// takes as noise. Every step is exact integer or IEEE arithmetic, and the same on any processor.
class Beliefs {
 public:
  static constexpr int lanes = 16;
  static constexpr int sweeps_per_round = 3;
  static constexpr float strongest_pull = 7.5F;

  struct Dials {
    /// The part of an option's own term that its item counts too. With none, beliefs freeze short of a cover.
    float own_share;
    /// The odds of leaving an item open, as a power of 2 from -36 to 0.
    int slack;
    /// How many doublings of its odds a favourite gets as its bias, up to strongest_pull.
    float pull;
  };
  /// A lane's items that have no favourite option or several, and those of them that are not content to be
  /// open.
  struct Census {
    std::uint32_t faults = 0;
    std::uint32_t disputes = 0;
  };
  struct alignas(32) Row {
    std::array<std::int16_t, lanes> lane;
  };

  /// The network must outlive this.
  Beliefs(const Network& network, std::uint64_t seed);

  /// Draws the biases anew, and sweeps the items.
  std::array<Census, lanes> play_round(const std::array<Dials, lanes>& dials);
  /// Whether the lane gives better than even odds to the option at this place in the network.
  [[nodiscard]] bool favours(int lane, std::size_t place) const {
    return odds_[place].lane[lane] > even_odds;
  }

 private:
  template <typename Vectors>
  friend class BeliefKernel;

  /// A logarithm counts 128ths of a doubling, and those of odds are offset as in a float.
  static constexpr int doubling = 128;
  static constexpr std::int16_t even_odds = 127 * doubling;

  const Network& network_;
  std::vector<Row> odds_;
  std::vector<Row> biases_;
  /// For each link, the sum whose inverse the item tells the option.
  std::vector<Row> sums_;
  Row noise_{};
};

}  // namespace trigon::cover
