#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "cover/attempt.hpp"

namespace trigon::cover {

/// A position in a backtracking search. Each node branches on the ways to cover the item that has
/// fewest. Every solution takes exactly one of them, so none is lost or met twice.
class SearchTree {
 public:
  virtual ~SearchTree() = default;

  /// Appends this node's choices, none at a dead end. Returns false if nothing is left to cover.
  virtual bool branch(std::vector<Choice>& choices) = 0;
  virtual void enter(Choice choice) = 0;
  /// Undoes the latest enter(), which was of `choice`.
  virtual void leave(Choice choice) = 0;
  /// About how many items or options branch() and enter() have looked at. Budgets are in this unit.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 protected:
  std::uint64_t work_ = 0;
};

/// Makes a new tree, at its root.
using TreeMaker = std::function<std::unique_ptr<SearchTree>()>;

}  // namespace trigon::cover
