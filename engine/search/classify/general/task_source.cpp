#include "search/classify/general/task_source.hpp"

#include "search/classify/general/gram_search.hpp"

namespace trigon::general {

std::optional<Task> TaskSource::next(const Control& control) {
  while (true) {
    control.throw_if_stopped();
    if (stack_.empty()) {
      std::optional<Task> root = roots_.next(control);
      if (!root) return std::nullopt;
      stack_.emplace_back(std::move(*root));
    }
    if (auto* stars = std::get_if<StarSource>(&stack_.back())) {
      if (std::optional<Node> node = stars->next(control)) {
        stack_.emplace_back(open_node(std::move(*node), control));
      } else {
        stack_.pop_back();
      }
      continue;
    }
    Task task = std::get<Task>(std::move(stack_.back()));
    stack_.pop_back();
    if (is_small(task, nodes_, enumerator_)) return task;
    if (std::optional<Task> whole = split(std::move(task), control)) return whole;
  }
}

bool is_small(const Task& task, double nodes, cover::Enumerator& enumerator) {
  // With more options the estimate itself would cost as much as a task.
  constexpr std::size_t most_options = 2048;
  if (task.part.options.size() > most_options) return false;
  const Stage& stage = *task.stage;
  const double limit =
      nodes * (stage.focus.empty() ? 1 : std::min(stage.group.order, BigInt(1 << 12)).get_d());
  if (GramSearch::suits(*stage.trail.root, task.part)) {
    // One of its nodes costs as much as this many of the enumerator's.
    constexpr double dearer = 4;
    thread_local GramSearch search;
    return dearer * search.estimate(*stage.trail.root, task.part, limit / dearer) <= limit;
  }
  return enumerator.estimate(stage.trail.root->problem, task.part, limit) <= limit;
}

/// Stacks the pieces of a task. Returns it if it is a whole design.
std::optional<Task> TaskSource::split(Task task, const Control& control) {
  if (!task.stage->listed) {
    stack_.emplace_back(StarSource(std::move(task)));
    return std::nullopt;
  }
  const cover::Problem& problem = task.stage->trail.root->problem;
  const auto options = task.part.tightest(problem, task.stage->focus);
  if (!options) {
    if (task.stage->focus.empty()) return task;
    if (std::optional<Node> node = settle_star(task, {}))
      stack_.emplace_back(open_node(std::move(*node), control));
  } else if (!options->empty()) {
    // A solution takes this option once more, or never again.
    Task with{task.stage, task.part.after(problem, std::span(*options).first(1))};
    narrow_by_gram(*task.stage->trail.root, with.part);
    std::erase(task.part.options, options->front());
    if (options->size() > 1) stack_.emplace_back(std::move(task));
    stack_.emplace_back(std::move(with));
  }
  return std::nullopt;
}

}  // namespace trigon::general
