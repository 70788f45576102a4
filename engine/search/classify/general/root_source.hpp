#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "search/classify/general/node.hpp"
#include "search/classify/general/stepwise.hpp"

namespace trigon::general {

/// The tops of the search for designs with a given number of blocks. A packing or covering is a decomposition
/// of the host less its leave or plus its excess, so there is one top for each orbit of those. On a host with
/// little symmetry that gains nothing, and most leaves fit no packing, so there the cover itself finds them.
/// It does so too where the blocks leave so much slack that the orbits would be far too many.
class RootSource {
 public:
  /// `blocks` is ignored for decompositions. For packings and coverings, no design may do better.
  RootSource(const Space& space, std::int64_t blocks);

  [[nodiscard]] bool finished() const { return !single_ && stack_.empty(); }
  std::optional<Task> step(const Control& control);
  std::optional<Task> next(const Control& control) { return next_from(*this, control); }

 private:
  /// Items, each as often as its pairs are left open or covered again.
  using Remainder = std::vector<std::uint32_t>;

  [[nodiscard]] Node make_node(const cover::Problem& problem, labelling::Hypergraph frame,
                               AutomorphismGroup group, const Remainder& remainder) const;
  std::int64_t lay_out(const Remainder& remainder, labelling::Hypergraph& frame,
                       std::vector<std::int64_t>& wanted) const;
  [[nodiscard]] std::optional<Node> examine(const Remainder& remainder, const Control& control);

  const Space& space_;
  std::optional<cover::Problem> bounded_;
  bool single_ = false;
  /// The pairs in the remainder, and for each item those of one unit.
  std::int64_t slack_ = 0;
  std::vector<BlockList> pairs_of_;
  std::vector<std::int64_t> degrees_;
  std::vector<Remainder> stack_;
  labelling::DigestSet seen_;
};

}  // namespace trigon::general
