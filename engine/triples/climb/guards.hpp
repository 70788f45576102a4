#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "triples/climb/open_graph.hpp"
#include "triples/profile/profile.hpp"

namespace trigon::triples {

/// In a nearly tight type, a few blocks too many of some patterns leave open pairs that no blocks could
/// cover, and the climb would hardly ever find its way back. A guard is the proof of such a dead end: weights
/// under which no block is negative. The open pairs of a part of any design weigh 0 or more, so keeping them
/// so loses no design.
class Guards {
 public:
  explicit Guards(const Profile& profile) : profile_(profile) {}

  /// Adds a guard if the linear programme of the open pairs has no solution.
  void learn(const OpenGraph& leave, const Control& control);

  [[nodiscard]] bool allow_placing(const Block& block) const {
    return std::ranges::all_of(guards_,
                               [&](const Guard& guard) { return guard.affords(weight(guard, block)); });
  }
  [[nodiscard]] bool allow_replacing(const Block& old_block, const Block& block) const {
    return std::ranges::all_of(guards_, [&](const Guard& guard) {
      return guard.affords(weight(guard, block) - weight(guard, old_block));
    });
  }
  void note_placed(const Block& block) {
    for (Guard& guard : guards_) guard.slack -= weight(guard, block);
  }
  void note_removed(const Block& block) {
    for (Guard& guard : guards_) guard.slack += weight(guard, block);
  }

  [[nodiscard]] bool broken() const {
    return std::ranges::any_of(guards_, [](const Guard& guard) { return guard.slack < 0; });
  }
  [[nodiscard]] bool mended_by_removing(const Block& block) const {
    return std::ranges::any_of(
        guards_, [&](const Guard& guard) { return guard.slack < 0 && weight(guard, block) > 0; });
  }

 private:
  struct Guard {
    /// By equation.
    std::vector<std::int64_t> weights;
    /// The weight of the open pairs.
    std::int64_t slack;

    [[nodiscard]] bool affords(std::int64_t cost) const { return cost <= 0 || cost <= slack; }
  };

  [[nodiscard]] int equation(Point x, Point y) const {
    const auto [low, high] = std::minmax(profile_.class_of[x], profile_.class_of[y]);
    return PatternSystem::equation(low, high);
  }
  [[nodiscard]] std::int64_t weight(const Guard& guard, const Block& block) const {
    const auto [x, y, z] = block;
    return guard.weights[equation(x, y)] + guard.weights[equation(x, z)] + guard.weights[equation(y, z)];
  }

  const Profile& profile_;
  std::vector<Guard> guards_;
};

}  // namespace trigon::triples
