#include "symmetry/refiner.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include <trigon/error.hpp>

#include "symmetry/invariants.hpp"

namespace trigon::labelling {

void Refiner::start(const Structure& structure, Partition& partition, const Control& control) {
  structure_ = &structure;
  control_ = &control;
  stopped_ = false;
  const int points = structure.points();
  weights_.resize(points + 2);
  weights_[structure.inside()] = scramble(structure.inside());
  weights_[structure.open()] = scramble(structure.open());
  std::iota(partition.order, partition.order + points, 0);
  std::fill_n(partition.ends, points, std::numeric_limits<int>::max());
  partition.ends[points - 1] = partition.level = 0;
  partition.cells = 1;
  hashes_.assign(structure.colours.begin(), structure.colours.end());
  split(partition);
  active_.assign(partition.order, partition.order + points);
  if (partition.cells > 1 || !structure.complete() || !structure.commuting.empty()) propagate(partition);
  if (partition.cells < points && structure.complete()) {
    count_pasches(structure, hashes_, control);
    split(partition);
    propagate(partition);
  }
  if (stopped_) throw Stopped();
}

std::uint64_t Refiner::refine(Partition& partition, int position) {
  const int point = partition.order[position];
  trace_ = position;
  active_.assign(1, point);
  propagate(partition);
  if (partition.cells < structure_->points() && structure_->complete()) split_by_cycles(partition, point);
  return trace_;
}

/// Accounts for one pass along a row, and returns false once the control has stopped.
bool Refiner::spend_row() {
  constexpr int steps_between_checks = 1 << 16;
  steps_ += structure_->points();
  if (steps_ > steps_between_checks) {
    steps_ = 0;
    stopped_ = control_->stopped();
  }
  return !stopped_;
}

void Refiner::weigh(const Partition& partition) {
  std::uint64_t weight = scramble(0);
  for (int i = 0; i < structure_->points(); ++i) {
    weights_[partition.order[i]] = weight;
    if (partition.ends[i] <= partition.level) weight = scramble(i + 1);
  }
}

/// Splits every cell by hashes_, and leaves the points of the new cells in active_.
void Refiner::split(Partition& partition) {
  active_.clear();
  for (int first = 0, last = 0; first < structure_->points(); first = ++last) {
    const std::uint64_t hash = hashes_[partition.order[first]];
    bool uniform = true;
    while (partition.ends[last] > partition.level) uniform &= hashes_[partition.order[++last]] == hash;
    if (!uniform) split_cell(partition, first, last);
    trace_ = trace_ * 0x9e3779b97f4a7c15 + hashes_[partition.order[first]];
  }
}

void Refiner::split_cell(Partition& partition, int first, int last) {
  int* const order = partition.order;
  std::sort(order + first, order + last + 1, [&](int x, int y) { return hashes_[x] < hashes_[y]; });
  int largest_start = first;
  int largest_end = first;
  for (int start = first, i = first; i <= last; ++i) {
    if (i < last) {
      if (hashes_[order[i]] == hashes_[order[i + 1]]) continue;
      partition.ends[i] = partition.level;
      ++partition.cells;
    }
    if (i + 1 - start > largest_end - largest_start) {
      largest_start = start;
      largest_end = i + 1;
    }
    start = i + 1;
  }
  // The largest part can tell nothing that the old cell and the other parts do not.
  active_.insert(active_.end(), order + first, order + largest_start);
  active_.insert(active_.end(), order + largest_end, order + last + 1);
}

/// Tells points apart by the cells of the third points that they make with the active ones, until no cell
/// splits.
void Refiner::propagate(Partition& partition) {
  const int points = structure_->points();
  while (!active_.empty() && partition.cells < points) {
    weigh(partition);
    hashes_.assign(points, 0);
    for (const int y : active_) {
      if (!spend_row()) return;
      const std::uint64_t factor = scramble(weights_[y]) | 1;
      const Point* third = structure_->row(y);
      for (int x = 0; x < points; ++x) hashes_[x] += factor * weights_[third[x]];
    }
    std::uint64_t salt = 0;
    for (const Permutation& map : structure_->commuting) {
      salt += 2;
      for (int x = 0; x < points; ++x) {
        hashes_[x] += scramble(weights_[map[x]] + salt);
        hashes_[map[x]] += scramble(weights_[x] + salt + 1);
      }
    }
    split(partition);
  }
}

/// Tells points apart by the cycles that they form with `point`. This is what splits designs with no Pasch
/// configuration, or with equally many at every point.
void Refiner::split_by_cycles(Partition& partition, int point) {
  weigh(partition);
  for (int y = 0; y < structure_->points(); ++y) {
    if (!spend_row()) return;
    hashes_[y] = cycle_hash(*structure_, point, y, weights_, seen_);
  }
  split(partition);
  propagate(partition);
}

}  // namespace trigon::labelling
