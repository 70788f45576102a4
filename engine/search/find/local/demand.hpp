#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <trigon/general.hpp>

#include "support/bit_matrix.hpp"

namespace trigon::finding {

/// How many more blocks each pair asks for, after the given ones.
class Demand {
 public:
  /// The question must be well formed. Throws Error if its tables or its blocks would pass the limits.
  explicit Demand(const Question& question);

  [[nodiscard]] int points() const { return points_; }
  /// Below 0 where a pair is in too many blocks.
  [[nodiscard]] int lack(int x, int y) const { return row(x)[y]; }
  [[nodiscard]] std::span<const int> row(int x) const {
    return {lack_.data() + static_cast<std::size_t>(x) * points_, static_cast<std::size_t>(points_)};
  }
  /// Whether a further block may hold the pair: it lacks one, or for a covering it is in the host.
  [[nodiscard]] bool usable(int x, int y) const { return usable_.test(x, y); }
  /// What the pairs through a point lack, and all the pairs.
  [[nodiscard]] std::int64_t degree(int x) const;
  [[nodiscard]] std::int64_t pairs() const;

  /// Leaves usable() as it was.
  void change(int x, int y, int amount) {
    lack_[static_cast<std::size_t>(x) * points_ + y] += amount;
    lack_[static_cast<std::size_t>(y) * points_ + x] += amount;
  }

 private:
  int points_;
  std::vector<int> lack_;
  support::BitMatrix usable_;
};

}  // namespace trigon::finding
