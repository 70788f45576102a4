#include "search/find/groups/orbit_problem.hpp"

#include <algorithm>
#include <numeric>

#include "cover/bit_tree.hpp"
#include "cover/code_set.hpp"
#include "symmetry/group/block_orbits.hpp"
#include "symmetry/group/pair_orbits.hpp"

namespace trigon::finding {
namespace {

class OrbitLister {
 public:
  OrbitLister(const Question& question, const Demand& demand, const Action& action,
              std::uint32_t most_options, support::Random& random, const Control& control)
      : question_(question),
        action_(action),
        random_(random),
        control_(control),
        points_(demand.points()),
        size_(question.block_size),
        pairs_(
            demand.points(), action.generators, [&](int x, int y) { return demand.usable(x, y); }, control),
        items_(static_cast<std::uint32_t>(pairs_.orbits().size())),
        item_of_(points_ * points_, items_),
        leaders_(symmetry::point_orbits(action.generators, demand.points())),
        orbit_size_(points_, 0),
        next_in_cell_(points_),
        candidates_(size_ + 1),
        made_{{}, BlockList(question.block_size)},
        placed_(question.block_size),
        most_options_(most_options),
        work_(20 * points_ * points_),
        most_work_(work_ + std::uint64_t{2048} * most_options) {
    for (const Point leader : leaders_) ++orbit_size_[leader];
    for (Point x = 0; x < end_; ++x) {
      for (Point y = 0; y < x; ++y)
        item_of_[x * points_ + y] = item_of_[y * points_ + x] = std::min(pairs_.of(x, y), items_);
    }
    for (const auto& [first, size] : pairs_.orbits())
      room_.push_back(demand.lack(first[0], first[1]) * static_cast<int>(size));
    room_.push_back(0);
  }

  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// Takes `edges` pairs out of the demand, or for a covering adds them, in whole orbits and so that k - 1
  /// divides each degree. False if a few random tries do not do it.
  bool draw_remainder(const Demand& demand, std::int64_t edges) {
    const int sign = question_.role == Role::covering ? 1 : -1;
    const int step = question_.block_size - 1;
    std::vector<std::uint32_t> order(items_);
    std::iota(order.begin(), order.end(), 0);
    std::vector<int> least(points_);
    for (int x = 0; x < demand.points(); ++x)
      least[x] = static_cast<int>((step - sign * demand.degree(x) % step) % step);
    for (int tries = 0; tries < 8; ++tries) {
      std::vector<int> room = room_;
      // For each orbit of points, what its degree still needs, and then what all the edges have to spare.
      std::vector<int> needs = least;
      std::int64_t spare = 2 * edges - std::accumulate(least.begin(), least.end(), std::int64_t{0});
      // Short orbits of pairs are few, and the hardest for blocks to cover exactly.
      const bool short_first = random_.below(2) == 0;

      std::int64_t left = edges;
      for (int pass = 0; pass < 2 * step && left > 0; ++pass) {
        random_.shuffle(order);
        if (short_first)
          std::stable_partition(order.begin(), order.end(),
                                [&](std::uint32_t item) { return size_of(item) < action_.order; });
        for (const std::uint32_t item : order) {
          if (room[item] + sign < 0 || !take_ends(item, needs, spare)) continue;
          room[item] += sign * size_of(item);
          left -= size_of(item);
        }
        work_ += 40 * items_;
      }
      if (left != 0) continue;
      room_ = std::move(room);
      return true;
    }
    return false;
  }

  std::optional<OrbitProblem> list() {
    for (const Action::Stabiliser& stabiliser : action_.stabilisers) list_short(stabiliser);
    made_.short_options = made_.problem.option_count();
    length_ = action_.order;
    std::ranges::fill(next_in_cell_, end_of_cell);
    if (!place_until_few()) return std::nullopt;
    // Items at points with short orbits come first, since they are the likeliest to have no option.
    std::vector<std::uint32_t> order(items_);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::uint32_t item) {
      const auto [x, y] = pairs_.orbits()[item].first;
      return size_of(item) + orbit_size_[leaders_[x]] + orbit_size_[leaders_[y]];
    });
    for (std::uint32_t item = 0; item < items_; ++item)
      made_.problem.add_item({room_[item] / size_of(item), room_[item] / size_of(item)});
    for (const std::uint32_t item : order) {
      codes_ = {};
      list_full(item);
      if (spent() || (room_[item] > 0 && !served_[item])) return std::nullopt;
      room_[item] = 0;
    }
    if (!cover::BitRows::suits(made_.problem)) return std::nullopt;
    made_.bases.append(placed_);
    made_.lengths.resize(made_.bases.size(), action_.order);
    return std::move(made_);
  }

 private:
  static constexpr Point end_of_cell = 0xffff;

  [[nodiscard]] int size_of(std::uint32_t item) const { return static_cast<int>(pairs_.orbits()[item].size); }
  [[nodiscard]] bool spent() const { return work_ > most_work_; }
  [[nodiscard]] bool has_room(Point x, Point y) const { return room_[item_of_[x * points_ + y]] >= length_; }

  /// Counts one more copy of an orbit of pairs against the degrees, unless that needs more than is spare.
  bool take_ends(std::uint32_t item, std::vector<int>& needs, std::int64_t& spare) const {
    const int step = question_.block_size - 1;
    const auto [x, y] = pairs_.orbits()[item].first;
    const std::array<int, 2> before{needs[leaders_[x]], needs[leaders_[y]]};
    std::int64_t cost = 0;
    for (const Point leader : {leaders_[x], leaders_[y]}) {
      const int count = orbit_size_[leader];
      // Where both ends lie in one orbit, the first stands for both.
      needs[leader] -= (leaders_[x] == leaders_[y] ? 2 : 1) * size_of(item) / count;
      for (; needs[leader] < 0; needs[leader] += step) cost += std::int64_t{step} * count;
      if (leaders_[x] == leaders_[y]) break;
    }
    if (cost <= spare) {
      spare -= cost;
      return true;
    }
    needs[leaders_[x]] = before[0];
    needs[leaders_[y]] = before[1];
    return false;
  }

  /// A block with a stabiliser is a union of its orbits, which are the cells here.
  void list_short(const Action::Stabiliser& stabiliser) {
    length_ = action_.order / stabiliser.order;
    std::ranges::fill(next_in_cell_, end_of_cell);
    std::vector<std::size_t> sizes(points_, 0);
    for (Point x = 0; x < end_; ++x) {
      const Point leader = stabiliser.leaders[x];
      ++sizes[leader];
      if (leader != x) next_in_cell_[x] = std::exchange(next_in_cell_[leader], x);
    }
    candidates_[0].clear();
    for (Point x = 0; x < end_; ++x) {
      if (sizes[x] > 0 && sizes[x] <= size_) candidates_[0].push_back(x);
    }
    extend();
  }

  void list_full(std::uint32_t item) {
    const auto [x, y] = pairs_.orbits()[item].first;
    if (!has_room(x, y)) return;
    push(x);
    push(y);
    candidates_[2].clear();
    for (Point z = 0; z < end_; ++z) {
      if (has_room(x, z) && has_room(y, z)) candidates_[2].push_back(z);
    }
    if (placing_) random_.shuffle(candidates_[2]);
    extend();
    pop_to(0);
  }

  /// False if the block's orbit now covers some pair too often.
  bool push(Point z) {
    const std::uint32_t* row = &item_of_[z * points_];
    int least = 0;
    for (const Point x : block_) least = std::min(least, room_[row[x]] -= length_);
    block_.push_back(z);
    return least == 0;
  }

  void pop_to(std::size_t size) {
    while (block_.size() > size) {
      const std::uint32_t* row = &item_of_[block_.back() * points_];
      block_.pop_back();
      for (const Point x : block_) room_[row[x]] += length_;
    }
  }

  void extend() {
    const std::size_t size = block_.size();
    if (size == size_) return offer();
    const std::vector<Point>& cells = candidates_[size];
    if ((work_ += 12 * cells.size() + 20) > checked_) {
      control_.throw_if_stopped();
      checked_ = work_ + (1 << 20);
    }
    for (std::size_t i = 0; i < cells.size() && !spent() && chosen_.empty(); ++i) {
      bool fits = true;
      for (Point z = cells[i]; fits && z != end_of_cell; z = next_in_cell_[z])
        fits = block_.size() < size_ && push(z);
      if (fits) {
        std::vector<Point>& next = candidates_[block_.size()];
        next.clear();
        for (std::size_t j = i + 1; block_.size() < size_ && j < cells.size(); ++j) {
          if (has_room(cells[i], cells[j])) next.push_back(cells[j]);
        }
        extend();
      }
      pop_to(size);
    }
  }

  void offer() {
    if (placing_) {
      chosen_ = block_;
      return;
    }
    entries_.clear();
    std::uint64_t code = support::derive_seed(length_, items_);
    for (std::size_t i = 1; i < size_; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const std::uint32_t item = item_of_[block_[i] * points_ + block_[j]];
        code += support::derive_seed(0, item);
        const auto entry = std::ranges::find(entries_, item, &cover::Problem::Entry::item);
        (entry == entries_.end() ? entries_.emplace_back(cover::Problem::Entry{item, 0}) : *entry).amount +=
            length_;
      }
    }
    work_ += 12 * size_ * size_;
    if (!codes_.insert(code)) return;
    int divisor = 0;
    for (auto& [item, amount] : entries_) {
      amount /= size_of(item);
      if (divisor != 1) divisor = std::gcd(divisor, amount);
    }
    // A block with a larger stabiliser than was meant comes several times, and so do all its pairs.
    if (question_.simple && divisor > 1) {
      std::vector<Point> sorted = block_;
      std::ranges::sort(sorted);
      work_ += 200 * length_;
      if (static_cast<int>(symmetry::orbit_of_block(sorted, action_.generators).size()) < length_) return;
    }
    for (const auto& entry : entries_) served_[entry.item] = true;
    made_.problem.add_option(entries_, !question_.simple);
    made_.bases.push_back(block_);
    made_.lengths.push_back(length_);
  }

  /// About how many full orbits fit, if the open pairs were spread at random.
  [[nodiscard]] double likely_options() const {
    double pairs = 0;
    double units = 0;
    for (std::uint32_t item = 0; item < items_; ++item) {
      pairs += room_[item] >= length_ ? size_of(item) : 0;
      units += room_[item] >= length_ ? static_cast<double>(room_[item]) / length_ : 0;
    }
    const double density = 2 * pairs / static_cast<double>(points_ * (points_ - 1));
    double options = 1.0 / length_;
    for (std::size_t i = 0, used = 0; i < size_ && options > 0; ++i) {
      options *= static_cast<double>(points_ - i) / static_cast<double>(i + 1);
      for (std::size_t j = 0; j < i; ++j)
        options *= density * std::max(0.0, 1 - static_cast<double>(used++) / (units + 1));
    }
    return options;
  }

  /// Places full orbits at random until the rest can be listed. Some short orbits are kept possible, since a
  /// design may need one.
  bool place_until_few() {
    if (likely_options() <= most_options_) return true;
    std::vector<int> kept(items_, 0);
    for (std::uint32_t draws = std::min(made_.short_options, 3U); draws > 0; --draws) {
      const std::uint32_t option = made_.short_options <= 3 ? draws - 1 : random_.below(made_.short_options);
      for (const auto& [item, amount] : made_.problem.option(option))
        kept[item] = std::max(kept[item], amount * size_of(item));
    }
    std::ranges::transform(kept, room_, room_.begin(), [](int part, int room) { return room - part; });
    placing_ = true;
    for (std::uint32_t tries = 0; likely_options() > most_options_; ++tries) {
      if (tries > 4 * items_ + 8 * placed_.size() || spent()) return false;
      list_full(random_.below(items_));
      if (chosen_.empty()) continue;
      placed_.push_back(chosen_);
      for (const Point z : std::exchange(chosen_, {})) push(z);
      block_.clear();
    }
    placing_ = false;
    std::ranges::transform(kept, room_, room_.begin(), std::plus{});
    return true;
  }

  const Question& question_;
  const Action& action_;
  support::Random& random_;
  const Control& control_;
  std::size_t points_;
  Point end_ = static_cast<Point>(points_);
  std::size_t size_;
  symmetry::PairOrbits pairs_;
  std::uint32_t items_;
  /// By ordered pair. A pair that no block may hold has the item `items_`, which has no room.
  std::vector<std::uint32_t> item_of_;
  std::vector<Point> leaders_;
  std::vector<int> orbit_size_;
  /// For each item, what all its pairs together lack. Each pair of a block takes the length of its orbit.
  std::vector<int> room_;
  std::vector<bool> served_ = std::vector<bool>(items_, false);
  int length_ = 0;
  std::vector<Point> next_in_cell_;
  /// By the size of the block so far, the first points of the cells that could come next.
  std::vector<std::vector<Point>> candidates_;
  std::vector<Point> block_;
  std::vector<cover::Problem::Entry> entries_;
  cover::CodeSet codes_;
  OrbitProblem made_;
  bool placing_ = false;
  std::vector<Point> chosen_;
  BlockList placed_;
  std::uint32_t most_options_;
  std::uint64_t work_;
  std::uint64_t most_work_;
  std::uint64_t checked_ = 0;
};

}  // namespace

std::optional<OrbitProblem> OrbitProblem::make(const Question& question, const Demand& demand,
                                               const Action& action, Aim aim, support::Random& random,
                                               std::uint64_t& work, const Control& control) {
  OrbitLister lister(question, demand, action, aim.options, random, control);
  const std::int64_t edges = std::abs(aim.blocks * question.pairs_in_block() - demand.pairs());
  std::optional<OrbitProblem> made;
  if (edges == 0 || lister.draw_remainder(demand, edges)) made = lister.list();
  work += lister.work();
  return made;
}

BlockList OrbitProblem::develop(std::vector<std::uint32_t> options, const Action& action) const {
  for (std::uint32_t placed = problem.option_count(); placed < bases.size(); ++placed)
    options.push_back(placed);
  BlockList blocks(bases.block_size());
  for (const std::uint32_t option : options) {
    std::vector<Point> base(bases[option].begin(), bases[option].end());
    std::ranges::sort(base);
    const BlockList orbit = symmetry::orbit_of_block(base, action.generators);
    for (std::size_t copies = lengths[option] / orbit.size(); copies > 0; --copies) blocks.append(orbit);
  }
  return blocks;
}

}  // namespace trigon::finding
