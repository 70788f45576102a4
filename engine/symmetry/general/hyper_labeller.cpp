// Cells are split by hashes that do not depend on how the points are numbered. Two hashes that collide only
// leave a cell unsplit. Stored keys depend on every choice here.

#include "symmetry/general/hyper_labeller.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include <trigon/error.hpp>

namespace trigon::labelling {

const Labelling& HyperLabeller::label(const Hypergraph& graph, Effort effort, const Control& control) {
  graph_ = &graph;
  control_ = &control;
  effort_ = effort;
  points_ = graph.points();
  surroundings_ready_ = stopped_ = false;
  weights_.resize(points_);
  hashes_.assign(graph.colours.begin(), graph.colours.end());
  order_.resize(points_);
  std::iota(order_.begin(), order_.end(), 0);
  // A cell goes on past each position whose entry is above the level.
  ends_.assign(points_, 1 << 30);
  ends_.back() = 0;
  result_.group.generators.clear();
  result_.group.order = 1;
  Partition partition{order_.data(), ends_.data(), 0, 1};
  split(partition);
  propagate(partition);
  while (effort == Effort::whole_design && partition.cells < points_ &&
         split_by_surroundings(partition, choose_cell(partition))) {
    propagate(partition);
  }
  if (stopped_) throw Stopped();
  if (partition.cells < points_) {
    labels_.resize(points_);
    std::iota(labels_.begin(), labels_.end(), 0);
    own_ = graph.digest(labels_.data());
    search_with_nauty(*this, order_, ends_, result_.group, control);
  }
  result_.labels.resize(points_);
  for (int i = 0; i < points_; ++i) result_.labels[order_[i]] = static_cast<Point>(i);
  return result_;
}

std::uint64_t HyperLabeller::refine(Partition& partition, int position) {
  // With more points fixed, plain refinement does as well.
  constexpr int deepest_look = 3;
  trace_ = 0;
  propagate(partition);
  if (effort_ == Effort::whole_design && partition.level <= deepest_look && partition.cells < points_ &&
      split_by_surroundings(partition, position)) {
    propagate(partition);
  }
  return trace_;
}

/// The first largest, since the points of a small cell often lie in one block, and fixing them tells nothing
/// of the rest.
int HyperLabeller::choose_cell(const Partition& partition) {
  int best = 0;
  int best_size = 0;
  for (int first = 0, last = 0; first < points_; first = ++last) {
    while (partition.ends[last] > partition.level) ++last;
    if (last - first <= best_size) continue;
    best = first;
    best_size = last - first;
  }
  return best;
}

bool HyperLabeller::is_automorphism(const int* map) {
  return graph_->digest(map) == own_;
}

Digest HyperLabeller::digest_in_order(const int* order) {
  for (int i = 0; i < points_; ++i) labels_[order[i]] = i;
  return graph_->digest(labels_.data());
}

int HyperLabeller::compare_with_best(const int* order) {
  const Digest digest = digest_in_order(order);
  if (digest == best_) return 0;
  return std::pair(digest.high, digest.low) < std::pair(best_.high, best_.low) ? -1 : 1;
}

void HyperLabeller::keep_as_best(const int* order) {
  best_ = digest_in_order(order);
}

void HyperLabeller::weigh(const Partition& partition) {
  std::uint64_t weight = scramble(0);
  for (int i = 0; i < points_; ++i) {
    weights_[partition.order[i]] = weight;
    if (partition.ends[i] <= partition.level) weight = scramble(i + 1);
  }
  std::ranges::fill(hashes_, 0);
}

/// Splits each cell by hashes_, and says whether any split.
bool HyperLabeller::split(Partition& partition) {
  const int before = partition.cells;
  int* const order = partition.order;
  for (int first = 0, last = 0; first < points_; first = ++last) {
    bool even = true;
    while (partition.ends[last] > partition.level) even &= hashes_[order[++last]] == hashes_[order[first]];
    if (!even) {
      std::sort(order + first, order + last + 1, [&](int x, int y) { return hashes_[x] < hashes_[y]; });
      for (int i = first; i < last; ++i) {
        if (hashes_[order[i]] == hashes_[order[i + 1]]) continue;
        partition.ends[i] = partition.level;
        ++partition.cells;
      }
    }
    trace_ = trace_ * 0x9e3779b97f4a7c15 + hashes_[order[last]];
  }
  return partition.cells > before;
}

/// Tells points apart by the cells of the points that share a set with them, until no cell splits.
void HyperLabeller::propagate(Partition& partition) {
  const Hypergraph& graph = *graph_;
  std::uint64_t* const hashes = hashes_.data();
  const std::uint64_t* const weights = weights_.data();
  for (bool changed = true; changed && partition.cells < points_ && !stopped_; changed = split(partition)) {
    weigh(partition);
    for (std::size_t index = 0; index < graph.size(); ++index) {
      const std::span<const Point> set = graph[index];
      std::uint64_t sum = graph.tag(index);
      for (const Point point : set) sum += weights[point];
      sum = scramble(sum);
      for (const Point point : set) hashes[point] += sum;
    }
    for (std::size_t index = 0; index < graph.commuting.size(); ++index) {
      for (int x = 0; x < points_; ++x) {
        const int image = graph.commuting[index][x];
        hashes[x] += scramble(weights[image] + 2 * index + (image == x ? 1ULL << 32 : 0));
        hashes[image] += scramble(weights[x] + 2 * index + 1);
      }
    }
    if (graph.normalised) hash_normalised();
    spend(points_ + 4 * graph.size());
  }
}

/// These maps have no fixed order, so each is known by how it moves points between the cells.
void HyperLabeller::hash_normalised() {
  for (const Permutation& map : *graph_->normalised) {
    const auto arrow = [&](int x) { return weights_[x] + 2 * weights_[map[x]] + (map[x] == x ? 1 : 0); };
    std::uint64_t name = 0;
    for (int x = 0; x < points_; ++x) name += scramble(arrow(x));
    for (int x = 0; x < points_; ++x) {
      const std::uint64_t hash = scramble(name + arrow(x));
      hashes_[x] += hash;
      hashes_[map[x]] += std::rotl(hash, 32);
    }
    spend(4 * map.size());
  }
}

/// Looks around from each point of the cell at position `first`.
bool HyperLabeller::split_by_surroundings(Partition& partition, int first) {
  if (!std::exchange(surroundings_ready_, true)) surroundings_.prepare(*graph_);
  weigh(partition);
  for (int i = first; !stopped_; ++i) {
    const int x = partition.order[i];
    around_.assign(points_, 0);
    spend(surroundings_.look_from(x, weights_, around_));
    for (int y = 0; y < points_; ++y) {
      hashes_[x] += scramble(around_[y] + weights_[y]);
      hashes_[y] += around_[y];
    }
    if (partition.ends[i] <= partition.level) break;
  }
  return !stopped_ && split(partition);
}

void HyperLabeller::spend(std::uint64_t steps) {
  constexpr std::uint64_t steps_between_checks = 1 << 18;
  steps_ += steps;
  if (steps_ < steps_between_checks) return;
  steps_ = 0;
  stopped_ = control_->stopped();
}

HyperLabeller& thread_hyper_labeller() {
  thread_local HyperLabeller labeller;
  return labeller;
}

}  // namespace trigon::labelling
