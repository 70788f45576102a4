#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace trigon::cover {

/// Exact cover with multiplicities. A solution takes each option some number of times, so that every item is
/// covered within its bounds.
class Problem {
 public:
  static constexpr int unbounded = std::numeric_limits<int>::max() / 2;

  struct Item {
    int lower = 1;
    int upper = 1;
  };
  /// An option covers `item` so many times.
  struct Entry {
    std::uint32_t item = 0;
    int amount = 1;
  };

  /// Each unit by which the item passes its lower bound also covers `spill`, whose items have no lower bound
  /// and no spill. That lets items share a budget for their excess. Returns the item's number.
  std::uint32_t add_item(Item item, std::span<const Entry> spill = {}) {
    items_.push_back(item);
    spills_.add(spill);
    plain_ = plain_ && spill.empty();
    return static_cast<std::uint32_t>(items_.size() - 1);
  }
  /// The entries name distinct items. An option that `repeats` may be taken any number of times, which its
  /// items must bound; any other is taken at most once. Returns the option's number.
  std::uint32_t add_option(std::span<const Entry> entries, bool repeats) {
    options_.add(entries);
    plain_ = plain_ && std::ranges::all_of(entries, [](const Entry& entry) { return entry.amount == 1; });
    repeats_.push_back(static_cast<std::uint8_t>(repeats));
    return option_count() - 1;
  }

  [[nodiscard]] std::span<const Item> items() const { return items_; }
  [[nodiscard]] std::span<const Entry> spill(std::uint32_t item) const { return spills_[item]; }
  [[nodiscard]] std::uint32_t option_count() const { return static_cast<std::uint32_t>(repeats_.size()); }
  [[nodiscard]] std::span<const Entry> option(std::uint32_t index) const { return options_[index]; }
  /// No option covers an item more than once, and nothing spills.
  [[nodiscard]] bool plain() const { return plain_; }
  [[nodiscard]] bool repeats(std::uint32_t index) const { return repeats_[index] != 0; }

  /// Whether the option can be taken, where `covered` says how often each item is covered. Spills are tried
  /// one by one, so their sum may still pass an upper bound.
  [[nodiscard]] bool fits(std::span<const int> covered, std::uint32_t index) const {
    for (const auto& [item, amount] : option(index)) {
      if (covered[item] + amount <= items_[item].lower) continue;
      if (covered[item] + amount > items_[item].upper) return false;
      for (const auto& [budget, share] : spill(item)) {
        if (covered[budget] + share * overshoot(covered, item, amount) > items_[budget].upper) return false;
      }
    }
    return true;
  }
  /// Takes the option so many times, or gives it back if that is negative.
  void take(std::span<int> covered, std::uint32_t index, int times) const {
    for (const auto& [item, amount] : option(index)) {
      for (const auto& [budget, share] : spill(item))
        covered[budget] += share * overshoot(covered, item, times * amount);
      covered[item] += times * amount;
    }
  }

 private:
  /// How much further past its lower bound `amount` more would take the item.
  [[nodiscard]] int overshoot(std::span<const int> covered, std::uint32_t item, int amount) const {
    const int past = covered[item] - items_[item].lower;
    return std::max(0, past + amount) - std::max(0, past);
  }

  struct Lists {
    std::vector<Entry> entries;
    std::vector<std::size_t> starts{0};

    void add(std::span<const Entry> list) {
      entries.insert(entries.end(), list.begin(), list.end());
      starts.push_back(entries.size());
    }
    std::span<const Entry> operator[](std::size_t index) const {
      return {entries.data() + starts[index], starts[index + 1] - starts[index]};
    }
  };

  std::vector<Item> items_;
  Lists spills_;
  Lists options_;
  std::vector<std::uint8_t> repeats_;
  bool plain_ = true;
};

}  // namespace trigon::cover
