#pragma once

#include <map>
#include <optional>

#include "search/rounds/find/round_plan.hpp"

namespace trigon::finding {

/// Looks for a design with rounds under its prescribed group, or under groups that it draws. It proves
/// nothing.
///
/// Each draw of a group, an action and base rounds gets a short search. Those with the most promise get
/// longer ones, in stages that each cost about the same, and stay in the running for later turns.
class RoundGroups {
 public:
  /// The question passes count_rounds(), and `control` must outlive the search. Throws Stopped.
  RoundGroups(const Question& question, std::uint64_t seed, const Control& control);

  /// Spends about `work` on draws, and as much again on the best. The design is sorted, and its question
  /// names the group. Throws Stopped.
  std::optional<GeneralDesign> run(std::uint64_t work);

 private:
  struct Trial {
    RoundPlan plan;
    std::uint64_t signature = 0;
    double promise = 0;
    bool open = true;
    bool sieved = false;
    /// What its last search cost.
    std::uint64_t work = 0;
  };
  struct Job {
    support::Random random;
    std::vector<Trial> trials{};
    std::uint64_t work = 0;
    std::optional<GeneralDesign> design{};
  };

  std::optional<GeneralDesign> explore();
  std::optional<GeneralDesign> narrow();
  /// Puts the open plans in order of promise, and drops the last if they are many.
  void rank();
  void draw_group(Job& job) const;
  void draw_plans(Job& job, const SmallGroup& group, const std::vector<SmallGroup::Subgroup>& subgroups,
                  std::vector<Permutation> maps) const;
  void play(Job& job, Trial& trial, std::uint64_t work) const;
  /// Draws where `work` is 0. Returns the first design, as one thread would.
  std::optional<GeneralDesign> run_all(std::vector<Job>& jobs, std::uint64_t work) const;

  RoundTask task_;
  const Control& control_;
  support::Random random_;
  Host plain_;
  /// Where the host is a graph or blocks are given, generators of the group that keeps them.
  std::optional<std::vector<Permutation>> symmetries_;
  std::optional<SmallGroup> prescribed_;
  struct History {
    /// First tries, each counted by its cost.
    std::uint32_t tries = 0;
    /// What was spent after the first try.
    std::uint64_t work = 0;
  };
  /// By the signature of a plan.
  std::map<std::uint64_t, History> history_;
  /// How many orbits of pairs a plan may leave and be sure of a try.
  double usual_items_ = 0;
  int least_order_ = 1;
  std::uint64_t turn_work_ = 0;
  /// The plans that may yet be filled.
  std::vector<Trial> open_;
};

}  // namespace trigon::finding
