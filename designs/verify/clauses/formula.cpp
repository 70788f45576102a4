// One equation for each orbit of open pairs. Every variable that counts is defined by those before it, so
// the clauses have no more solutions than the equations. Proofs on file rest on the order of all this.

#include <algorithm>
#include <limits>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/proof.hpp>

#include "verify/clauses/structure_clauses.hpp"
#include "verify/general/open_orbits.hpp"

namespace trigon {
namespace verifying {
namespace {

class ClauseWriter {
 public:
  ClauseWriter(int variables, const Formula::Visitor& visit) : variables_(variables), visit_(visit) {}

  [[nodiscard]] int variables() const { return variables_; }

  void add(std::initializer_list<int> literals) {
    if (std::ranges::find(literals, truth) != literals.end()) return;
    clause_.clear();
    std::ranges::remove_copy(literals, std::back_inserter(clause_), -truth);
    visit_(clause_);
  }

  void exactly_one(std::span<const int> choices) {
    // Up to here each two choices get a clause. Past it, a chain keeps the formula cubic in the points.
    constexpr std::size_t most_pairwise = 32;
    visit_(choices);
    if (choices.size() > most_pairwise) return at_most_one_by_chain(choices);
    for (std::size_t i = 0; i < choices.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) add({-choices[j], -choices[i]});
    }
  }

  void exact_sum(std::span<const int> choices, std::span<const int> amounts, int sum) {
    // Entry j says that the choices so far add up to j or more.
    std::vector<int> reached(sum + 1, -truth);
    reached[0] = truth;
    for (std::size_t i = 0; i < choices.size(); ++i) {
      const int choice = choices[i];
      add({-choice, -reached[sum + 1 - amounts[i]]});
      for (int j = sum; j > 0; --j) {
        const int before = reached[j];
        const int lower = reached[std::max(0, j - amounts[i])];
        if (lower == -truth) continue;
        reached[j] = ++variables_;
        add({-before, reached[j]});
        add({-choice, -lower, reached[j]});
        add({before, choice, -reached[j]});
        add({lower, -reached[j]});
      }
    }
    add({reached[sum]});
  }

 private:
  /// A literal that always holds.
  static constexpr int truth = std::numeric_limits<int>::max();

  void at_most_one_by_chain(std::span<const int> choices) {
    int any = choices[0];
    for (const int choice : choices.subspan(1)) {
      const int next = ++variables_;
      add({-any, -choice});
      add({-any, next});
      add({-choice, next});
      add({any, choice, -next});
      any = next;
    }
  }

  int variables_;
  const Formula::Visitor& visit_;
  std::vector<int> clause_;
};

}  // namespace
}  // namespace verifying

Formula::Formula(const Question& question, const Control& control) {
  using verifying::OpenHost;
  constexpr std::int64_t most_counters = 64'000'000;
  if (question.role != Role::decomposition)
    throw Error("clauses and their proofs are for decompositions, and not for packings or coverings");
  const Question asked = verifying::without_idle_repeats(question);
  require_well_formed(asked);
  if (asked.points() > OpenHost::most_points)
    throw Error(fmt::format("the limit for clauses and their proofs is {} points", OpenHost::most_points));
  blocks_ = BlockList(asked.block_size);
  OpenHost open(asked, control, std::numeric_limits<std::uint64_t>::max());
  if (open.add_given()) {
    verifying::OpenOrbits orbits(asked, open);
    for (const auto& pairs : orbits.pair_orbits()) equations_.push_back({pairs.lack});
    std::int64_t counters = 0;
    const auto list = [&](const OpenHost::PointSet& block,
                          std::span<const verifying::OpenOrbits::Share> shares) {
      int copies = asked.simple ? 1 : max_multiplicity;
      for (const auto& [pairs, amount] : shares) copies = std::min(copies, equations_[pairs].sum / amount);
      for (; copies > 0; --copies) {
        blocks_.push_back(block);
        for (const auto& [pairs, amount] : shares) {
          Equation& equation = equations_[pairs];
          equation.variables.push_back(static_cast<int>(blocks_.size()));
          if (equation.sum > 1) equation.amounts.push_back(amount);
          counters += equation.sum;
        }
      }
      if (counters > most_counters)
        throw Error(fmt::format("the clauses pass the limit of {} variables that count", most_counters));
      return true;
    };
    if (!orbits.each_orbit([](auto) { return true; }, list)) throw Stopped();
    verifying::StructureClauses more = verifying::structure_clauses(asked, open, blocks_, control);
    choices_ = more.variables;
    for (auto& [sum, literals, amounts] : more.sums)
      equations_.push_back({sum, std::move(literals), std::move(amounts)});
    further_clauses_ = std::move(more.clauses);
  } else {
    // The given blocks clash with their images, or have what is to be avoided.
    equations_.push_back({1});
  }
  variables_ = encode([&](std::span<const int>) { ++clauses_; }, control);
}

void Formula::for_each_clause(const Visitor& visit, const Control& control) const {
  encode(visit, control);
}

int Formula::encode(const Visitor& visit, const Control& control) const {
  verifying::ClauseWriter writer(choices_, visit);
  for (const auto& [sum, choices, amounts] : equations_) {
    control.throw_if_stopped();
    sum == 1 ? writer.exactly_one(choices) : writer.exact_sum(choices, amounts, sum);
  }
  // The copies of a block are taken in order.
  for (int copy = 1; copy < std::ssize(blocks_); ++copy) {
    if (std::ranges::equal(blocks_[copy - 1], blocks_[copy])) writer.add({copy, -(copy + 1)});
  }
  for (auto first = further_clauses_.begin(); first != further_clauses_.end();) {
    const auto end = std::find(first, further_clauses_.end(), 0);
    visit({first, end});
    first = end + 1;
  }
  return writer.variables();
}

}  // namespace trigon
