#include "triples/climb/climb.hpp"

#include "support/cpu.hpp"
#include "triples/climb/guards.hpp"
#include "triples/climb/open_graph.hpp"
#include "triples/climb/opening.hpp"

namespace trigon::triples {
namespace {

/// Stinson's switches, weighted by the profile, with a look ahead for triangles.
class Climber {
 public:
  Climber(const Profile& profile, PairTable& table, support::Random& random,
          std::span<const std::array<Point, 2>> open)
      : profile_(profile),
        table_(table),
        random_(random),
        points_(static_cast<int>(profile.class_of.size())),
        patience_(static_cast<std::uint64_t>(points_) * std::clamp(points_ / 16, 4, 20)),
        leave_(points_),
        guards_(profile),
        seen_at_(points_, 0) {
    for (const auto [x, y] : open) {
      leave_.add_arc(x, y);
      leave_.add_arc(y, x);
    }
  }

  [[nodiscard]] bool finished() const { return leave_.empty(); }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

  void climb_until(std::uint64_t steps) {
    // Where the table is too large for the cache, moves are drawn some steps early and their cells fetched.
    constexpr int points_in_cache = 700;
    while (!finished() && steps_ < steps) {
      Move move{leave_.random_live_point(random_), random_.next()};
      if (points_ > points_in_cache && leave_.live_points() > 2 * coming_.size()) {
        const std::span<const Point> partners = leave_.partners(move.point);
        const auto [first, second] = move.positions(partners.size());
        __builtin_prefetch(&table_(partners[first], partners[second]));
        std::swap(move, coming_[steps_ % coming_.size()]);
      }
      step(move);
    }
  }

  /// After a stall, looks for a reason in the pattern counts, and removes the blocks that are to blame.
  void review_stalls(const Control& control) {
    if (!std::exchange(stalled_, false) || finished()) return;
    guards_.learn(leave_, control);
    for (std::uint64_t tries = 100 * patience_; tries > 0 && guards_.broken(); --tries) {
      const auto block = random_block_at(static_cast<Point>(random_.below(points_)));
      if (block && guards_.mended_by_removing(*block)) remove(*block);
    }
  }

 private:
  /// A point, and the random bits that choose two of its partners.
  struct Move {
    Point point = 0;
    std::uint64_t bits = 0;

    [[nodiscard]] std::array<std::size_t, 2> positions(std::size_t degree) const {
      const std::size_t first = (bits >> 32) * degree >> 32;
      const std::size_t second = (bits & 0xffffffff) * (degree - 1) >> 32;
      return {first, second + static_cast<std::size_t>(second >= first)};
    }
  };

  void step(const Move& move) {
    ++steps_;
    const Point x = move.point;
    const std::span<const Point> partners = leave_.partners(x);
    if (partners.empty()) return;
    if (steps_ - last_change_ > patience_) {
      // Some leaves cannot be switched into a triangle, or only very rarely. One more open triangle frees
      // them.
      stalled_ = true;
      if (const auto block = random_block_at(x)) remove(*block);
      return;
    }
    const auto [first, second] = move.positions(partners.size());
    const Point y = partners[first];
    const Point z = partners[second];
    const Point w = table_(y, z);
    if (w == PairTable::barred) return;
    if (w == PairTable::open) {
      try_to_place(x, y, z);
      return;
    }
    if (profile_.class_of[x] != profile_.class_of[w] && !change_pattern({w, y, z}, {x, y, z})) return;
    leave_.remove_arcs(x, first, second);
    switch_block(x, y, z, w);
  }

  /// The Metropolis rule, which keeps the pattern counts near the profile's.
  bool change_pattern(const Block& old_block, const Block& block) {
    const float old_chance = profile_.chance_of(old_block[0], old_block[1], old_block[2]);
    const float chance = profile_.chance_of(block[0], block[1], block[2]);
    if (random_.unit() * old_chance >= chance || !guards_.allow_replacing(old_block, block)) return false;
    guards_.note_removed(old_block);
    guards_.note_placed(block);
    return true;
  }

  /// For a triangle of open pairs.
  bool try_to_place(Point x, Point y, Point z) {
    if (profile_.chance_of(x, y, z) == 0 || !guards_.allow_placing({x, y, z})) return false;
    leave_.remove_triangle(x, y, z);
    table_.cover(x, y, z);
    guards_.note_placed({x, y, z});
    last_change_ = steps_;
    return true;
  }

  /// The block x, y, z takes the place of w, y, z. That opens wy and wz, and any open triangle through either
  /// is placed at once, where the plain climb would have to hit on it by chance.
  void switch_block(Point x, Point y, Point z, Point w) {
    table_.cover(x, y, z);
    for (const Point partner : leave_.partners(w)) seen_at_[partner] = steps_;
    seen_at_[x] = 0;
    const Point with_y = move_arc(y, x, w);
    const Point with_z = move_arc(z, x, w);
    const bool placed = with_y != PairTable::open && try_to_place(w, y, with_y);
    if (with_z != PairTable::open && !(placed && with_z == with_y)) try_to_place(w, z, with_z);
  }

  /// Opens the pair of `end` and w in place of that of `end` and x. Returns a partner of both, or `open`.
  Point move_arc(Point end, Point x, Point w) {
    Point common = PairTable::open;
    for (Point& partner : leave_.partners(end)) {
      common = seen_at_[partner] == steps_ ? partner : common;
      partner = partner == x ? w : partner;
    }
    table_(w, end) = PairTable::open;
    leave_.add_arc(w, end);
    return common;
  }

  /// One try, which misses if its pair has no block that the climb may remove.
  std::optional<Block> random_block_at(Point x) {
    const auto y = static_cast<Point>(random_.below(points_));
    if (y == x || table_(x, y) >= PairTable::open) return std::nullopt;
    return Block{x, y, table_(x, y)};
  }

  void remove(const Block& block) {
    for (const Point from : block) {
      for (const Point to : block) {
        if (from == to) continue;
        leave_.add_arc(from, to);
        table_(from, to) = PairTable::open;
      }
    }
    guards_.note_removed(block);
    last_change_ = steps_;
  }

  const Profile& profile_;
  PairTable& table_;
  support::Random random_;
  int points_;
  /// The steps without a gain that make a stall. A gain takes about v steps near the end.
  std::uint64_t patience_;
  OpenGraph leave_;
  Guards guards_;
  std::vector<std::uint64_t> seen_at_;
  std::array<Move, 4> coming_{};
  std::uint64_t steps_ = 0;
  std::uint64_t last_change_ = 0;
  bool stalled_ = false;
};

}  // namespace

std::optional<std::vector<Block>> climb(const Design& partial, const Profile& profile, std::uint64_t seed,
                                        std::uint64_t max_steps, const Control& control) {
  constexpr std::uint64_t steps_between_checks = 1 << 14;
  support::Random random(seed);
  PairTable table(partial.points());
  Climber climber(profile, table, random, open_greedily(partial, profile, table, random, control));
  while (!climber.finished()) {
    if (climber.steps() >= max_steps) return std::nullopt;
    control.throw_if_stopped();
    climber.review_stalls(control);
    support::with_best_instructions(
        [&] { climber.climb_until(std::min(max_steps, climber.steps() + steps_between_checks)); });
  }
  return table.blocks(partial.type().cross_pairs() / 3 - partial.blocks.size());
}

}  // namespace trigon::triples
