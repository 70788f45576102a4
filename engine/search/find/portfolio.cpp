#include "search/find/portfolio.hpp"

#include <algorithm>

#include "cover/backtrack.hpp"
#include "cover/beliefs/belief_search.hpp"
#include "cover/short/clause_search.hpp"
#include "cover/short/climb.hpp"
#include "triples/climb/climb.hpp"

namespace trigon::finding {
namespace {

/// Each search takes its turn at `effort` times its first budget.
class Portfolio {
 public:
  Portfolio(const triples::Problem& problem, Method method, std::uint64_t seed, const Control& control)
      : problem_(problem),
        method_(method),
        random_(seed),
        control_(control),
        open_blocks_(problem.partial.type().cross_pairs() / 3 - problem.partial.blocks.size()) {}

  Attempt play_round(std::uint64_t effort) {
    for (const auto turn : {&Portfolio::climb_on_pairs, &Portfolio::climb_on_orbits, &Portfolio::believe,
                            &Portfolio::restart, &Portfolio::exhaust, &Portfolio::learn_clauses}) {
      Attempt attempt = (this->*turn)(effort);
      if (attempt.status != Status::unknown) return attempt;
    }
    return {};
  }

 private:
  static constexpr std::uint64_t base_work = 1 << 19;

  Attempt climb_on_pairs(std::uint64_t effort) {
    if (method_ == Method::backtrack || !problem_.generators.empty()) return {};
    const std::uint64_t steps = effort * (30 * open_blocks_ + 2000);
    auto blocks = triples::climb(problem_.partial, problem_.profile, random_.next(), steps, control_);
    return blocks ? Attempt{Status::exists, std::move(*blocks)} : Attempt{};
  }

  Attempt climb_on_orbits(std::uint64_t effort) {
    if (method_ == Method::backtrack || !problem_.cover) return {};
    return from_options(cover::climb(*problem_.cover, random_.next(),
                                     effort * (4 * base_work + 100 * problem_.cover->options.size()),
                                     control_));
  }

  Attempt believe(std::uint64_t effort) {
    if (method_ != Method::automatic || !problem_.cover ||
        !cover::BeliefSearch::suits(static_cast<double>(problem_.cover->covering.size()),
                                    static_cast<double>(problem_.cover->options.size()))) {
      return {};
    }
    if (!beliefs_) beliefs_.emplace(*problem_.cover, cover::Aim::cover);
    return from_options(beliefs_->run(random_.next(), effort, control_));
  }

  Attempt restart(std::uint64_t effort) {
    if (!backtracking(effort) || beliefs_waiting(effort)) return {};
    // Both the number of walks and their length grow, so any length that works is reached.
    const std::uint64_t walk = descent_work() << (std::bit_width(effort) / 3);
    return from_tree(
        cover::backtrack_with_restarts(tree_maker(), random_.next(), effort * base_work, walk, control_));
  }

  Attempt exhaust(std::uint64_t effort) {
    if (!backtracking(effort)) return {};
    if (!backtracker_) backtracker_.emplace(tree_maker(), random_.next());
    return from_tree(backtracker_->run(effort * base_work, control_));
  }

  Attempt learn_clauses(std::uint64_t effort) {
    if (method_ != Method::automatic || !problem_.cover || !cover::ClauseSearch::suits(*problem_.cover))
      return {};
    if (beliefs_waiting(effort)) return {};
    if (!clauses_) clauses_.emplace(*problem_.cover, random_.next());
    return from_options(clauses_->run(effort * 500, control_));
  }

  static Status status_of(cover::Outcome outcome) {
    if (outcome == cover::Outcome::unknown) return Status::unknown;
    return outcome == cover::Outcome::found ? Status::exists : Status::none;
  }
  [[nodiscard]] Attempt from_tree(const cover::Attempt& attempt) const {
    return {status_of(attempt.outcome), problem_.blocks_on(attempt.choices)};
  }
  [[nodiscard]] Attempt from_options(const cover::Attempt& attempt) const {
    return {status_of(attempt.outcome), problem_.blocks_of(attempt.choices)};
  }

  /// About twice the work of one descent from the root to a design.
  [[nodiscard]] std::uint64_t descent_work() const {
    constexpr std::uint64_t least = 1 << 14;
    if (!problem_.generators.empty())
      return least + problem_.cover->covering.size() * problem_.cover->options.size() / 2;
    return least + 3 * open_blocks_ * open_blocks_ * ((problem_.partial.points() + 63) / 64);
  }

  /// On a bare type the climb nearly always wins, so backtracking waits until it could make several descents.
  [[nodiscard]] bool backtracking(std::uint64_t effort) const {
    return method_ == Method::backtrack ||
           (method_ == Method::automatic &&
            (problem_.cover || (effort > 1 && effort * base_work >= 8 * descent_work())));
  }

  /// A problem that is too large for a run of beliefs is too large for a descent or for clauses as well.
  [[nodiscard]] bool beliefs_waiting(std::uint64_t effort) const {
    return beliefs_ && effort < beliefs_->least_effort();
  }

  [[nodiscard]] cover::TreeMaker tree_maker() const {
    return [&problem = problem_] { return problem.make_tree(); };
  }

  const triples::Problem& problem_;
  Method method_;
  support::Random random_;
  const Control& control_;
  std::uint64_t open_blocks_;
  std::optional<cover::BeliefSearch> beliefs_;
  std::optional<cover::Backtracker> backtracker_;
  std::optional<cover::ClauseSearch> clauses_;
};

}  // namespace

Attempt run_portfolio(const triples::Problem& problem, Method method, std::uint64_t seed, int rounds,
                      const Control& control) {
  // Past this the budgets stop growing, well before they could overflow.
  constexpr int max_doublings = 24;
  Portfolio portfolio(problem, method, seed, control);
  for (int round = 0; round < rounds; ++round) {
    Attempt attempt = portfolio.play_round(std::uint64_t{1} << std::min(round, max_doublings));
    if (attempt.status != Status::unknown) return attempt;
    control.throw_if_stopped();
  }
  return {};
}

}  // namespace trigon::finding
