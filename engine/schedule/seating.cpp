#include "schedule/seating.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "support/random.hpp"

namespace trigon::scheduling {
namespace {

/// Each move is the best for so many people in clashes, and once it stalls one in so many is random. Those
/// who moved sit still for just one move, since longer bans did worse.
constexpr int culprits_a_move = 8;
constexpr std::uint32_t moves_a_wander = 200;

/// The shift of Reseating, and its orbits.
class Shift {
 public:
  Shift(int people, int period) : people_(people), period_(period), moved_(people - people % period) {}

  [[nodiscard]] bool fixes(int person) const { return person >= moved_; }
  [[nodiscard]] int cycle(int person) const {
    return fixes(person) ? moved_ / period_ + person - moved_ : person / period_;
  }
  [[nodiscard]] Point image(int person, int times) const {
    return static_cast<Point>(fixes(person) ? person
                                            : person - person % period_ + (person + times) % period_);
  }

  /// The orbit of each ordered pair. Orbit 0 holds those that would meet their own images.
  [[nodiscard]] std::vector<std::uint32_t> pair_orbits() const {
    std::vector<std::uint32_t> orbits(static_cast<std::size_t>(people_) * people_);
    std::uint32_t count = 0;
    for (int x = 0; x < moved_; x += period_) {
      for (int y = x + 1; y < people_; ++y) {
        const bool half_turn = 2 * (y - x) == period_;
        if (half_turn || orbits[x * people_ + y] != 0) continue;
        ++count;
        for (int times = 0; times < period_; ++times) {
          const int first = image(x, times);
          const int second = image(y, times);
          orbits[first * people_ + second] = orbits[second * people_ + first] = count;
        }
      }
    }
    return orbits;
  }

 private:
  int people_;
  int period_;
  int moved_;
};

class SeatingSearch {
 public:
  SeatingSearch(Seating start, const Reseating& parameters)
      : rows_(std::move(start)),
        parameters_(parameters),
        people_(static_cast<int>(rows_[0].size())),
        size_(parameters.size),
        groups_(people_ / size_),
        bench_(groups_ * size_),
        shift_(people_, parameters.period),
        orbits_(shift_.pair_orbits()),
        meetings_(std::ranges::max(orbits_) + 1),
        places_(meetings_.size()),
        rests_(people_),
        listed_(rows_.size() * groups_),
        free_at_(rows_.size() * people_),
        random_(parameters.seed) {
    const std::int64_t rounds = std::ssize(rows_) * parameters.period;
    const std::int64_t rests = rounds * (people_ - bench_);
    fewest_rests_ = static_cast<int>(rests / people_);
    most_rests_ = static_cast<int>((rests + people_ - 1) / people_);
    level_ = std::max(1, static_cast<int>(rounds * bench_ * (size_ - 1) / people_ / (people_ - 1)));
    meetings_[0] = level_;
    for (int row = 0; row < std::ssize(rows_); ++row) {
      for (int seat = 0; seat < people_; ++seat) count(row, seat, 1, seat);
    }
  }

  Seated run(const Control& control) {
    even_out_rests();
    std::int64_t best = clashes_;
    std::vector<Swap> since_best;
    Seating best_rows = rows_;
    bool behind = false;
    for (; best > parameters_.enough && steps_ < parameters_.steps && !suspects_.empty(); ++time_) {
      if (time_ % 64 == 0 && control.stopped()) break;
      const Move move = choose();
      for (const Swap& swap : {Swap{move.row, move.seat, move.via}, Swap{move.row, move.via, move.target}}) {
        exchange(swap);
        behind = behind || since_best.size() > free_at_.size();
        if (!behind) since_best.push_back(swap);
      }
      for (const int seat : {move.seat, move.target})
        free_at_[move.row * people_ + rows_[move.row][seat]] = time_ + 2;
      if (clashes_ >= best) continue;
      best = clashes_;
      improved_at_ = time_;
      for (const auto [row, first, second] : since_best)
        std::swap(best_rows[row][first], best_rows[row][second]);
      if (std::exchange(behind, false)) best_rows = rows_;
      since_best.clear();
    }
    Seated seated{{}, best, steps_};
    for (const Row& row : best_rows) {
      for (int times = 0; times < parameters_.period; ++times) {
        for (Point& person : seated.seating.emplace_back(row)) person = shift_.image(person, times);
      }
    }
    return seated;
  }

 private:
  struct Swap {
    int row = 0;
    int first = 0;
    int second = 0;
  };
  /// The person at `seat` goes to `target`, perhaps by way of the bench, which changes who sits out.
  struct Move {
    int row = 0;
    int seat = 0;
    int via = 0;
    int target = 0;
    std::int64_t cost = std::numeric_limits<std::int64_t>::max();
  };

  /// Counts the person at a seat in or out, with the others of the group that sit before `end`.
  void count(int row, int seat, int change, int end) {
    const Row& people = rows_[row];
    if (seat >= bench_) {
      rests_[shift_.cycle(people[seat])] += change;
      return;
    }
    const auto place = static_cast<std::uint32_t>(row * groups_ + seat / size_);
    const int first = seat - seat % size_;
    for (int other = first; other < std::min(first + size_, end); ++other) {
      if (other == seat) continue;
      const std::uint32_t orbit = orbits_[people[seat] * people_ + people[other]];
      clashes_ += change > 0 ? meetings_[orbit] : 1 - meetings_[orbit];
      meetings_[orbit] += change;
      if (change > 0 && meetings_[orbit] > level_) suspect(place);
      if (change > 0 && meetings_[orbit] == 2 && level_ == 1 && orbit != 0) suspect(places_[orbit]);
      places_[orbit] ^= place;
    }
  }

  void suspect(std::uint32_t place) {
    if (std::exchange(listed_[place], 1) == 0) suspects_.push_back(place);
  }

  void exchange(const Swap& swap) {
    if (swap.first == swap.second) return;
    for (const int seat : {swap.first, swap.second}) count(swap.row, seat, -1, people_);
    std::swap(rows_[swap.row][swap.first], rows_[swap.row][swap.second]);
    for (const int seat : {swap.first, swap.second}) count(swap.row, seat, 1, people_);
  }

  /// How often `person` has met the others of the group at `seat`.
  [[nodiscard]] int company(const Row& people, int person, int first, int seat) const {
    const std::uint32_t* orbits = &orbits_[person * people_];
    int sum = -meetings_[orbits[people[seat]]];
    for (int other = first; other < first + size_; ++other) sum += meetings_[orbits[people[other]]];
    return sum;
  }

  /// What `person` adds to the clashes in place of whoever is at `seat`. It is exact unless two pairs of one
  /// move share an orbit.
  [[nodiscard]] int cost_at(const Row& people, int person, int seat) const {
    if (seat >= bench_) return 0;
    const int first = seat - seat % size_;
    return company(people, person, first, seat) - company(people, people[seat], first, seat) + size_ - 1;
  }

  /// Whether turns stay fair if `rester` sits out in place of `player`.
  [[nodiscard]] bool may_replace(int rester, int player) const {
    if (shift_.cycle(rester) == shift_.cycle(player)) return true;
    return !shift_.fixes(rester) && rests_[shift_.cycle(rester)] < most_rests_ &&
           rests_[shift_.cycle(player)] > fewest_rests_;
  }

  /// Each swap takes a turn at sitting out from someone who has had at least two more than another.
  void even_out_rests() {
    const auto rests = [&](int person) {
      return shift_.fixes(person) ? std::numeric_limits<int>::max() : rests_[shift_.cycle(person)];
    };
    for (bool changed = true; std::exchange(changed, false);) {
      for (int row = 0; row < std::ssize(rows_); ++row) {
        const Row& people = rows_[row];
        for (int seat = bench_; seat < people_; ++seat) {
          Move best;
          for (int target = 0; target < bench_; ++target) {
            if (rests(people[target]) >= std::min(most_rests_, rests(people[seat]) - 1)) continue;
            offer(best, {row, seat, seat, target, cost_at(people, people[seat], target)});
          }
          exchange({row, best.seat, best.target});
          changed = changed || best.seat != best.target;
        }
      }
    }
  }

  /// Keeps the cheaper move, and of equals one at random.
  void offer(Move& best, Move move) {
    constexpr std::uint32_t tie_breaks = 1024;
    if (move.cost * tie_breaks >= best.cost) return;
    move.cost = move.cost * tie_breaks + random_.below(tie_breaks);
    if (move.cost < best.cost) best = move;
  }

  /// A seat whose person is in a pair that meets too often, or -1 if the suspect has been cleared.
  int draw_culprit(std::uint32_t index) {
    const std::uint32_t place = suspects_[index];
    const Row& people = rows_[place / groups_];
    const int first = static_cast<int>(place % groups_) * size_;
    int culprit = -1;
    std::uint32_t found = 0;
    for (int seat = first; seat < first + size_; ++seat) {
      for (int other = first; other < seat; ++other) {
        if (meetings_[orbits_[people[seat] * people_ + people[other]]] > level_ &&
            random_.below(++found) == 0)
          culprit = random_.below(2) == 0 ? seat : other;
      }
    }
    if (culprit >= 0) return culprit;
    listed_[place] = 0;
    suspects_[index] = suspects_.back();
    suspects_.pop_back();
    return -1;
  }

  void weigh_moves(int row, int seat, bool wander, Move& best) {
    const Row& people = rows_[row];
    const std::int64_t* free_at = &free_at_[row * people_];
    const int person = people[seat];
    const int home = seat - seat % size_;
    const int via = people_ > bench_ ? bench_ + static_cast<int>(random_.below(people_ - bench_)) : seat;
    const int by_bench = via == seat ? 0 : cost_at(people, people[via], seat);
    for (int target = 0; target < people_; ++target) {
      if (target >= home && target < home + size_) continue;
      const int other = people[target];
      if (target >= bench_ && !may_replace(person, other)) continue;
      const int there = cost_at(people, person, target);
      const int cost = there + cost_at(people, other, seat);
      if (clashes_ + cost <= parameters_.enough || std::max(free_at[person], free_at[other]) <= time_)
        offer(best, {row, seat, seat, target, wander ? 0 : cost});
      if (via != seat && target < bench_ && free_at[person] <= time_ && may_replace(other, people[via]))
        offer(best, {row, seat, via, target, there + by_bench});
    }
    steps_ += people_;
  }

  Move choose() {
    Move best;
    const bool wander = time_ - improved_at_ > moves_a_wander && random_.below(moves_a_wander) == 0;
    for (int looks = 0; looks < culprits_a_move && !suspects_.empty();) {
      const std::uint32_t index = random_.below(static_cast<std::uint32_t>(suspects_.size()));
      const auto row = static_cast<int>(suspects_[index] / groups_);
      if (const int seat = draw_culprit(index); seat >= 0) {
        weigh_moves(row, seat, wander, best);
        ++looks;
      }
    }
    return best;
  }

  Seating rows_;
  Reseating parameters_;
  int people_;
  int size_;
  int groups_;
  /// The first seat of those who sit out.
  int bench_;
  Shift shift_;
  std::vector<std::uint32_t> orbits_;
  /// For each orbit of pairs: how often it meets, and the XOR of the groups where it does.
  std::vector<int> meetings_;
  std::vector<std::uint32_t> places_;
  /// A pair that meets more often than this is worth a move.
  int level_ = 1;
  /// Turns at sitting out, by cycle.
  std::vector<int> rests_;
  int fewest_rests_ = 0;
  int most_rests_ = 0;
  /// Groups that may have such a pair, numbered through all the rows.
  std::vector<std::uint32_t> suspects_;
  std::vector<std::uint8_t> listed_;
  /// When each person may move again in each row.
  std::vector<std::int64_t> free_at_;
  support::Random random_;
  std::int64_t clashes_ = 0;
  std::int64_t time_ = 0;
  std::int64_t improved_at_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace

Seated reseat(Seating start, const Reseating& parameters, const Control& control) {
  return SeatingSearch(std::move(start), parameters).run(control);
}

}  // namespace trigon::scheduling
