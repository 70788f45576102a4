#include "search/find/general/exact_search.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "cover/bounded/bounded_tree.hpp"
#include "search/classify/general/harvester.hpp"
#include "search/classify/general/task_source.hpp"
#include "support/parallel.hpp"

namespace trigon::finding {

CoverSearch::CoverSearch(const general::Translation& translation, std::int64_t blocks, std::uint64_t seed)
    : translation_(translation), problem_(&translation.exact()), random_(seed) {
  const Question& question = translation.question();
  const bool exact =
      question.role == Role::decomposition ||
      (question.containing.empty() && blocks * question.pairs_in_block() == question.host.pairs());
  if (!exact) {
    bounded_ = translation.within(blocks);
    problem_ = bounded_ ? &*bounded_ : nullptr;
  } else if (cover::BitRows::suits(*problem_)) {
    rows_.emplace(*problem_);
  }
  if (question.avoid.any()) guard_.emplace(translation);
  make_tree_ = [this] {
    auto tree = rows_ ? rows_->make_tree() : cover::make_bounded_tree(*problem_);
    return guard_ ? general::guarded(std::move(tree), *guard_) : std::move(tree);
  };
}

BlockAttempt CoverSearch::run(std::uint64_t work, const Control& control) {
  if (problem_ == nullptr) return {cover::Outcome::none};
  constexpr std::uint64_t words_per_option = 8;
  if (!rows_) work /= words_per_option;
  const std::uint64_t descent = (1 << 14) + (rows_ ? 8 * rows_->descent_work()
                                                   : problem_->items().size() * problem_->option_count() / 2);
  cover::Attempt attempt;
  // Both the number of walks and their length grow, so any length that works is reached.
  if (work >= descent) {
    attempt = cover::backtrack_with_restarts(make_tree_, random_.next(), work,
                                             descent << std::bit_width(work / descent) / 3, control);
  }
  if (attempt.outcome == cover::Outcome::unknown) {
    if (!exhaustive_) exhaustive_.emplace(make_tree_, random_.next());
    attempt = exhaustive_->run(work, control);
  }
  if (attempt.outcome != cover::Outcome::found) return {attempt.outcome};
  return {attempt.outcome, translation_.blocks(cover::options_on(attempt.choices))};
}

struct StarSearch::State {
  std::optional<general::Space> space;
  std::optional<general::TaskSource> tasks{};
};

bool StarSearch::suits(const Question& question) {
  constexpr int most_points = 64;
  constexpr int most_blocks_through_a_point = 12;
  return question.points() <= most_points &&
         2 * question.host.pairs() <=
             std::int64_t{most_blocks_through_a_point} * (question.block_size - 1) * question.points();
}

StarSearch::StarSearch(const Question& question, std::int64_t blocks, const Control& control)
    : state_(std::make_unique<State>(State{general::Space::make(question, true, control)})) {
  constexpr double nodes_per_task = 1 << 13;
  if (state_->space) state_->tasks.emplace(*state_->space, blocks, nodes_per_task);
}

StarSearch::~StarSearch() = default;

BlockAttempt StarSearch::run(std::uint64_t work, const Control& control) {
  if (!state_->tasks) return {cover::Outcome::none};
  // Splitting off a task takes longer than searching it, and goes through the options many times.
  std::uint64_t left = 1 + work / (1000 * (std::uint64_t{state_->space->block_options()} + 50));
  // On a very symmetric host, millions of dead ends can lie between two tasks. Each may need a labelling.
  const std::uint64_t points = state_->space->question().points();
  std::uint64_t steps = 500 + work / (1 + points * points * points / 16);
  general::TaskSource& tasks = *state_->tasks;
  const auto draw = [&] {
    std::optional<general::Task> task;
    for (; !task && left > 0 && steps > 0 && !tasks.finished(); --steps) {
      control.throw_if_stopped();
      task = tasks.step(control);
    }
    if (task) --left;
    return task;
  };
  const auto search = [&](const general::Task& task) {
    BlockAttempt attempt;
    const auto keep = [&](std::span<const std::uint32_t> options, const BigInt&) {
      if (attempt.outcome != cover::Outcome::found)
        attempt = {cover::Outcome::found, state_->space->translation.blocks(options)};
    };
    general::thread_harvester().run(task, keep, control);
    return attempt;
  };
  BlockAttempt result;
  support::map_in_order(
      control, draw, search,
      [&](BlockAttempt&& attempt) {
        result = std::move(attempt);
        return result.outcome != cover::Outcome::found;
      },
      2);
  if (result.outcome == cover::Outcome::found) return result;
  control.throw_if_stopped();
  return {tasks.finished() ? cover::Outcome::none : cover::Outcome::unknown};
}

BlockList choose_greedily(const general::Translation& translation, support::Random& random) {
  const cover::Problem& problem = translation.exact();
  const bool covering = translation.question().role == Role::covering;
  std::vector<std::uint32_t> order(problem.option_count());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  std::vector<int> covered(problem.items().size(), 0);
  std::vector<bool> taken(order.size(), false);
  std::vector<std::uint32_t> chosen;
  std::optional<general::OptionGuard> guard;
  if (translation.question().avoid.any()) guard.emplace(translation);
  // Whether the option is of use, and wastes at most so many sixteenths of what it covers.
  const auto serves = [&](std::uint32_t option, int sixteenths) {
    std::int64_t all = 0;
    std::int64_t useful = 0;
    for (const auto& [item, amount] : problem.option(option)) {
      const auto size = static_cast<std::int64_t>(translation.pairs().orbits()[item].size);
      all += size * amount;
      useful += size * std::clamp(problem.items()[item].lower - covered[item], 0, amount);
    }
    return useful > 0 && 16 * (all - useful) <= sixteenths * all &&
           (problem.repeats(option) || !taken[option]) &&
           (!guard || guard->admits(chosen, std::array{option}));
  };
  for (int sixteenths = 0; sixteenths <= (covering ? 16 : 0); ++sixteenths) {
    for (const std::uint32_t option : order) {
      for (; serves(option, sixteenths); taken[option] = true) {
        problem.take(covered, option, 1);
        chosen.push_back(option);
      }
    }
  }
  return translation.blocks(chosen);
}

}  // namespace trigon::finding
