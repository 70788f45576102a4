#include "climb/opening.hpp"

#include "support/cpu.hpp"
#include "support/open_pairs.hpp"

namespace trigon {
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
  Opening(const Design& partial, const Profile& profile, PairTable& table, Random& random)
      : profile_(profile),
        table_(table),
        random_(random),
        order_(shuffled_order(profile, random)),
        open_(open_pairs(partial, inverse(order_.points))),
        quota_(profile.blocks) {}

  /// Every earlier position is finished, so only later ones are looked at or kept up to date.
  void finish_point(int x) {
    const std::uint64_t* unmatched = open_.row(x).data();
    const int own_class = profile_.class_of[order_.points[x]];
    for (int j = own_class; j < profile_.classes; ++j) {
      const int begin = std::max(x + 1, order_.starts[j]);
      const int end = order_.starts[j + 1];
      if (begin >= end) continue;
      // Points that come early choose their partners, so each takes its turn at coming early.
      const int start = begin + static_cast<int>(random_.below(end - begin));
      for (const auto& [from, to] : {std::pair(start, end), std::pair(begin, start)}) {
        for (int y = from; (y = first_common(unmatched, unmatched, y, to)) >= 0;) {
          match(x, y, j, &quota_[profile_.index(own_class, j, 0)]);
        }
      }
    }
  }

  std::vector<std::array<Point, 2>> take_leave() { return std::move(leave_); }

 private:
  /// Shuffling mixes the groups of a class, so that a scan along a row favours none of them.
  static ClassOrder shuffled_order(const Profile& profile, Random& random) {
    ClassOrder order = order_by_class(profile.class_of, profile.classes);
    for (int i = 0; i < profile.classes; ++i) {
      random.shuffle(std::span(order.points).subspan(order.starts[i], order.starts[i + 1] - order.starts[i]));
    }
    return order;
  }

  /// Covers the pair x, y with a block if it can. `quota` is what remains of its patterns, by third class.
  void match(int x, int y, int class_of_y, double* quota) {
    open_.reset(x, y);
    const int z = choose_third(x, y, class_of_y, quota);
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
  int choose_third(int x, int y, int first_class, double* quota) {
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
      const int z = quota[k] > 0 ? free_point(x, y, k) : -1;
      if (z < 0) continue;
      quota[k] = std::max(quota[k] - 1, 0.0);
      return z;
    }
    return -1;
  }

  int free_point(int x, int y, int k) {
    const int begin = std::max(x + 1, order_.starts[k]);
    const int end = order_.starts[k + 1];
    const int start = begin + static_cast<int>(random_.below(end - begin));
    const int z = first_common(open_.row(x).data(), open_.row(y).data(), start, end);
    return z >= 0 ? z : first_common(open_.row(x).data(), open_.row(y).data(), begin, start);
  }

  const Profile& profile_;
  PairTable& table_;
  Random& random_;
  ClassOrder order_;
  BitMatrix open_;
  std::vector<double> quota_;
  std::vector<std::array<Point, 2>> leave_;
};

TRIGON_KERNEL void finish_points(Opening& opening, int begin, int end) {
  for (int x = begin; x < end; ++x) opening.finish_point(x);
}

}  // namespace

std::vector<std::array<Point, 2>> open_greedily(const Design& partial, const Profile& profile,
                                                PairTable& table, Random& random, const Control& control) {
  constexpr int points_between_checks = 64;
  Opening opening(partial, profile, table, random);
  for (int x = 0; x < partial.points(); x += points_between_checks) {
    control.throw_if_stopped();
    finish_points(opening, x, std::min(x + points_between_checks, partial.points()));
  }
  return opening.take_leave();
}

}  // namespace trigon
