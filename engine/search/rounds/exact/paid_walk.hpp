#pragma once

#include <algorithm>
#include <optional>

#include "cover/bit_tree.hpp"
#include "cover/bounded/bounded_tree.hpp"
#include "cover/walker.hpp"

namespace trigon::resolving {

/// Takes `cost` from a budget, or all that is left. A unit of work is about a nanosecond.
inline void pay(std::uint64_t& work, std::uint64_t cost) {
  work -= std::min(work, cost);
}

/// A walk through the solutions of a problem, which must outlive it, that pays for its steps from a budget.
class PaidWalk {
 public:
  using Event = cover::Walker::Event;

  PaidWalk(const cover::Problem& problem, std::uint64_t seed) : problem_(problem) {
    if (cover::BitRows::suits(problem)) rows_.emplace(problem);
    restart(seed);
  }
  PaidWalk(const PaidWalk&) = delete;
  PaidWalk& operator=(const PaidWalk&) = delete;

  /// For a further search, which this must outlive.
  [[nodiscard]] std::unique_ptr<cover::SearchTree> make_tree() const {
    return rows_ ? rows_->make_tree() : cover::make_bounded_tree(problem_);
  }
  void restart(std::uint64_t seed) {
    std::unique_ptr<cover::SearchTree> tree = make_tree();
    tree_ = tree.get();
    walker_.emplace(std::move(tree), cover::Walker::Path{}, seed);
  }
  /// Must not be called after Event::exhausted. Throws Stopped.
  Event next(std::uint64_t& work, const Control& control) {
    const std::uint64_t before = tree_->work();
    const Event event = walker_->walk(work, control);
    pay(work, tree_->work() - before + 100);
    // The walker itself asks only when solutions are far apart.
    if (++calls_ % 64 == 0) control.throw_if_stopped();
    return event;
  }
  /// After Event::solution.
  [[nodiscard]] std::vector<std::uint32_t> options() const { return cover::options_on(walker_->path()); }

 private:
  const cover::Problem& problem_;
  std::optional<cover::BitRows> rows_;
  const cover::SearchTree* tree_ = nullptr;
  std::optional<cover::Walker> walker_;
  std::uint64_t calls_ = 0;
};

}  // namespace trigon::resolving
