#pragma once

#include <functional>
#include <optional>
#include <vector>

#include <trigon/control.hpp>

#include "triples/kernel/leave.hpp"

namespace trigon::counting {

/// A node of a search: its leave, and the blocks placed since the search began.
struct Part {
  Leave leave;
  std::vector<Block> blocks{};
};

/// A part with no more bulk than this takes a few milliseconds at most.
inline constexpr int unit_bulk = 245;

/// The children of a part with a leave that is not empty. They share out its completions. Their new block
/// is on `focus`, a live point, if that is given.
std::vector<Part> children_of(const Part& part, std::optional<int> focus = std::nullopt);

/// Splits a search into parts with at most a given bulk, in depth-first order. The parts depend on nothing
/// but the search, so every thread, shard and resumed run agrees on them.
class Splitter {
 public:
  /// True for a part to drop. It sees each one that has a block more than its parent, and may be empty.
  using Sieve = std::function<bool(const Part&)>;

  Splitter() = default;
  Splitter(Part whole, int max_bulk, Sieve sieve = {});
  /// Splits by the blocks on one point instead, until that point is finished.
  static Splitter at_point(Part whole, int focus, Sieve sieve = {});

  /// The next part, or nothing after the last. Throws Stopped.
  std::optional<Part> next(const Control& control);

 private:
  std::vector<Part> stack_;
  int max_bulk_ = 0;
  std::optional<int> focus_;
  Sieve sieve_;
};

}  // namespace trigon::counting
