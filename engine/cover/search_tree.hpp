#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "cover/exact_cover.hpp"

namespace trigon {

/// A position in a backtracking search. Each node branches on the ways to cover the open pair, or orbit of
/// pairs, that has fewest. Every design covers it in exactly one of them, so none is lost or met twice.
class SearchTree {
 public:
  using Choice = std::uint64_t;

  virtual ~SearchTree() = default;

  /// Appends this node's choices, none at a dead end. Returns false if nothing is left to cover.
  virtual bool branch(std::vector<Choice>& choices) = 0;
  virtual void enter(Choice choice) = 0;
  /// Undoes the latest enter(), which was of `choice`.
  virtual void leave(Choice choice) = 0;
  /// The block that a choice adds, or one block of its orbit.
  [[nodiscard]] virtual Block block(Choice choice) const = 0;
  /// About how many pairs or options branch() and enter() have looked at. Budgets are in this unit.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 protected:
  std::uint64_t work_ = 0;
};

/// Makes a new tree, at its root.
using TreeMaker = std::function<std::unique_ptr<SearchTree>()>;

/// Searches on bit rows, where the AND of two rows is every third point for their pair.
std::unique_ptr<SearchTree> make_triangle_tree(const Design& partial, const Profile& profile);

/// Searches over a list of options. `cover` must outlive the tree.
std::unique_ptr<SearchTree> make_option_tree(const ExactCover& cover);

}  // namespace trigon
