// nauty searches the tree of partitions and prunes it by automorphisms. It reaches its "graph" only through a
// table of functions, so it is given the points alone and functions that read the table of third points. That
// is v vertices where the incidence graph has v^2/6, and a refinement that knows what a design is.

#include "symmetry/labeller.hpp"

#include <algorithm>

#include <trigon/error.hpp>

#include "symmetry/nauty_turn.hpp"

#define _Thread_local thread_local  // NOLINT(bugprone-reserved-identifier): nauty.h is written for C11
#include <nauty.h>

namespace trigon::labelling {
namespace {

/// nauty keeps the code of a node in 15 bits, and reserves the largest value.
constexpr int code_limit = 077777;

struct NautyCall {
  const Structure& structure;
  Refiner& refiner;
  AutomorphismGroup& group;
  /// The best leaf so far, as an order of the points and as their labels.
  std::vector<int> best_order{};
  std::vector<int> best_labels{};
  std::vector<int> labels{};
  std::vector<int> fixed{};
};

/// nauty's callbacks carry no pointer of the caller's.
thread_local NautyCall* call = nullptr;

/// The inverse of `order`, extended to fix the two entries that are not points.
void invert_order(const int* order, int points, std::vector<int>& labels) {
  labels.resize(points + 2);
  for (int i = 0; i < points; ++i) labels[order[i]] = i;
  labels[points] = points;
  labels[points + 1] = points + 1;
}

// NOLINTBEGIN(readability-non-const-parameter): nauty fixes these signatures

boolean is_automorphism(graph*, int* map, boolean, int, int points) {
  if (call->refiner.stopped()) return FALSE;
  for (int x = 0; x < points; ++x) {
    const Point* from = call->structure.row(x);
    const Point* to = call->structure.row(map[x]);
    for (int y = 0; y < x; ++y) {
      if (to[map[y]] != (from[y] < points ? map[from[y]] : from[y])) return FALSE;
    }
    for (const Permutation& other : call->structure.commuting) {
      if (other[map[x]] != map[other[x]]) return FALSE;
    }
  }
  return TRUE;
}

int compare_with_best(graph*, graph*, int* order, int* equal_rows, int, int points) {
  *equal_rows = 0;
  if (call->refiner.stopped()) return 1;
  invert_order(order, points, call->labels);
  const std::vector<int>& best = call->best_order;
  for (int i = 0; i < points; ++i) {
    const Point* row = call->structure.row(order[i]);
    const Point* best_row = call->structure.row(best[i]);
    for (int j = i + 1; j < points; ++j) {
      const int difference = call->labels[row[order[j]]] - call->best_labels[best_row[best[j]]];
      if (difference != 0) return difference < 0 ? -1 : 1;
    }
    for (const Permutation& map : call->structure.commuting) {
      const int difference = call->labels[map[order[i]]] - call->best_labels[map[best[i]]];
      if (difference != 0) return difference < 0 ? -1 : 1;
    }
  }
  return 0;
}

void keep_as_best(graph*, graph*, int* order, int, int, int points) {
  call->best_order.assign(order, order + points);
  invert_order(order, points, call->best_labels);
}

void refine_node(graph*, int* order, int* ends, int level, int* cells, int*, set* active, int* code,
                 int words, int points) {
  *code = 0;
  // The root was refined before nauty was called.
  if (level == 1) return;
  Partition partition{order, ends, level, *cells};
  const std::uint64_t trace = call->refiner.refine(partition, nextelement(active, words, -1));
  *code = static_cast<int>(scramble(trace) % (code_limit - 1));
  *cells = partition.cells;
  if (call->refiner.stopped()) {
    // nauty's own kill switch would stop every thread. A leaf that beats all others leads to
    // abort_if_stopped.
    for (int i = 0; i < points; ++i) ends[i] = std::min(ends[i], level);
    *cells = points;
    *code = code_limit - 1;
  }
}

int abort_if_stopped(graph*, int*, graph*, unsigned long, int, int, int) {
  return call->refiner.stopped() ? 1 : 0;
}

/// nauty's shortcut for nearly discrete partitions holds for graphs only.
boolean never_cheap(int*, int, boolean, int) {
  return FALSE;
}

/// The first smallest cell that has a partner of a fixed point, or else the first smallest. Fixing such a
/// partner at least doubles what the fixed points generate, so the tree stays shallow. Fixing row after row
/// of a cyclic Latin square would generate nothing.
int choose_cell(graph*, int* order, int* ends, int level, int, boolean, int, int, int points) {
  const Structure& structure = call->structure;
  std::vector<int>& fixed = call->fixed;
  fixed.clear();
  for (int i = 0; i < points; ++i) {
    if (ends[i] <= level && (i == 0 || ends[i - 1] <= level)) fixed.push_back(order[i]);
  }
  const auto partners_fixed_point = [&](int x) {
    return std::ranges::any_of(fixed, [&](int y) { return structure.row(x)[y] != structure.inside(); });
  };
  int best = 0;
  int best_rank = 3 * points;
  for (int first = 0, last = 0; first < points; first = ++last) {
    while (ends[last] > level) ++last;
    int rank = last - first;
    if (rank == 0 || rank >= best_rank) continue;
    if (std::none_of(order + first, order + last + 1, partners_fixed_point)) rank += points;
    if (rank >= best_rank) continue;
    best = first;
    best_rank = rank;
  }
  return best;
}

void record_generator(int, int* map, int*, int, int, int points) {
  call->group.generators.emplace_back(map, map + points);
}

/// nauty's own figure for the order is a floating-point number; the product of these indices is exact.
void record_index(int*, int*, int, int*, statsblk*, int, int index, int, int, int, int) {
  call->group.order *= index;
}

// NOLINTEND(readability-non-const-parameter)

void search_with_nauty(NautyCall state, std::vector<int>& order, std::vector<int>& ends) {
  const int points = state.structure.points();
  const int words = SETWORDSNEEDED(points);
  dispatchvec functions{};
  functions.isautom = is_automorphism;
  functions.testcanlab = compare_with_best;
  functions.updatecan = keep_as_best;
  functions.refine = functions.refine1 = refine_node;
  functions.cheapautom = never_cheap;
  functions.targetcell = choose_cell;
  optionblk options{};
  options.getcanon = TRUE;
  options.userautomproc = record_generator;
  options.userlevelproc = record_index;
  options.usercanonproc = abort_if_stopped;
  options.dispatch = &functions;

  constexpr int stored_automorphisms = 50;
  std::vector<setword> workspace(static_cast<std::size_t>(2 * stored_automorphisms) * words);
  std::vector<int> orbits(points);
  statsblk statistics{};
  graph unused = 0;
  call = &state;
  nauty(&unused, order.data(), ends.data(), nullptr, orbits.data(), &options, &statistics, workspace.data(),
        static_cast<int>(workspace.size()), words, points, &unused);
  call = nullptr;
  if (state.refiner.stopped()) throw Stopped();
  if (statistics.errstatus != 0) throw InternalError("nauty failed to label a design");
}

/// Frees nauty's buffers when their thread ends, if each thread has its own.
struct NautyBuffers {
  ~NautyBuffers() {
    nauty_freedyn();
    nautil_freedyn();
  }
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
    std::unique_lock<std::timed_mutex> turn;
    if constexpr (HAVE_TLS != 0) {
      thread_local const NautyBuffers buffers;
    } else {
      turn = wait_for_nauty(control);
    }
    search_with_nauty({structure, refiner_, result_.group}, order_, ends_);
  }
  result_.labels.resize(points);
  for (int i = 0; i < points; ++i) result_.labels[order_[i]] = static_cast<Point>(i);
  return result_;
}

}  // namespace trigon::labelling
