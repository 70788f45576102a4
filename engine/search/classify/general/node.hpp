#pragma once

// The search finishes one point after another, each time with one star of blocks from each orbit of the group
// that is left, until that group is trivial. Every node stands for `weight` labelled ones. Under a prescribed
// group it finishes whole orbits of points, and only until forks can take over.

#include <memory>
#include <vector>

#include <trigon/big_int.hpp>

#include "cover/bounded/part.hpp"
#include "search/classify/general/space.hpp"

namespace trigon::general {

/// What all the nodes share that have one leave or excess.
struct Root {
  const Space& space;
  const cover::Problem& problem;
  /// The frame of the space, with the leave or excess if that is settled.
  labelling::Hypergraph frame;
  /// A number for each point's orbit under the group of the frame.
  std::vector<std::uint64_t> colours;
};

/// A point that was finished, and the rest of its orbit at that time, any of which would have done as well.
/// Each stands for its orbit under the prescribed group, and is the least point there.
struct Flag {
  Point point = 0;
  std::vector<Point> rivals{};
};

/// The way to a node.
struct Trail {
  std::shared_ptr<const Root> root;
  std::vector<Flag> flags{};
  BigInt weight = 1;

  /// The frame with the blocks of these options, and with the first `marks` flags told apart.
  void build(labelling::Hypergraph& graph, std::span<const std::uint32_t> options, std::size_t marks) const {
    graph = root->frame;
    root->space.add_options(options, graph);
    for (std::size_t i = 0; i < marks; ++i) {
      for (const Point point : root->space.prescribed.orbit_of(flags[i].point))
        graph.mark(point, static_cast<int>(i));
    }
  }
};

/// A partial design whose flags are all finished.
struct Node {
  Trail trail;
  cover::Part part;
  /// It fixes each flag.
  AutomorphismGroup group;
};

struct Fork;

/// The branch that was taken at a fork.
struct Turn {
  std::shared_ptr<const Fork> fork;
  std::uint32_t rank = 0;
};

/// What is to be done below a node: the star of its last flag, or the rest of the design.
struct Stage {
  Trail trail;
  /// The items of the star. None for the rest of the design.
  std::vector<std::uint32_t> focus{};
  /// The group that permutes the results, and its elements but the identity if they are listed.
  AutomorphismGroup group{};
  std::vector<Point> elements{};
  bool listed = true;
  /// The results are the options taken from here on.
  std::size_t first = 0;
  /// The first of those options were taken by these turns, and the group fixes each.
  std::vector<Turn> turns{};
  /// The group calls for another fork.
  bool forks = false;
};

/// A part of a stage.
struct Task {
  std::shared_ptr<const Stage> stage;
  cover::Part part;
  /// Unless this is empty, the task is only the solutions that take one of these options.
  std::vector<std::uint32_t> firsts{};
};

}  // namespace trigon::general
