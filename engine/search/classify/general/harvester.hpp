#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <span>
#include <vector>

#include "cover/bounded/enumerator.hpp"
#include "search/classify/general/gram_search.hpp"
#include "search/classify/general/node.hpp"
#include "search/classify/general/umpire.hpp"
#include "search/classify/groups/fork.hpp"

namespace trigon::general {

/// Searches tasks to their ends. Each thread needs its own.
class Harvester {
 public:
  /// Takes the options of one design from each orbit of the space's group, and the order of its stabiliser.
  using Keep = std::function<void(std::span<const std::uint32_t>, const BigInt&)>;

  /// Returns the labelled designs that the task stands for, from how many the search met, with no regard to
  /// which were kept. With an empty `keep` it only counts. `rigidity` lends its invariants, and may be null.
  /// Throws Stopped.
  mpq_class run(const Task& task, const Keep& keep, const Control& control, Rigidity* rigidity = nullptr);

 private:
  void descend(const Task& task, std::size_t depth);
  void finish(const Task& task, std::size_t depth);
  std::uint64_t enumerate(const Task& task, std::size_t depth, const cover::Enumerator::Visitor& visit);
  void judge(const Stage& stage);

  const Keep* keep_ = nullptr;
  const Control* control_ = nullptr;
  Rigidity* rigidity_ = nullptr;
  /// One of each for each depth.
  std::deque<cover::Enumerator> enumerators_;
  std::deque<GramSearch> gram_searches_;
  ForkJudge fork_judge_;
  Umpire umpire_;
  std::vector<std::uint32_t> design_;
  mpq_class labelled_;
  /// How many solutions of a stage had each number of sharers.
  std::map<std::uint64_t, std::uint64_t> by_sharers_;
};

/// The calling thread's own.
Harvester& thread_harvester();

}  // namespace trigon::general
