#include "search/avoid/orbit_climb.hpp"

#include <algorithm>
#include <numeric>

#include "symmetry/group/pair_orbits.hpp"
#include "triples/avoid/avoider.hpp"

namespace trigon::finding {
namespace {

/// An item is an orbit of pairs. The short orbits of blocks are drawn first and stay, and the climb is among
/// those that cover three items.
class OrbitClimber {
 public:
  OrbitClimber(const Question& question, const Demand& demand, triples::Avoider table,
               support::Random& random, const Control& control)
      : question_(question),
        control_(control),
        random_(random),
        points_(question.points()),
        table_(std::move(table)),
        pairs_(
            points_, question.automorphisms,
            [&](int x, int y) { return demand.lack(x, y) > 0 && !table_.covered(x, y); }, control),
        open_(pairs_.orbits().size()),
        settled_(open_.size()),
        work_(std::uint64_t{10} * points_ * points_) {
    std::iota(open_.begin(), open_.end(), 0);
    places_ = open_;
  }

  [[nodiscard]] std::uint64_t work() const { return work_ + table_.work(); }

  bool climb(std::uint64_t budget) {
    if (!settle_short_orbits() || !looks_solvable()) return false;
    const std::uint64_t items = open_.size();
    // Few items have few solutions, which are soon found or not there.
    if (items < 64) budget = std::min(budget, work() + items * items * items * items * points_ / 4);
    const std::uint64_t patience = items;
    for (std::uint64_t steps = 0, stalled = 0; !open_.empty() && work() < budget; ++steps, ++stalled) {
      if (steps % 256 == 0) control_.throw_if_stopped();
      auto [x, y] = pairs_.orbits()[open_[random_.below(static_cast<std::uint32_t>(open_.size()))]].first;
      if (random_.below(2) == 0) std::swap(x, y);
      const std::size_t before = open_.size();
      if (stalled > patience) {
        replace({x, y, static_cast<Point>(random_.below(points_))});
      } else {
        switch_at(x, y);
      }
      if (open_.size() != before) stalled = 0;
    }
    return open_.empty();
  }

  [[nodiscard]] BlockList blocks() const {
    BlockList all(3);
    for (Point x = 0, end = static_cast<Point>(points_); x < end; ++x) {
      for (Point y = x + 1; y < end; ++y) {
        if (table_.covered(x, y) && table_.third(x, y) > y) all.push_back({x, y, table_.third(x, y)});
      }
    }
    return all;
  }

 private:
  static constexpr std::uint32_t no_item = symmetry::PairOrbits::none;

  /// Unless the climb can move the pair's block, no_item.
  [[nodiscard]] std::uint32_t item_of(int x, int y) const {
    const std::uint32_t item = x == y ? no_item : pairs_.of(x, y);
    return item == no_item || settled_[item] != 0 ? no_item : item;
  }
  [[nodiscard]] std::array<std::uint32_t, 3> items_of(const Block& block) const {
    return {item_of(block[0], block[1]), item_of(block[0], block[2]), item_of(block[1], block[2])};
  }
  [[nodiscard]] bool has_three_items(const Block& block) const {
    const auto [i, j, k] = items_of(block);
    return std::max({i, j, k}) != no_item && i != j && i != k && j != k;
  }

  bool add(const Block& block) {
    if (!table_.add_orbit(block)) return false;
    for (const std::uint32_t item : items_of(block)) {
      if (places_[item] == no_item) continue;
      places_[open_[places_[item]] = open_.back()] = places_[item];
      places_[item] = no_item;
      open_.pop_back();
    }
    return true;
  }

  void remove(const Block& block) {
    table_.remove_orbit(block);
    for (const std::uint32_t item : items_of(block)) {
      places_[item] = static_cast<std::uint32_t>(open_.size());
      open_.push_back(item);
    }
  }

  /// Gives the item a block for good: any, or one whose pairs are all in that item.
  bool settle(std::uint32_t item, bool alone) {
    const auto [x, y] = pairs_.orbits()[item].first;
    work_ += 10 * points_;
    for (int left = points_, z = static_cast<int>(random_.below(points_)); left > 0;
         --left, z = (z + 1) % points_) {
      const Block block{x, y, static_cast<Point>(z)};
      const auto items = items_of(block);
      if (std::ranges::max(items) == no_item || (alone && std::ranges::count(items, item) < 3) || !add(block))
        continue;
      for (const std::uint32_t taken : items) settled_[taken] = 1;
      return true;
    }
    return false;
  }

  bool settle_short_orbits() {
    std::vector<std::uint32_t> order = open_;
    random_.shuffle(order);
    std::size_t longest = 0;
    for (const auto& orbit : pairs_.orbits()) longest = std::max(longest, orbit.size);
    for (const std::uint32_t item : order) {
      control_.throw_if_stopped();
      if (settled_[item] == 0 && pairs_.orbits()[item].size < longest && !settle(item, false)) return false;
    }
    // A block that the group turns covers one item, and those must leave a multiple of three.
    std::size_t wanted = open_.size() % 3;
    while (random_.below(4) == 0) wanted += 3;
    for (const std::uint32_t item : order) {
      control_.throw_if_stopped();
      if (wanted > 0 && settled_[item] == 0 && settle(item, true)) --wanted;
    }
    return open_.size() % 3 == 0;
  }

  /// Each item needs some block, and the blocks through a fixed point take its items two at a time.
  bool looks_solvable() {
    std::vector<int> ends(points_);
    for (const std::uint32_t item : open_) {
      const auto [x, y] = pairs_.orbits()[item].first;
      Point z = 0;
      while (z < points_ && !has_three_items({x, y, z})) ++z;
      work_ += 10 * z;
      if (z == points_) return false;
      ++ends[x];
      ++ends[y];
    }
    for (int x = 0; x < points_; ++x) {
      const auto fixes = [&](const Permutation& map) { return map[x] == x; };
      if (ends[x] % 2 != 0 && std::ranges::all_of(question_.automorphisms, fixes)) return false;
    }
    return true;
  }

  /// Puts the block, whose first pair is open, in the place of those on its other pairs, if it can.
  bool replace(const Block& block) {
    work_ += 20;
    // Moving whole orbits costs far more than this test, which errs only where a loser is to blame.
    if (!has_three_items(block) || table_.closes(block)) return false;
    std::array<Block, 2> losers{};
    std::size_t count = 0;
    for (const Point end : {block[0], block[1]}) {
      if (table_.covered(end, block[2]))
        remove(losers[count++] = {end, block[2], table_.third(end, block[2])});
    }
    if (add(block)) return true;
    while (count > 0) add(losers[--count]);
    return false;
  }

  /// Takes an open triangle on the pair if it can, and otherwise tries one switch.
  void switch_at(Point x, Point y) {
    thirds_.clear();
    for (Point z = 0, end = static_cast<Point>(points_); z < end; ++z) {
      if (!table_.covered(x, z) && item_of(x, z) != no_item && item_of(y, z) != no_item) thirds_.push_back(z);
    }
    work_ += 50 + points_ + 20 * thirds_.size();
    random_.shuffle(thirds_);
    for (const Point z : thirds_) {
      if (!table_.covered(y, z) && replace({x, y, z})) return;
    }
    if (!thirds_.empty()) replace({x, y, thirds_[0]});
  }

  const Question& question_;
  const Control& control_;
  support::Random& random_;
  int points_;
  triples::Avoider table_;
  symmetry::PairOrbits pairs_;
  /// The items with no block, and where each item is among them.
  std::vector<std::uint32_t> open_;
  std::vector<std::uint32_t> places_;
  std::vector<std::uint8_t> settled_;
  std::vector<Point> thirds_;
  std::uint64_t work_;
};

}  // namespace

std::optional<BlockList> climb_orbits(const Question& question, const Demand& demand, support::Random& random,
                                      std::uint64_t budget, std::uint64_t& work, const Control& control) {
  std::optional<triples::Avoider> table = triples::Avoider::of(question);
  if (!table) return std::nullopt;
  OrbitClimber climber(question, demand, std::move(*table), random, control);
  const bool solved = climber.climb(budget);
  work += climber.work();
  return solved ? std::optional(climber.blocks()) : std::nullopt;
}

}  // namespace trigon::finding
