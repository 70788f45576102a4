#pragma once

#include <optional>
#include <span>
#include <vector>

#include "search/classify/general/node.hpp"
#include "search/classify/general/stepwise.hpp"

namespace trigon::general {

/// The stage below a node: the star of a point in a smallest orbit, or the rest of the design once little
/// symmetry is left. Throws Stopped.
Task open_node(Node node, const Control& control);
/// The rest of the design as one star, for a node that has a pair to cover and no flag.
Task open_whole(Node node);
/// The rest of the design at once, for a node whose group is small enough to list.
Task open_rest(Node node);

/// For a result of a listed stage, given as all the options taken in it: if it is the one picked from its
/// orbit, the places in the list of the elements that fix it.
std::optional<std::vector<std::size_t>> stabiliser_if_picked(const Stage& stage,
                                                             std::span<const std::uint32_t> result);

/// The node that `more` options make of a task in a listed stage, by finishing its star. Nothing if another
/// star is picked from that orbit.
std::optional<Node> settle_star(const Task& task, std::span<const std::uint32_t> more);

/// One star from each orbit, for a stage whose group is not listed. It adds a block at a time, and goes on
/// from the first partial star of each class that it meets.
class StarSource {
 public:
  explicit StarSource(Task task);

  [[nodiscard]] bool finished() const { return stack_.empty(); }
  std::optional<Node> step(const Control& control);
  std::optional<Node> next(const Control& control) { return next_from(*this, control); }

 private:
  struct Fork {
    cover::Part part;
    std::vector<std::uint32_t> untried;
  };

  void push(cover::Part part, std::vector<std::uint32_t> options, const AutomorphismGroup& group);

  std::shared_ptr<const Stage> stage_;
  std::vector<Fork> stack_;
  labelling::Hypergraph graph_;
  labelling::DigestSet seen_;
};

}  // namespace trigon::general
