#include "cover/beliefs/network.hpp"

#include <algorithm>
#include <span>

namespace trigon::cover {
namespace {

/// Takes forced options, and drops those that clash with them.
class Reduction {
 public:
  using Item = ShortCover::Item;

  explicit Reduction(const ShortCover& cover)
      : cover_(cover), live_(cover.options.size(), true), covered_(cover.covering.size(), false) {
    for (const auto& options : cover.covering) {
      if (options.size() == 1) lonely_.push_back(static_cast<Item>(ways_.size()));
      ways_.push_back(static_cast<std::uint32_t>(options.size()));
    }
  }

  std::vector<std::uint32_t> take_forced(Aim aim) {
    std::vector<std::uint32_t> forced;
    while (!lonely_.empty()) {
      const Item item = lonely_.back();
      lonely_.pop_back();
      if (ways_[item] != 1) continue;
      const std::uint32_t option =
          *std::ranges::find_if(cover_.covering[item], [&](auto index) { return live(index); });
      // An option that shares only one of its three items can replace whichever option a packing has there.
      if (aim == Aim::pack && std::ranges::count_if(cover_.options[option].items,
                                                    [&](Item own) { return ways_[own] == 1; }) < 2) {
        continue;
      }
      forced.push_back(option);
      take(option);
    }
    return forced;
  }

  [[nodiscard]] bool live(std::uint32_t option) const { return live_[option]; }
  [[nodiscard]] bool covered(Item item) const { return covered_[item]; }
  [[nodiscard]] std::uint32_t ways(Item item) const { return ways_[item]; }

 private:
  void take(std::uint32_t option) {
    cover_.options[option].for_each_item([&](Item item) {
      covered_[item] = true;
      for (const std::uint32_t other : cover_.covering[item]) {
        if (live(other)) drop(other);
      }
    });
  }

  void drop(std::uint32_t option) {
    live_[option] = false;
    cover_.options[option].for_each_item([&](Item item) {
      if (--ways_[item] == 1) lonely_.push_back(item);
    });
  }

  const ShortCover& cover_;
  std::vector<bool> live_;
  std::vector<bool> covered_;
  std::vector<std::uint32_t> ways_;
  std::vector<Item> lonely_;
};

}  // namespace

Network::Network(const ShortCover& cover, Aim aim) {
  Reduction reduction(cover);
  forced = reduction.take_forced(aim);
  std::vector<std::uint32_t> place(cover.options.size());
  for (std::uint32_t option = 0; option < place.size(); ++option) {
    place[option] = static_cast<std::uint32_t>(options.size());
    if (reduction.live(option)) options.push_back(option);
  }
  std::vector<ShortCover::Item> items;
  for (ShortCover::Item item = 0; item < cover.covering.size(); ++item) {
    if (reduction.ways(item) > 0) {
      items.push_back(item);
    } else if (aim == Aim::cover && !reduction.covered(item)) {
      refuted = true;
    }
  }
  // Runs of one degree let the processor predict a sweep's loops, and short windows keep it in the cache.
  constexpr std::size_t window = 256;
  for (std::size_t first = 0; first < items.size(); first += window) {
    std::ranges::stable_sort(std::span(items).subspan(first, std::min(window, items.size() - first)), {},
                             [&](ShortCover::Item item) { return reduction.ways(item); });
  }
  for (const ShortCover::Item item : items) {
    degrees.push_back(reduction.ways(item));
    for (const std::uint32_t option : cover.covering[item]) {
      if (reduction.live(option)) links.push_back(place[option]);
    }
  }
}

}  // namespace trigon::cover
