// nauty searches the tree of partitions and prunes it by automorphisms. It reaches its "graph" only through a
// table of functions, so it is given the points alone and functions that read the design. That is v vertices
// where the incidence graph has v^2/6, and a refinement that knows what a design is.

#include "symmetry/nauty_search.hpp"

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
  Labellable& structure;
  AutomorphismGroup& group;
};

/// nauty's callbacks carry no pointer of the caller's.
thread_local NautyCall* call = nullptr;

// NOLINTBEGIN(readability-non-const-parameter): nauty fixes these signatures

boolean is_automorphism(graph*, int* map, boolean, int, int) {
  return !call->structure.stopped() && call->structure.is_automorphism(map) ? TRUE : FALSE;
}

int compare_with_best(graph*, graph*, int* order, int* equal_rows, int, int) {
  *equal_rows = 0;
  return call->structure.stopped() ? 1 : call->structure.compare_with_best(order);
}

void keep_as_best(graph*, graph*, int* order, int, int, int) {
  call->structure.keep_as_best(order);
}

void refine_node(graph*, int* order, int* ends, int level, int* cells, int*, set* active, int* code,
                 int words, int points) {
  *code = 0;
  // The root was refined before nauty was called.
  if (level == 1) return;
  Partition partition{order, ends, level, *cells};
  const std::uint64_t trace = call->structure.refine(partition, nextelement(active, words, -1));
  *code = static_cast<int>(scramble(trace) % (code_limit - 1));
  *cells = partition.cells;
  if (call->structure.stopped()) {
    // nauty's own kill switch would stop every thread. A leaf that beats all others leads to
    // abort_if_stopped.
    for (int i = 0; i < points; ++i) ends[i] = std::min(ends[i], level);
    *cells = points;
    *code = code_limit - 1;
  }
}

int abort_if_stopped(graph*, int*, graph*, unsigned long, int, int, int) {
  return call->structure.stopped() ? 1 : 0;
}

/// nauty's shortcut for nearly discrete partitions holds for graphs only.
boolean never_cheap(int*, int, boolean, int) {
  return FALSE;
}

int choose_cell(graph*, int* order, int* ends, int level, int, boolean, int, int, int) {
  return call->structure.choose_cell({order, ends, level});
}

void record_generator(int, int* map, int*, int, int, int points) {
  call->group.generators.emplace_back(map, map + points);
}

/// nauty's own figure for the order is a floating-point number; the product of these indices is exact.
void record_index(int*, int*, int, int*, statsblk*, int, int index, int, int, int, int) {
  call->group.order *= index;
}

// NOLINTEND(readability-non-const-parameter)

/// Frees nauty's buffers when their thread ends, if each thread has its own.
struct NautyBuffers {
  ~NautyBuffers() {
    nauty_freedyn();
    nautil_freedyn();
  }
};

}  // namespace

void search_with_nauty(Labellable& structure, std::vector<int>& order, std::vector<int>& ends,
                       AutomorphismGroup& group, const Control& control) {
  std::unique_lock<std::timed_mutex> turn;
  if constexpr (HAVE_TLS != 0) {
    thread_local const NautyBuffers buffers;
  } else {
    turn = wait_for_nauty(control);
  }
  const int points = static_cast<int>(order.size());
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
  NautyCall state{structure, group};
  call = &state;
  nauty(&unused, order.data(), ends.data(), nullptr, orbits.data(), &options, &statistics, workspace.data(),
        static_cast<int>(workspace.size()), words, points, &unused);
  call = nullptr;
  if (structure.stopped()) throw Stopped();
  if (statistics.errstatus != 0) throw InternalError("nauty failed to label a design");
}

}  // namespace trigon::labelling
