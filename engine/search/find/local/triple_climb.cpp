#include "search/find/local/triple_climb.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "support/cpu.hpp"
#include "support/random.hpp"
#include "triples/avoid/avoider.hpp"
#include "triples/climb/guards.hpp"

namespace trigon::finding {
namespace {

/// A packing by triples: the third points of each pair, and the graph of the pairs that have room for more.
class TriplePacking {
 public:
  explicit TriplePacking(const Demand& demand)
      : open_(demand.points(), demand.points()), partners_(demand.points(), 0), live_at_(demand.points()) {
    std::uint32_t slots = 0;
    cells_.reserve(static_cast<std::size_t>(demand.points()) * demand.points() / 2);
    for (int x = 0; x < demand.points(); ++x) {
      for (int y = 0; y < x; ++y) {
        cells_.push_back({slots, 0, static_cast<std::uint16_t>(demand.lack(x, y))});
        slots += cells_.back().room;
        if (cells_.back().room > 0) flip(x, y, 1);
      }
    }
    thirds_.resize(slots);
  }

  [[nodiscard]] std::int64_t size() const { return size_; }
  [[nodiscard]] const support::BitMatrix& open() const { return open_; }
  /// How many other points make an open pair with x.
  [[nodiscard]] int partners(int x) const { return partners_[x]; }
  /// The points with two partners or more.
  [[nodiscard]] std::span<const Point> live() const { return live_; }
  [[nodiscard]] std::span<const Point> thirds(int x, int y) const {
    const Cell& cell = cells_[index(x, y)];
    return {thirds_.data() + cell.first, cell.used};
  }

  void add(int x, int y, int z) {
    for (const auto& [a, b, c] : {std::array{x, y, z}, std::array{x, z, y}, std::array{y, z, x}}) {
      Cell& cell = cells_[index(a, b)];
      thirds_[cell.first + cell.used] = static_cast<Point>(c);
      if (++cell.used == cell.room) flip(a, b, -1);
    }
    ++size_;
  }

  void remove(int x, int y, int z) {
    for (const auto& [a, b, c] : {std::array{x, y, z}, std::array{x, z, y}, std::array{y, z, x}}) {
      Cell& cell = cells_[index(a, b)];
      if (cell.used-- == cell.room) flip(a, b, 1);
      Point* slot = &thirds_[cell.first];
      while (*slot != c) ++slot;
      *slot = thirds_[cell.first + cell.used];
    }
    --size_;
  }

  [[nodiscard]] BlockList blocks() const {
    std::vector<Point> points;
    points.reserve(3 * size_);
    for (Point z = 0, end = static_cast<Point>(partners_.size()); z < end; ++z) {
      for (Point y = 0; y < z; ++y) {
        for (const Point x : thirds(y, z)) {
          if (x < y) points.insert(points.end(), {x, y, z});
        }
      }
    }
    return BlockList(3, std::move(points));
  }

 private:
  struct Cell {
    std::uint32_t first;
    std::uint16_t used;
    std::uint16_t room;
  };

  static std::size_t index(std::size_t x, std::size_t y) {
    return std::max(x, y) * (std::max(x, y) - 1) / 2 + std::min(x, y);
  }

  void flip(int x, int y, int change) {
    open_.flip(x, y);
    open_.flip(y, x);
    for (const int point : {x, y}) {
      partners_[point] += change;
      if (change > 0 && partners_[point] == 2) {
        live_at_[point] = static_cast<Point>(live_.size());
        live_.push_back(static_cast<Point>(point));
      } else if (change < 0 && partners_[point] == 1) {
        live_[live_at_[point]] = live_.back();
        live_at_[live_.back()] = live_at_[point];
        live_.pop_back();
      }
    }
  }

  std::vector<Cell> cells_;
  std::vector<Point> thirds_;
  support::BitMatrix open_;
  std::vector<int> partners_;
  std::vector<Point> live_;
  std::vector<Point> live_at_;
  std::int64_t size_ = 0;
};

class MultigraphClimber {
 public:
  MultigraphClimber(const Question& question, const Demand& demand, const triples::Profile* profile,
                    std::int64_t blocks, std::uint64_t seed)
      : demand_(demand),
        profile_(profile),
        simple_(question.simple),
        barred_(simple_ ? question.containing.triples() : std::vector<Block>{}),
        points_(demand.points()),
        wanted_(blocks),
        patience_(static_cast<std::uint64_t>(points_) * 5),
        random_(seed),
        packing_(demand) {
    sort_blocks(barred_);
    if (profile != nullptr) guards_.emplace(*profile);
    if (question.avoid.any()) avoider_ = triples::Avoider::of(question).value();
  }

  [[nodiscard]] const TriplePacking& packing() const { return packing_; }
  [[nodiscard]] bool finished() const { return packing_.size() >= wanted_; }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

  /// The points with the fewest pairs come first, since they are the hardest to serve.
  std::vector<Point> opening_order() {
    std::vector<Point> order(points_);
    std::iota(order.begin(), order.end(), Point{0});
    random_.shuffle(order);
    std::ranges::stable_sort(order, {}, [&](Point x) { return packing_.partners(x); });
    return order;
  }

  /// Matches up the partners of x, as far as open pairs allow.
  void open_at(int x) {
    std::vector<Point> partners;
    for (int word = 0; word < packing_.open().words(); ++word) {
      support::for_each_bit(packing_.open().row(x)[word], word,
                            [&](int y) { partners.push_back(static_cast<Point>(y)); });
    }
    while (!partners.empty()) {
      random_.shuffle(partners);
      std::erase_if(partners, [&](Point y) { return !close_triangle(x, y); });
    }
  }

  /// Unless it `may_lose`, the packing never shrinks.
  void climb_until(std::uint64_t steps, bool may_lose) {
    for (; !finished() && steps_ < steps; ++steps_) {
      const std::span<const Point> live = packing_.live();
      constexpr std::uint64_t tries_per_point = 16;
      if (may_lose &&
          (steps_ - last_gain_ > patience_ || steps_ - last_move_ > tries_per_point * live.size())) {
        force_block();
      } else if (!live.empty()) {
        switch_at(pick(live));
      }
    }
  }

  /// After a stall, looks for a reason in the pattern counts, and removes the blocks that are to blame.
  void review_stalls(const Control& control) {
    if (!std::exchange(stalled_, false) || !guards_ || finished()) return;
    triples::OpenGraph leave(points_);
    for (Point x = 0, end = static_cast<Point>(points_); x < end; ++x) {
      for (int rank = 0; rank < packing_.partners(x); ++rank) {
        const auto y = static_cast<Point>(nth_partner(x, rank));
        for (auto times = std::ssize(packing_.thirds(x, y)); times < demand_.lack(x, y); ++times)
          leave.add_arc(x, y);
      }
    }
    guards_->learn(leave, control);
    for (std::uint64_t tries = 100 * patience_; tries > 0 && guards_->broken(); --tries) {
      const auto x = static_cast<Point>(random_.below(points_));
      const auto y = static_cast<Point>(random_.below(points_));
      if (x == y || packing_.thirds(x, y).empty()) continue;
      if (const Point z = pick(packing_.thirds(x, y)); guards_->mended_by_removing({x, y, z}))
        remove(x, y, z);
    }
  }

 private:
  static constexpr int nobody = -1;

  void add(int x, int y, int z) {
    packing_.add(x, y, z);
    if (avoider_) avoider_->add(make_block(x, y, z));
    if (guards_) guards_->note_placed(make_block(x, y, z));
  }

  void remove(int x, int y, int z) {
    packing_.remove(x, y, z);
    if (avoider_) avoider_->remove(make_block(x, y, z));
    if (guards_) guards_->note_removed(make_block(x, y, z));
  }

  [[nodiscard]] bool may_place(int x, int y, int z) const {
    return allowed(x, y, z) && (!guards_ || guards_->allow_placing(make_block(x, y, z)));
  }

  Point pick(std::span<const Point> points) {
    return points[random_.below(static_cast<std::uint32_t>(points.size()))];
  }

  [[nodiscard]] int nth_partner(int x, int rank) const {
    const std::uint64_t* row = packing_.open().row(x).data();
    int word = 0;
    for (; rank >= std::popcount(row[word]); ++word) rank -= std::popcount(row[word]);
    std::uint64_t bits = row[word];
    for (; rank > 0; --rank) bits &= bits - 1;
    return 64 * word + std::countr_zero(bits);
  }

  /// The first partner of both x and y from a random place on.
  int common_partner(int x, int y) {
    const std::uint64_t* first = packing_.open().row(x).data();
    const std::uint64_t* second = packing_.open().row(y).data();
    const int words = packing_.open().words();
    const auto start = static_cast<int>(random_.below(points_));
    std::uint64_t mask = ~std::uint64_t{0} << start % 64;
    for (int left = words, word = start / 64; left >= 0; --left, word = word + 1 < words ? word + 1 : 0) {
      if (const std::uint64_t both = first[word] & second[word] & mask; both != 0)
        return 64 * word + std::countr_zero(both);
      mask = ~std::uint64_t{0};
    }
    return nobody;
  }

  [[nodiscard]] float chance(int x, int y, int z) const {
    return profile_ != nullptr ? profile_->chance_of(x, y, z) : 1;
  }

  [[nodiscard]] bool allowed(int x, int y, int z) const {
    if (chance(x, y, z) == 0 || (avoider_ && avoider_->closes(make_block(x, y, z)))) return false;
    return !simple_ || (std::ranges::count(packing_.thirds(x, y), z) == 0 &&
                        !std::ranges::binary_search(barred_, make_block(x, y, z)));
  }

  /// The Metropolis rule, which keeps the pattern counts near the profile's.
  bool prefers(int newcomer, int holder, int x, int y) {
    return profile_ == nullptr || random_.unit() * chance(x, y, holder) < chance(x, y, newcomer);
  }

  /// Places a block on the pair, if it is in a triangle of open pairs.
  bool close_triangle(int x, int y) {
    if (!packing_.open().test(x, y) || finished()) return false;
    int z = common_partner(x, y);
    if (z == nobody) return false;
    constexpr int further_draws = 8;
    for (int draw = 0; draw < further_draws && (profile_ != nullptr || !allowed(x, y, z)); ++draw) {
      if (const int other = common_partner(x, y); !allowed(x, y, z) || prefers(other, z, x, y)) z = other;
    }
    if (!may_place(x, y, z)) return false;
    add(x, y, z);
    last_gain_ = last_move_ = steps_;
    return true;
  }

  /// Stinson's switch: two open pairs at x take over the third from a block. A triangle that this opens is
  /// placed at once.
  void switch_at(int x) {
    const auto first = static_cast<int>(random_.below(packing_.partners(x)));
    const auto second = static_cast<int>(random_.below(packing_.partners(x) - 1));
    const int y = nth_partner(x, first);
    const int z = nth_partner(x, second + static_cast<int>(second >= first));
    if (demand_.lack(y, z) == 0 || !allowed(x, y, z)) return;
    if (packing_.open().test(y, z)) {
      if (!may_place(x, y, z)) return;
      add(x, y, z);
      last_gain_ = last_move_ = steps_;
      return;
    }
    const int w = pick(packing_.thirds(y, z));
    if (w == x || !prefers(x, w, y, z)) return;
    if (guards_ && !guards_->allow_replacing(make_block(w, y, z), make_block(x, y, z))) return;
    remove(w, y, z);
    add(x, y, z);
    last_move_ = steps_;
    close_triangle(w, y);
    close_triangle(w, z);
  }

  /// Puts an open pair in a block at the cost of up to two others, which frees a leave that has no way on.
  void force_block() {
    const int x = packing_.live().empty() ? static_cast<int>(random_.below(points_)) : pick(packing_.live());
    if (packing_.partners(x) == 0) return;
    const int y = nth_partner(x, static_cast<int>(random_.below(packing_.partners(x))));
    int z = nobody;
    for (int other = 0, seen = 0; other < points_; ++other) {
      if (demand_.lack(x, other) > 0 && demand_.lack(y, other) > 0 && random_.below(++seen) == 0) z = other;
    }
    steps_ += points_ / 32;
    stalled_ = true;
    if (z == nobody || !allowed(x, y, z)) return;
    for (const int end : {x, y}) {
      if (!packing_.open().test(end, z)) remove(end, z, pick(packing_.thirds(end, z)));
    }
    if (may_place(x, y, z)) add(x, y, z);
    last_gain_ = last_move_ = steps_;
  }

  const Demand& demand_;
  const triples::Profile* profile_;
  bool simple_;
  std::vector<Block> barred_;
  int points_;
  std::int64_t wanted_;
  /// The steps without a gain that make a stall.
  std::uint64_t patience_;
  support::Random random_;
  TriplePacking packing_;
  std::optional<triples::Guards> guards_;
  std::optional<triples::Avoider> avoider_;
  bool stalled_ = false;
  std::uint64_t steps_ = 0;
  std::uint64_t last_gain_ = 0;
  std::uint64_t last_move_ = 0;
};

}  // namespace

BlockList climb_triples(const Question& question, const Demand& demand, const triples::Profile* profile,
                        std::int64_t blocks, std::uint64_t seed, std::uint64_t steps,
                        const Control& control) {
  const std::uint64_t steps_between_checks = question.avoid.any() ? 1 << 10 : 1 << 14;
  MultigraphClimber climber(question, demand, profile, blocks, seed);
  for (const Point x : climber.opening_order()) {
    control.throw_if_stopped();
    climber.open_at(x);
  }
  // The last steps lose nothing, so that a climb that falls short still ends near its best.
  for (const std::uint64_t end : {steps - steps / 8, steps}) {
    while (!climber.finished() && climber.steps() < end) {
      control.throw_if_stopped();
      climber.review_stalls(control);
      support::with_best_instructions(
          [&] { climber.climb_until(std::min(end, climber.steps() + steps_between_checks), end != steps); });
    }
  }
  return climber.packing().blocks();
}

}  // namespace trigon::finding
