#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "cover/bounded/enumerator.hpp"
#include "search/classify/general/node.hpp"

namespace trigon::general {

/// The size of a task, in nodes, at which estimating it costs a percent or two. `scale` is usually 1.
double nodes_worth_a_task(const cover::Part& part, double scale);

/// Knuth's estimate of the nodes of a task, which stops growing past `enough`.
double estimate_nodes(const Task& task, double enough, cover::Enumerator& enumerator);

/// Cuts the rest of a design into tasks, for searches with long lists of options. Every shard has to do this,
/// so it deals the branches of a node in runs, on one estimate for them all. It holds each option once,
/// however deep the tree is.
class BranchSource {
 public:
  BranchSource(Task task, double scale) : task_(std::move(task)), scale_(scale) {}

  /// Nothing after the last. Throws Stopped.
  std::optional<Task> next(cover::Enumerator& enumerator, const Control& control);

 private:
  struct Level {
    /// The options that the node above has and this one lacks, in increasing order.
    std::vector<std::uint32_t> dropped{};
    std::vector<std::uint32_t> branches{};
    std::size_t next = 0;
    /// The branches in a task, or 0 if each is too large for one.
    std::size_t run = 0;
  };

  void open(cover::Enumerator& enumerator);
  void bar(std::span<const std::uint32_t> options);
  void go_down();
  void go_up();

  /// The node at the last level.
  Task task_;
  double scale_;
  std::vector<Level> levels_{Level{}};
  bool opened_ = false;
};

}  // namespace trigon::general
