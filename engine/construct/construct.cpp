#include "construct/construct.hpp"

#include <optional>

#include <fmt/core.h>

#include "construct/merge.hpp"

namespace trigon::grooming {
namespace {

/// One step of the recursion: a first group, a middle group, and as many points again as the first has, in
/// groups of `tail_size`.
struct Split {
  int first = 0;
  int middle = 0;
  int tail_size = 0;

  [[nodiscard]] GroupType type() const {
    std::vector<int> sizes(2 + first / tail_size, tail_size);
    sizes[0] = first;
    sizes[1] = middle;
    return GroupType(std::move(sizes));
  }
};

/// The size of the middle group in the proofs of Theorems 5.4 and 5.6.
int middle_size(int nodes) {
  if (nodes % 2 == 0) return nodes % 4 == 2 ? 2 : 8;
  if (nodes == 11) return 1;
  if (nodes == 29) return 7;
  switch (nodes % 12) {
    case 1:
      return 7;
    case 5:
      return 11;
    case 9:
      return 3;
    case 11:
      return 5;
    default:
      return 1;
  }
}

/// Absent for a base case, which is where the middle group would be the larger, or nothing is left to split.
std::optional<Split> split_of(int nodes) {
  const int middle = middle_size(nodes);
  const int first = (nodes - middle) / 2;
  if (nodes <= 3 || first < middle) return std::nullopt;
  return Split{first, middle, nodes % 2 == 0 ? 2 : 1};
}

/// The paper merges at each level. Merging once, with everything taken apart, can only save more.
void add_recursion(Pieces& pieces, int nodes, int offset, int depth, Supply& supply) {
  if (nodes == 1) return;
  const std::optional<Split> split = split_of(nodes);
  if (!split) {
    pieces.add(supply.base_case(nodes, depth), offset);
    return;
  }
  const auto [first, middle, tail_size] = *split;
  supply.record(depth, tail_size == 1
                           ? fmt::format("N = {} = 2u + v with u = {} and v = {}, by Corollary 5.3", nodes,
                                         first, middle)
                           : fmt::format("N = {} = 4u + 2v with u = {} and v = {}, by Theorem 5.6", nodes,
                                         first / 2, middle / 2));
  pieces.add(supply.blocks(split->type(), depth + 1), offset);
  add_recursion(pieces, first, offset, depth + 1, supply);
  add_recursion(pieces, middle, offset + first, depth + 1, supply);
  if (tail_size == 1) return;
  for (int node = offset + first + middle; node < offset + nodes; node += 2) {
    pieces.edges.push_back({static_cast<Node>(node), static_cast<Node>(node + 1)});
  }
}

}  // namespace

Wavelengths construct_factor_two(int nodes, Supply& supply) {
  Pieces pieces;
  add_recursion(pieces, nodes, 0, 0, supply);
  return merge(pieces, nodes, supply.control());
}

Wavelengths construct_factor_one(const GroomingProblem& problem, Supply& supply) {
  supply.record(0,
                "each request that ends at a node shares an ADM with one that starts there, by Theorem 3.1");
  return merge({.edges = list_requests(problem)}, problem.nodes, supply.control());
}

}  // namespace trigon::grooming
