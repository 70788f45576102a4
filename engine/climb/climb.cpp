#include "climb/climb.hpp"

#include "climb/opening.hpp"
#include "support/cpu.hpp"

namespace trigon {
namespace {

/// The graph of open pairs. The opening leaves it sparse, so short lists serve best.
class Leave {
 public:
  explicit Leave(int points) : partners_(points), live_at_(points) { live_.reserve(points); }

  [[nodiscard]] bool empty() const { return live_.empty(); }
  [[nodiscard]] Point random_live_point(Random& random) const {
    return live_[random.below(static_cast<std::uint32_t>(live_.size()))];
  }
  [[nodiscard]] std::span<Point> partners(Point x) { return partners_[x]; }

  void add_arc(Point x, Point y) {
    if (partners_[x].empty()) {
      live_at_[x] = static_cast<Point>(live_.size());
      live_.push_back(x);
      partners_[x].reserve(12);
    }
    partners_[x].push_back(y);
  }

  /// Removes the partners of x at two positions.
  void remove_arcs(Point x, std::size_t first, std::size_t second) {
    std::vector<Point>& list = partners_[x];
    for (const std::size_t position : {std::max(first, second), std::min(first, second)}) {
      list[position] = list.back();
      list.pop_back();
    }
    if (!list.empty()) return;
    live_[live_at_[x]] = live_.back();
    live_at_[live_.back()] = live_at_[x];
    live_.pop_back();
  }

  void remove_triangle(Point x, Point y, Point z) {
    remove_arcs(x, position(x, y), position(x, z));
    remove_arcs(y, position(y, x), position(y, z));
    remove_arcs(z, position(z, x), position(z, y));
  }

  [[nodiscard]] std::size_t position(Point x, Point partner) const {
    std::size_t index = 0;
    while (partners_[x][index] != partner) ++index;
    return index;
  }

 private:
  std::vector<std::vector<Point>> partners_;
  std::vector<Point> live_;
  std::vector<Point> live_at_;
};

/// Stinson's switches, weighted by the profile, with a look ahead for triangles.
class Climber {
 public:
  Climber(const Profile& profile, PairTable& table, Random& random,
          std::span<const std::array<Point, 2>> open)
      : profile_(profile),
        table_(table),
        random_(random),
        points_(static_cast<int>(profile.class_of.size())),
        leave_(points_),
        seen_at_(points_, 0) {
    for (const auto [x, y] : open) {
      leave_.add_arc(x, y);
      leave_.add_arc(y, x);
    }
  }

  [[nodiscard]] bool finished() const { return leave_.empty(); }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

  void step() {
    ++steps_;
    const Point x = leave_.random_live_point(random_);
    if (steps_ - last_gain_ > std::uint64_t{20} * points_) {
      remove_block_at(x);
      return;
    }
    const std::span<const Point> partners = leave_.partners(x);
    const auto degree = static_cast<std::uint32_t>(partners.size());
    const std::uint32_t first = random_.below(degree);
    std::uint32_t second = random_.below(degree - 1);
    second += static_cast<std::uint32_t>(second >= first);
    const Point y = partners[first];
    const Point z = partners[second];
    const Point w = table_(y, z);
    const float chance = profile_.chance_of(x, y, z);
    if (w == PairTable::barred || chance == 0) return;
    if (w == PairTable::open) {
      place(x, y, z);
      return;
    }
    const float old_chance = profile_.chance_of(w, y, z);
    if (chance < old_chance && random_.unit() * old_chance >= chance) return;
    leave_.remove_arcs(x, first, second);
    switch_block(x, y, z, w);
  }

 private:
  void place(Point x, Point y, Point z) {
    leave_.remove_triangle(x, y, z);
    table_.cover(x, y, z);
    last_gain_ = steps_;
  }

  /// The block x, y, z takes the place of w, y, z. That opens wy and wz, and any open triangle through either
  /// is placed at once, where the plain climb would have to hit on it by chance.
  void switch_block(Point x, Point y, Point z, Point w) {
    table_.cover(x, y, z);
    for (const Point partner : leave_.partners(w)) seen_at_[partner] = steps_;
    std::array<Point, 2> closing = {PairTable::open, PairTable::open};
    for (int side = 0; side < 2; ++side) {
      const Point end = side == 0 ? y : z;
      for (Point& partner : leave_.partners(end)) {
        if (seen_at_[partner] == steps_ && partner != x && profile_.chance_of(w, end, partner) > 0)
          closing[side] = partner;
        partner = partner == x ? w : partner;
      }
      table_(w, end) = PairTable::open;
      leave_.add_arc(w, end);
    }
    if (closing[0] != PairTable::open) place(w, y, closing[0]);
    if (closing[1] != PairTable::open && closing[1] != closing[0]) place(w, z, closing[1]);
  }

  /// Some leaves cannot be switched into a triangle, or only very rarely. One more open triangle frees them.
  void remove_block_at(Point x) {
    const auto y = static_cast<Point>(random_.below(points_));
    if (y == x || table_(x, y) >= PairTable::open) return;
    const Block block = {x, y, table_(x, y)};
    for (const Point from : block) {
      for (const Point to : block) {
        if (from != to) leave_.add_arc(from, to);
      }
    }
    table_(x, y) = table_(x, block[2]) = table_(y, block[2]) = PairTable::open;
    last_gain_ = steps_;
  }

  const Profile& profile_;
  PairTable& table_;
  Random random_;
  int points_;
  Leave leave_;
  std::vector<std::uint64_t> seen_at_;
  std::uint64_t steps_ = 0;
  std::uint64_t last_gain_ = 0;
};

TRIGON_KERNEL void climb_until(Climber& climber, std::uint64_t steps) {
  while (!climber.finished() && climber.steps() < steps) climber.step();
}

}  // namespace

std::optional<std::vector<Block>> climb(const Design& partial, const Profile& profile, std::uint64_t seed,
                                        std::uint64_t max_steps, const Control& control) {
  constexpr std::uint64_t steps_between_checks = 1 << 14;
  Random random(seed);
  PairTable table(partial.points());
  auto leave = open_greedily(partial, profile, table, random, control);
  Climber climber(profile, table, random, leave);
  while (!climber.finished()) {
    if (climber.steps() >= max_steps) return std::nullopt;
    control.throw_if_stopped();
    climb_until(climber, std::min(max_steps, climber.steps() + steps_between_checks));
  }
  return table.blocks(partial.type().cross_pairs() / 3 - partial.blocks.size());
}

}  // namespace trigon
