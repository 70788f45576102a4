#include "cover/short/clause_search.hpp"

namespace trigon::cover {
namespace {

int variable_of(std::uint32_t option) {
  return static_cast<int>(option) + 1;
}

}  // namespace

bool ClauseSearch::suits(const ShortCover& cover) {
  constexpr std::size_t max_clauses = 1'000'000;
  std::size_t clauses = 0;
  for (const auto& options : cover.covering) clauses += options.size() * options.size() / 2;
  return clauses <= max_clauses;
}

ClauseSearch::ClauseSearch(const ShortCover& cover, std::uint64_t seed) : cover_(cover) {
  solver_.shuffle(seed);
  for (const auto& options : cover.covering) {
    for (const std::uint32_t option : options) solver_.add(variable_of(option));
    solver_.add(0);
    for (std::size_t i = 0; i < options.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        for (const int literal : {-variable_of(options[i]), -variable_of(options[j]), 0})
          solver_.add(literal);
      }
    }
  }
}

Attempt ClauseSearch::run(std::uint64_t conflicts, const Control& control) {
  const std::optional<bool> satisfiable = solver_.solve(control, conflicts);
  control.throw_if_stopped();
  if (!satisfiable) return {};
  if (!*satisfiable) return {Outcome::none};
  Attempt attempt{Outcome::found};
  for (std::uint32_t option = 0; option < cover_.options.size(); ++option) {
    if (solver_.value(variable_of(option))) attempt.choices.push_back(option);
  }
  return attempt;
}

}  // namespace trigon::cover
