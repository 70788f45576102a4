#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <vector>

#include <trigon/control.hpp>

#include "symmetry/group/orbit.hpp"

namespace trigon::symmetry {

/// The orbits of a group on a set of pairs that it preserves, numbered in the order of their first pairs.
class PairOrbits {
 public:
  struct Orbit {
    std::array<Point, 2> first;
    std::size_t size;
  };
  /// The orbit of a pair that is not in the set.
  static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

  /// The set is the pairs x < y for which wanted(x, y) holds. Throws Stopped.
  template <typename Wanted>
  PairOrbits(int points, std::span<const Permutation> generators, Wanted&& wanted, const Control& control)
      : orbit_of_(static_cast<std::size_t>(points) * (points - 1) / 2, none) {
    std::vector<std::array<Point, 2>> members;
    const auto reach = [&](Point x, Point y) {
      if (orbit_of_[index(x, y)] != none) return;
      orbit_of_[index(x, y)] = static_cast<std::uint32_t>(orbits_.size());
      members.push_back({x, y});
    };
    const auto end = static_cast<Point>(points);
    for (Point x = 0; x < end; ++x) {
      control.throw_if_stopped();
      for (Point y = x + 1; y < end; ++y) {
        if (!wanted(x, y) || of(x, y) != none) continue;
        members.clear();
        reach(x, y);
        close_orbit(members, 0, generators, [&](const auto& pair, const Permutation& map) {
          reach(map[pair[0]], map[pair[1]]);
          return true;
        });
        orbits_.push_back({{x, y}, members.size()});
      }
    }
  }

  [[nodiscard]] const std::vector<Orbit>& orbits() const { return orbits_; }
  /// The points must differ.
  [[nodiscard]] std::uint32_t of(int x, int y) const { return orbit_of_[index(x, y)]; }

 private:
  static std::size_t index(std::size_t x, std::size_t y) {
    return std::max(x, y) * (std::max(x, y) - 1) / 2 + std::min(x, y);
  }

  std::vector<std::uint32_t> orbit_of_;
  std::vector<Orbit> orbits_;
};

}  // namespace trigon::symmetry
