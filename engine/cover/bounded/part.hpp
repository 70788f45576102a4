#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "cover/bounded/problem.hpp"

namespace trigon::cover {

/// A node of the search of a Problem, as a value that can be handed to another thread.
struct Part {
  /// How often each item is covered.
  std::vector<int> covered;
  /// The options taken, each as often as it was.
  std::vector<std::uint32_t> taken{};
  /// The options that may still be taken, in increasing order.
  std::vector<std::uint32_t> options{};

  /// Nothing is taken, and the items start as `covered` says.
  static Part whole(const Problem& problem, std::vector<int> covered);

  [[nodiscard]] bool lacks(const Problem& problem, std::uint32_t item) const {
    return covered[item] < problem.items()[item].lower;
  }
  /// The part in which these are taken too.
  [[nodiscard]] Part after(const Problem& problem, std::span<const std::uint32_t> more) const;
  /// The options of the item that has fewest, among those of `focus` that lack cover. Nothing if none does.
  /// An empty focus is all the items. The list is empty if any item at all lacks cover and has no option.
  [[nodiscard]] std::optional<std::vector<std::uint32_t>> tightest(
      const Problem& problem, std::span<const std::uint32_t> focus) const;
};

}  // namespace trigon::cover
