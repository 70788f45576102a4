#include "cover/clause_search.hpp"

#include <algorithm>
#include <limits>

#include <cadical.hpp>

#include "support/stop_cadical.hpp"

namespace trigon {
namespace {

int variable_of(std::uint32_t option) {
  return static_cast<int>(option) + 1;
}

}  // namespace

bool ClauseSearch::suits(const ExactCover& cover) {
  constexpr std::size_t max_clauses = 1'000'000;
  std::size_t clauses = 0;
  for (const auto& options : cover.covering) clauses += options.size() * options.size() / 2;
  return clauses <= max_clauses;
}

ClauseSearch::ClauseSearch(const ExactCover& cover, std::uint64_t seed)
    : cover_(cover), solver_(std::make_unique<CaDiCaL::Solver>()) {
  solver_->set("quiet", 1);
  solver_->set("phase", 0);
  solver_->set("seed", static_cast<int>(seed % 2'000'000'000));
  solver_->set("shuffle", 1);
  solver_->set("shufflerandom", 1);
  for (const auto& options : cover.covering) {
    for (const std::uint32_t option : options) solver_->add(variable_of(option));
    solver_->add(0);
    for (std::size_t i = 0; i < options.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        for (const int literal : {-variable_of(options[i]), -variable_of(options[j]), 0})
          solver_->add(literal);
      }
    }
  }
}

ClauseSearch::~ClauseSearch() = default;

Attempt ClauseSearch::run(std::uint64_t conflicts, const Control& control) {
  constexpr int satisfiable = 10;
  constexpr int unsatisfiable = 20;
  StopCadical stop(control);
  solver_->connect_terminator(&stop);
  solver_->limit("conflicts",
                 static_cast<int>(std::min<std::uint64_t>(conflicts, std::numeric_limits<int>::max())));
  const int answer = solver_->solve();
  Attempt attempt{answer == unsatisfiable ? Status::none : Status::unknown};
  if (answer == satisfiable) {
    attempt.status = Status::exists;
    for (std::uint32_t option = 0; option < cover_.options.size(); ++option) {
      if (solver_->val(variable_of(option)) > 0) attempt.blocks.push_back(cover_.options[option].block);
    }
  }
  solver_->disconnect_terminator();
  control.throw_if_stopped();
  return attempt;
}

}  // namespace trigon
