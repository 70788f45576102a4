#include "search/rounds/exact/complete_search.hpp"

#include <utility>

#include <trigon/error.hpp>
#include <trigon/verify_general.hpp>

#include "search/classify/general/harvester.hpp"
#include "search/classify/general/task_source.hpp"
#include "search/find/general/exact_search.hpp"
#include "search/general/tuned.hpp"
#include "symmetry/group/block_orbits.hpp"

namespace trigon::resolving {
namespace {

/// The only blocks that a design could have, if the question leaves no choice.
std::optional<BlockList> only_blocks(const Question& question) {
  if (is_whole_design(question)) return symmetry::close_blocks(question.containing, question.automorphisms);
  if (question.block_size > 2) return std::nullopt;
  BlockList edges(2);
  const auto points = static_cast<Point>(question.points());
  for (Point x = 0; x < points; ++x) {
    for (Point y = 0; y < x; ++y) {
      for (int copy = question.host.multiplicity(x, y); copy > 0; --copy) edges.push_back({y, x});
    }
  }
  return edges;
}

}  // namespace

bool is_whole_design(const Question& question) {
  const BlockList given = symmetry::close_blocks(question.containing, question.automorphisms);
  return std::ssize(given) * question.pairs_in_block() == question.host.pairs();
}

struct CompleteSearch::State {
  /// False if the search is too large to begin with this work.
  bool begin(std::uint64_t work, const Control& control) try {
    if (question.block_size == 2 && std::cmp_greater(question.host.pairs(), work / 256)) return false;
    if (std::optional<BlockList> blocks = only_blocks(question)) {
      waiting.push_back(std::move(*blocks));
    } else if (finding::StarSearch::suits(question)) {
      if (std::exchange(tried, 1) != 0) return false;
      constexpr double nodes_per_task = 1 << 10;
      space = general::Space::make(unresolved, true, control);
      if (space) tasks.emplace(*space, 0, nodes_per_task);
    } else {
      constexpr std::uint64_t most_options = 1'000'000;
      if (std::uint64_t(question.points()) * question.points() > work / 16 || tried > most_options)
        return false;
      tried = work / 1024;
      translation = general::Translation::make(unresolved, control, tried);
      if (translation) walk.emplace(translation->exact(), random.next());
    }
    return true;
  } catch (const Error&) {
    return false;
  }

  /// Takes a step towards further designs. False if there are no more.
  bool draw(std::uint64_t& work, const Control& control) {
    if (walk) {
      const PaidWalk::Event event = walk->next(work, control);
      if (event == PaidWalk::Event::solution) waiting.push_back(translation->blocks(walk->options()));
      return event != PaidWalk::Event::exhausted;
    }
    if (!tasks || tasks->finished()) return false;
    // A step may need a labelling, and a task goes through the options many times.
    const std::uint64_t points = question.points();
    pay(work, 2000 + points * points * points);
    if (const std::optional<general::Task> task = tasks->step(control)) {
      pay(work, 1000 * (std::uint64_t{space->block_options()} + 50));
      const auto keep = [&](std::span<const std::uint32_t> options, const BigInt&) {
        waiting.push_back(space->translation.blocks(options));
      };
      general::thread_harvester().run(*task, keep, control);
    }
    return true;
  }

  Question question;
  Question unresolved;
  support::Random random;
  bool begun = false;
  /// The most options that a translation has been allowed. 0 before the first try.
  std::uint64_t tried = 0;
  /// The designs come from the tasks, or from the walk, or there is only one.
  std::optional<general::Space> space{};
  std::optional<general::TaskSource> tasks{};
  std::optional<general::Translation> translation{};
  std::optional<PaidWalk> walk{};
  std::vector<BlockList> waiting{};
  std::optional<Resolver> resolver{};
};

CompleteSearch::CompleteSearch(const Question& question, std::uint64_t seed)
    : state_(new State{question, question, support::Random(seed)}) {
  state_->unresolved.resolution = Resolution::none;
}

CompleteSearch::~CompleteSearch() = default;

RoundAttempt CompleteSearch::run(std::uint64_t work, const Control& control) {
  State& state = *state_;
  if (!state.begun) {
    if (std::optional<Certificate> certificate = general::refute_by_division(state.question))
      return {cover::Outcome::none, {}, std::move(*certificate)};
    state.begun = state.begin(work, control);
  }
  while (state.begun && work > 0) {
    control.throw_if_stopped();
    if (state.resolver) {
      RoundAttempt attempt = state.resolver->run(work, control);
      // A certificate speaks of one design.
      if (attempt.outcome != cover::Outcome::none || is_whole_design(state.question)) return attempt;
      state.resolver.reset();
    } else if (!state.waiting.empty()) {
      GeneralDesign design{state.unresolved, std::move(state.waiting.back())};
      state.waiting.pop_back();
      pay(work, 200 * design.blocks.flat().size());
      // Blocks that were drawn may have a configuration to avoid, and those that were given may clash.
      if (verify_design(design).valid())
        state.resolver.emplace(state.question, std::move(design.blocks), state.random.next());
    } else if (!state.draw(work, control)) {
      return {cover::Outcome::none};
    }
  }
  return {};
}

}  // namespace trigon::resolving
