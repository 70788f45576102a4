#include "triples/climb/opening.hpp"

#include "support/cpu.hpp"
#include "triples/problem/open_pairs.hpp"

namespace trigon::triples {
namespace {

/// The first column in begin..end-1 that both rows have, or -1.
int first_common(const std::uint64_t* a, const std::uint64_t* b, unsigned begin, unsigned end) {
  if (begin >= end) return -1;
  unsigned word = begin / 64;
  std::uint64_t bits = a[word] & b[word] & (~std::uint64_t{0} << (begin % 64));
  while (bits == 0) {
    if (++word * 64 >= end) return -1;
    bits = a[word] & b[word];
  }
  const unsigned column = word * 64 + std::countr_zero(bits);
  return column < end ? static_cast<int>(column) : -1;
}

/// Works on positions in a class-by-class order of the points, so that a class is a run of bits.
class Opening {
 public:
  Opening(const Design& partial, const Profile& profile, PairTable& table, support::Random& random)
      : profile_(profile),
        table_(table),
        random_(random),
        order_(mixed_order(partial.groups, profile, random)),
        open_(open_pairs(partial, inverse(order_.points))),
        quota_(profile.blocks),
        turns_(partial.points()) {}

  /// Every earlier position is finished, so only later ones are looked at or kept up to date.
  void finish_point(int x) {
    // Far enough ahead that a row has come from memory by the time that it is needed.
    constexpr std::size_t look_ahead = 12;
    const int own_class = profile_.class_of[order_.points[x]];
    for (int j = own_class; j < profile_.classes; ++j) {
      double* quota = &quota_[profile_.index(own_class, j, 0)];
      const auto likeliest = static_cast<int>(std::max_element(quota + j, quota + profile_.classes) - quota);
      const std::span<const Turn> turns = draw_turns(x, j);
      for (std::size_t index = 0; index < turns.size(); ++index) {
        const Turn coming = turns[std::min(index + look_ahead, turns.size() - 1)];
        __builtin_prefetch(open_.row(coming.point).data() + scan_start(x, likeliest, coming) / 64);
        if (open_.test(x, turns[index].point)) match(x, turns[index], j, quota);
      }
    }
  }

  std::vector<std::array<Point, 2>> take_leave() { return std::move(leave_); }

 private:
  /// A partner's turn to choose a third point, and how far along a class, in 65536ths, its scan starts.
  struct Turn {
    Point point;
    std::uint16_t fraction;
  };

  /// A scan along a row would favour the points just after a large group, so classes with several are mixed.
  /// The others keep their order, and with it their place in the pair table.
  static ClassOrder mixed_order(const Groups& groups, const Profile& profile, support::Random& random) {
    ClassOrder order = order_by_class(profile.class_of, profile.classes);
    for (int i = 0; i < profile.classes; ++i) {
      const auto points =
          std::span(order.points).subspan(order.starts[i], order.starts[i + 1] - order.starts[i]);
      if (groups.size_of_group_at(points.front()) > 2 &&
          groups.group_of(points.front()) != groups.group_of(points.back())) {
        random.shuffle(points);
      }
    }
    return order;
  }

  /// The unmatched partners of x in class j, shuffled. In a fixed order the same few would always come last,
  /// use up the pairs among them, and stay unmatched from then on.
  std::span<const Turn> draw_turns(int x, int j) {
    const int begin = std::max(x + 1, order_.starts[j]);
    const int end = order_.starts[j + 1];
    std::uint32_t count = 0;
    for (int word = begin / 64; word * 64 < end; ++word) {
      std::uint64_t bits = open_.row(x)[word];
      if (word == begin / 64) bits &= ~std::uint64_t{0} << (begin % 64);
      if (word == end / 64) bits &= ~(~std::uint64_t{0} << (end % 64));
      support::for_each_bit(bits, word, [&](int y) {
        const std::uint64_t draw = random_.next();
        const std::size_t slot = (draw >> 32) * (count + 1) >> 32;
        turns_[count++] = turns_[slot];
        turns_[slot] = {static_cast<Point>(y), static_cast<std::uint16_t>(draw)};
      });
    }
    return std::span(turns_).first(count);
  }

  [[nodiscard]] int scan_start(int x, int k, Turn turn) const {
    const int begin = std::max(x + 1, order_.starts[k]);
    return begin + ((order_.starts[k + 1] - begin) * turn.fraction >> 16);
  }

  /// Covers the pair of x and a partner with a block if it can. `quota` is what remains of its patterns, by
  /// third class.
  void match(int x, Turn turn, int class_of_y, double* quota) {
    const int y = turn.point;
    open_.reset(x, y);
    const int z = choose_third(x, turn, class_of_y, quota);
    const Permutation& point = order_.points;
    if (z < 0) {
      table_(point[x], point[y]) = PairTable::open;
      leave_.push_back({point[x], point[y]});
      return;
    }
    open_.reset(x, z);
    open_.reset(y, z);
    open_.reset(z, y);
    table_.cover(point[x], point[y], point[z]);
  }

  /// Draws a class in proportion to its quota, and tries the others in turn if it has no free point.
  int choose_third(int x, Turn turn, int first_class, double* quota) {
    const int classes = profile_.classes;
    int k = first_class;
    if (first_class + 1 < classes) {
      double total = 0;
      for (int other = first_class; other < classes; ++other) total += quota[other];
      const double target = random_.unit() * total;
      double sum = 0;
      for (int other = first_class; other + 1 < classes; ++other)
        k += static_cast<int>((sum += quota[other]) <= target);
    }
    for (int tries = first_class; tries < classes; ++tries, k = k + 1 < classes ? k + 1 : first_class) {
      const int z = quota[k] > 0 ? free_point(x, turn, k) : -1;
      if (z < 0) continue;
      quota[k] = std::max(quota[k] - 1, 0.0);
      return z;
    }
    return -1;
  }

  [[nodiscard]] int free_point(int x, Turn turn, int k) const {
    const std::uint64_t* row = open_.row(x).data();
    const std::uint64_t* partner_row = open_.row(turn.point).data();
    const int start = scan_start(x, k, turn);
    const int z = first_common(row, partner_row, start, order_.starts[k + 1]);
    return z >= 0 ? z : first_common(row, partner_row, std::max(x + 1, order_.starts[k]), start);
  }

  const Profile& profile_;
  PairTable& table_;
  support::Random& random_;
  ClassOrder order_;
  support::BitMatrix open_;
  std::vector<double> quota_;
  std::vector<Turn> turns_;
  std::vector<std::array<Point, 2>> leave_;
};

void finish_points(Opening& opening, int begin, int end) {
  for (int x = begin; x < end; ++x) opening.finish_point(x);
}

}  // namespace

std::vector<std::array<Point, 2>> open_greedily(const Design& partial, const Profile& profile,
                                                PairTable& table, support::Random& random,
                                                const Control& control) {
  constexpr int points_between_checks = 64;
  Opening opening(partial, profile, table, random);
  for (int x = 0; x < partial.points(); x += points_between_checks) {
    control.throw_if_stopped();
    support::with_best_instructions(
        [&] { finish_points(opening, x, std::min(x + points_between_checks, partial.points())); });
  }
  return opening.take_leave();
}

}  // namespace trigon::triples
