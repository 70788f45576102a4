#include "cover/short/climb.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "support/random.hpp"

namespace trigon::cover {
namespace {

class OptionClimber {
 public:
  using Item = ShortCover::Item;

  OptionClimber(const ShortCover& cover, std::uint64_t seed)
      : cover_(cover), random_(seed), owner_(cover.covering.size(), nobody), open_(cover.covering.size()) {
    std::iota(open_.begin(), open_.end(), 0);
    open_at_ = open_;
  }

  [[nodiscard]] bool finished() const { return open_.empty(); }

  /// Returns the number of options looked at.
  std::size_t step() {
    // Now and then a step may lose ground, or the climb would circle on a plateau for ever.
    constexpr std::uint32_t steps_per_slip = 200;
    const auto& options = cover_.covering[open_[random_.below(static_cast<std::uint32_t>(open_.size()))]];
    const auto count = static_cast<std::uint32_t>(options.size());
    const std::uint32_t start = random_.below(count);
    std::uint32_t best = options[start];
    int fewest = random_.below(steps_per_slip) == 0 ? 0 : 2;
    std::uint32_t looked_at = 0;
    const bool slip = fewest == 0;
    for (std::uint32_t ties = 0; looked_at < count && fewest > 0; ++looked_at) {
      const std::uint32_t option = options[start + looked_at - (start + looked_at < count ? 0 : count)];
      const int displaced = displaced_by(option);
      if (displaced == 0 || (displaced == 1 && random_.below(++ties) == 0)) {
        fewest = displaced;
        best = option;
      }
    }
    if (slip || fewest < 2) take(best);
    return looked_at + 10;
  }

  [[nodiscard]] std::vector<Choice> chosen() const {
    std::vector<Choice> result;
    for (Item item = 0; item < owner_.size(); ++item) {
      if (cover_.options[owner_[item]].items[0] == item) result.push_back(owner_[item]);
    }
    return result;
  }

 private:
  static constexpr std::uint32_t nobody = std::numeric_limits<std::uint32_t>::max();

  /// For an option with an open item: how many chosen options it meets.
  [[nodiscard]] int displaced_by(std::uint32_t option) const {
    const auto [a, b, c] = cover_.options[option].items;
    const std::uint32_t least = std::min({owner_[a], owner_[b], owner_[c]});
    const auto other = [&](Item item) { return owner_[item] != nobody && owner_[item] != least; };
    return static_cast<int>(least != nobody) + static_cast<int>(other(a) || other(b) || other(c));
  }

  void take(std::uint32_t option) {
    cover_.options[option].for_each_item([&](Item item) {
      if (owner_[item] != nobody) drop(owner_[item]);
      owner_[item] = option;
      open_[open_at_[item]] = open_.back();
      open_at_[open_.back()] = open_at_[item];
      open_.pop_back();
    });
  }

  void drop(std::uint32_t option) {
    cover_.options[option].for_each_item([&](Item item) {
      owner_[item] = nobody;
      open_at_[item] = static_cast<Item>(open_.size());
      open_.push_back(item);
    });
  }

  const ShortCover& cover_;
  support::Random random_;
  std::vector<std::uint32_t> owner_;
  std::vector<Item> open_;
  std::vector<Item> open_at_;
};

}  // namespace

Attempt climb(const ShortCover& cover, std::uint64_t seed, std::uint64_t work, const Control& control) {
  if (std::ranges::any_of(cover.covering, [](const auto& options) { return options.empty(); }))
    return {Outcome::none};
  OptionClimber climber(cover, seed);
  for (std::uint64_t done = 0, steps = 0; !climber.finished(); done += climber.step()) {
    if (done > work) return {};
    if (++steps % 1024 == 0) control.throw_if_stopped();
  }
  return {Outcome::found, climber.chosen()};
}

}  // namespace trigon::cover
