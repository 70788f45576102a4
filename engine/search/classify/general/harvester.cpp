#include "search/classify/general/harvester.hpp"

#include "search/avoid/pruning.hpp"
#include "search/classify/general/stages.hpp"
#include "search/classify/general/triangles.hpp"

namespace trigon::general {

mpq_class Harvester::run(const Task& task, const Keep& keep, const Control& control, Rigidity* rigidity) {
  rigidity_ = rigidity;
  keep_ = &keep;
  control_ = &control;
  labelled_ = 0;
  descend(task, 0);
  return labelled_;
}

void Harvester::descend(const Task& task, std::size_t depth) {
  const Stage& stage = *task.stage;
  if (stage.forks) {
    ForkSource branches(task);
    while (const std::optional<Task> branch = branches.next()) {
      control_->throw_if_stopped();
      descend(*branch, depth);
    }
    return;
  }
  if (!task.firsts.empty()) {
    cover::Part rest = task.part;
    for (const std::uint32_t first : task.firsts) {
      finish({task.stage, rest.after(stage.trail.root->problem, std::array{first})}, depth);
      std::erase(rest.options, first);
    }
    return;
  }
  if (stage.focus.empty()) return finish(task, depth);
  if (!stage.listed) {
    StarSource stars(task);
    while (std::optional<Node> node = stars.next(*control_))
      descend(open_node(std::move(*node), *control_), depth + 1);
    return;
  }
  const auto go_on = [&](std::span<const std::uint32_t> more) {
    if (std::optional<Node> node = settle_star(task, more))
      descend(open_node(std::move(*node), *control_), depth + 1);
  };
  enumerate(task, depth, go_on);
}

std::uint64_t Harvester::enumerate(const Task& task, std::size_t depth,
                                   const cover::Enumerator::Visitor& visit) {
  const Stage& stage = *task.stage;
  const Root& root = *stage.trail.root;
  if (enumerators_.size() <= depth) {
    enumerators_.resize(depth + 1);
    gram_searches_.resize(depth + 1);
  }
  if (root.space.guard) {
    OptionGuard guard = *root.space.guard;
    return enumerators_[depth].run(
        root.problem, task.part, stage.focus, visit, *control_,
        [&](std::span<const std::uint32_t> more) { return guard.admits(task.part.taken, more); });
  }
  if (!GramSearch::suits(root, task.part))
    return enumerators_[depth].run(root.problem, task.part, stage.focus, visit, *control_);
  std::optional<Point> focus;
  if (!stage.focus.empty()) focus = stage.trail.flags.back().point;
  return gram_searches_[depth].run(root, task.part, focus, visit, *control_);
}

void Harvester::finish(const Task& task, std::size_t depth) {
  const Stage& stage = *task.stage;
  cover::Enumerator::Visitor visit;
  by_sharers_.clear();
  if (*keep_ || !stage.turns.empty()) {
    design_ = task.part.taken;
    visit = [&](std::span<const std::uint32_t> more) {
      design_.resize(task.part.taken.size());
      design_.insert(design_.end(), more.begin(), more.end());
      if (!stage.turns.empty())
        ++by_sharers_[ForkJudge::sharers(stage, std::span(design_).subspan(stage.first))];
      if (*keep_) judge(stage);
    };
  }
  const Root& root = *stage.trail.root;
  std::optional<std::uint64_t> found =
      (root.space.guard ? complete_avoiding : complete_by_triangles)(root, task.part, visit, *control_);
  if (!found) found = enumerate(task, depth, visit);
  if (stage.turns.empty()) by_sharers_[1] = *found;
  for (const auto& [sharers, solutions] : by_sharers_)
    labelled_ += mpq_class(stage.trail.weight * solutions) / sharers;
}

void Harvester::judge(const Stage& stage) {
  std::size_t fixing = 1;
  if (!stage.elements.empty()) {
    const auto stabiliser = stabiliser_if_picked(stage, std::span(design_).subspan(stage.first));
    if (!stabiliser) return;
    fixing += stabiliser->size();
  } else if (!stage.turns.empty()) {
    fixing = fork_judge_.index_if_picked(stage, std::span(design_).subspan(stage.first));
    if (fixing == 0) return;
  }
  std::optional<BigInt> order = umpire_.index_if_kept(stage.trail, design_, rigidity_, *control_);
  if (!order) return;
  if (stage.elements.empty()) *order *= stage.group.order;
  *order *= fixing;
  (*keep_)(design_, *order);
}

Harvester& thread_harvester() {
  thread_local Harvester harvester;
  return harvester;
}

}  // namespace trigon::general
