#include "search/classify/general/branch_source.hpp"

#include <algorithm>
#include <limits>

#include "search/avoid/pruning.hpp"
#include "support/random.hpp"

namespace trigon::general {
namespace {

void merge_options(std::vector<std::uint32_t>& options, std::span<const std::uint32_t> more) {
  const auto middle = options.insert(options.end(), more.begin(), more.end());
  std::inplace_merge(options.begin(), middle, options.end());
}

}  // namespace

double nodes_worth_a_task(const cover::Part& part, double scale) {
  return scale * static_cast<double>(std::max<std::size_t>(4096, 64 * part.options.size()));
}

double estimate_nodes(const Task& task, double enough, cover::Enumerator& enumerator) {
  // Most descents die early, and with few of them a large task can pass for a small one.
  constexpr int descents = 48;
  // The estimate needs a bit for each item and option.
  constexpr std::size_t most_bits = std::size_t{1} << 25;
  if (task.part.options.size() * task.part.covered.size() > most_bits)
    return std::numeric_limits<double>::infinity();
  return enumerator.estimate(task.stage->trail.root->problem, task.part, enough, descents);
}

std::optional<Task> BranchSource::next(cover::Enumerator& enumerator, const Control& control) {
  while (!levels_.empty()) {
    control.throw_if_stopped();
    Level& level = levels_.back();
    if (!std::exchange(opened_, true)) {
      std::optional<std::vector<std::uint32_t>> branches =
          task_.part.tightest(task_.stage->trail.root->problem, {});
      if (!branches) return task_;
      level.branches = std::move(*branches);
      open(enumerator);
    }
    if (level.next == level.branches.size()) {
      go_up();
    } else if (level.run == 0) {
      go_down();
    } else {
      const auto run = std::span(level.branches).subspan(level.next);
      Task task = task_;
      task.firsts.assign(run.begin(), run.begin() + std::min<std::ptrdiff_t>(std::ssize(run), level.run));
      bar(task.firsts);
      return task;
    }
  }
  return std::nullopt;
}

void BranchSource::open(cover::Enumerator& enumerator) {
  // A branch that seems to be no more than so many tasks is not worth an estimate of its own.
  constexpr double leeway = 4;
  // The estimate leaves out the time that solutions take, and runs cost little.
  constexpr double fewest_runs = 16;
  Level& level = levels_.back();
  if (level.branches.empty()) return;
  // In their own order the options build highly regular partial designs, which often lead nowhere.
  support::Random(task_.part.options.size()).shuffle(level.branches);
  const double worth = nodes_worth_a_task(task_.part, scale_);
  const auto count = static_cast<double>(level.branches.size());
  const double each = estimate_nodes(task_, leeway * worth * count, enumerator) / count;
  if (each <= leeway * worth)
    level.run = static_cast<std::size_t>(std::max(1.0, std::min(worth / each, count / fewest_runs)));
}

/// Passes the next branches. A solution takes one of their options now, or never again.
void BranchSource::bar(std::span<const std::uint32_t> options) {
  std::vector<std::uint32_t> sorted(options.begin(), options.end());
  std::ranges::sort(sorted);
  std::erase_if(task_.part.options,
                [&](std::uint32_t option) { return std::ranges::binary_search(sorted, option); });
  merge_options(levels_.back().dropped, sorted);
  levels_.back().next += sorted.size();
}

void BranchSource::go_down() {
  const Level& level = levels_.back();
  cover::Part part =
      task_.part.after(task_.stage->trail.root->problem, std::span(level.branches).subspan(level.next, 1));
  narrow_by_avoiding(*task_.stage->trail.root, part);
  std::ranges::set_difference(task_.part.options, part.options,
                              std::back_inserter(levels_.emplace_back().dropped));
  task_.part = std::move(part);
  opened_ = false;
}

void BranchSource::go_up() {
  cover::Part& part = task_.part;
  merge_options(part.options, levels_.back().dropped);
  levels_.pop_back();
  if (levels_.empty()) return;
  task_.stage->trail.root->problem.take(part.covered, part.taken.back(), -1);
  bar(std::span(part.taken).last(1));
  part.taken.pop_back();
}

}  // namespace trigon::general
