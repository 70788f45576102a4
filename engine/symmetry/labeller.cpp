#include "symmetry/labeller.hpp"

#include <algorithm>

#include "symmetry/nauty_search.hpp"

namespace trigon::labelling {
namespace {

/// Answers nauty's questions from the table of third points.
class ThirdPoints final : public Labellable {
 public:
  ThirdPoints(const Structure& structure, Refiner& refiner)
      : structure_(structure), refiner_(refiner), points_(structure.points()) {}

  std::uint64_t refine(Partition& partition, int position) override {
    return refiner_.refine(partition, position);
  }
  [[nodiscard]] bool stopped() const override { return refiner_.stopped(); }

  bool is_automorphism(const int* map) override {
    for (int x = 0; x < points_; ++x) {
      const Point* from = structure_.row(x);
      const Point* to = structure_.row(map[x]);
      for (int y = 0; y < x; ++y) {
        if (to[map[y]] != (from[y] < points_ ? map[from[y]] : from[y])) return false;
      }
      for (const Permutation& other : structure_.commuting) {
        if (other[map[x]] != map[other[x]]) return false;
      }
    }
    return true;
  }

  int compare_with_best(const int* order) override {
    invert(order, labels_);
    for (int i = 0; i < points_; ++i) {
      const Point* row = structure_.row(order[i]);
      const Point* best_row = structure_.row(best_order_[i]);
      for (int j = i + 1; j < points_; ++j) {
        const int difference = labels_[row[order[j]]] - best_labels_[best_row[best_order_[j]]];
        if (difference != 0) return difference < 0 ? -1 : 1;
      }
      for (const Permutation& map : structure_.commuting) {
        const int difference = labels_[map[order[i]]] - best_labels_[map[best_order_[i]]];
        if (difference != 0) return difference < 0 ? -1 : 1;
      }
    }
    return 0;
  }

  void keep_as_best(const int* order) override {
    best_order_.assign(order, order + points_);
    invert(order, best_labels_);
  }

  /// The first smallest cell that has a partner of a fixed point, or else the first smallest. Fixing such a
  /// partner at least doubles what the fixed points generate, so the tree stays shallow. Fixing row after row
  /// of a cyclic Latin square would generate nothing.
  int choose_cell(const Partition& partition) override {
    const int* const order = partition.order;
    const int* const ends = partition.ends;
    const int level = partition.level;
    fixed_.clear();
    for (int i = 0; i < points_; ++i) {
      if (ends[i] <= level && (i == 0 || ends[i - 1] <= level)) fixed_.push_back(order[i]);
    }
    const auto partners_fixed_point = [&](int x) {
      return std::ranges::any_of(fixed_, [&](int y) { return structure_.row(x)[y] != structure_.inside(); });
    };
    int best = 0;
    int best_rank = 3 * points_;
    for (int first = 0, last = 0; first < points_; first = ++last) {
      while (ends[last] > level) ++last;
      int rank = last - first;
      if (rank == 0 || rank >= best_rank) continue;
      if (std::none_of(order + first, order + last + 1, partners_fixed_point)) rank += points_;
      if (rank >= best_rank) continue;
      best = first;
      best_rank = rank;
    }
    return best;
  }

 private:
  /// The inverse of `order`, extended to fix the two entries that are not points.
  void invert(const int* order, std::vector<int>& labels) const {
    labels.resize(points_ + 2);
    for (int i = 0; i < points_; ++i) labels[order[i]] = i;
    labels[points_] = points_;
    labels[points_ + 1] = points_ + 1;
  }

  const Structure& structure_;
  Refiner& refiner_;
  int points_;
  /// The best leaf so far, as an order of the points and as their labels.
  std::vector<int> best_order_;
  std::vector<int> best_labels_;
  std::vector<int> labels_;
  std::vector<int> fixed_;
};

}  // namespace

const Labelling& Labeller::label(const Structure& structure, const Control& control) {
  const int points = structure.points();
  order_.resize(points);
  ends_.resize(points);
  result_.group.generators.clear();
  result_.group.order = 1;
  Partition partition{order_.data(), ends_.data()};
  refiner_.start(structure, partition, control);
  if (partition.cells < points) {
    ThirdPoints table(structure, refiner_);
    search_with_nauty(table, order_, ends_, result_.group, control);
  }
  result_.labels.resize(points);
  for (int i = 0; i < points; ++i) result_.labels[order_[i]] = static_cast<Point>(i);
  return result_;
}

}  // namespace trigon::labelling
