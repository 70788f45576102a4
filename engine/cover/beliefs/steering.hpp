#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "cover/beliefs/beliefs.hpp"

namespace trigon::cover {

/// Sets the pull of one run. Covers turn up while a few disputes wander among settled items, and most often
/// at the weakest pull that keeps the rest settled. Below it the beliefs melt, and much more is needed to
/// settle them again, so a run remembers where it melted and stays above that.
class Steering {
 public:
  /// The pull for the next round, where `disputed` is the share of the items in dispute after this one.
  float next(float disputed, Aim aim) {
    // A cover is found at a lucky moment, so its beliefs are kept livelier than those of a packing.
    if (disputed <= (aim == Aim::cover ? 0.12F : 0.02F)) {
      floor_ *= forgetting;
      pull_ = std::max(std::min(pull_, floor_), pull_ * easing);
      last_settled_ = pull_;
      return pull_;
    }
    if (disputed > melted && last_settled_) floor_ = margin * *std::exchange(last_settled_, std::nullopt);
    pull_ = pull_ * growth + step;
    // No pull will mend these beliefs, and with none they melt and start afresh.
    if (pull_ > Beliefs::strongest_pull) pull_ = 0;
    return pull_;
  }

 private:
  static constexpr float melted = 0.5F;
  static constexpr float growth = 1.02F;
  static constexpr float step = 0.01F;
  static constexpr float easing = 0.9F;
  static constexpr float margin = 2;
  static constexpr float forgetting = 0.9995F;

  float pull_ = 0;
  float floor_ = 0;
  std::optional<float> last_settled_;
};

}  // namespace trigon::cover
