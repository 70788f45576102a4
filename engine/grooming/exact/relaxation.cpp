#include "grooming/exact/relaxation.hpp"

#include <bit>

namespace trigon::grooming {
namespace {

std::vector<double> needs_of_rows(const Instance& instance) {
  std::vector<double> needs;
  needs.reserve(instance.demands.size() + instance.least_adms.size() + 1);
  for (const Flow& demand : instance.demands) needs.push_back(demand.amount);
  for (const int adms : instance.least_adms) needs.push_back(adms);
  needs.push_back(instance.least_wavelengths);
  return needs;
}

}  // namespace

Relaxation::Relaxation(const Instance& instance, const Control& control)
    : instance_(instance),
      needs_(needs_of_rows(instance)),
      simplex_(needs_, std::vector(needs_.size(), support::Simplex::unbounded),
               support::Simplex::Scaling::automatic, control) {}

/// Keeps the programme small. A pattern that is needed again is found again.
void Relaxation::forget_dear_patterns() {
  constexpr double dear = 0.05;
  if (sets_.size() < 6 * needs_.size()) return;
  std::vector<int> dropped;
  std::vector<NodeSet> kept;
  for (std::size_t column = 0; column < sets_.size(); ++column) {
    if (simplex_.reduced_costs()[column] > dear) {
      dropped.push_back(static_cast<int>(column));
    } else {
      kept.push_back(sets_[column]);
    }
  }
  simplex_.remove(dropped);
  sets_ = std::move(kept);
}

void Relaxation::add(std::span<const Pattern> patterns) {
  forget_dear_patterns();
  support::Simplex::Columns columns;
  for (const Pattern& pattern : patterns) {
    for (const Flow& flow : pattern.flows) columns.add_entry(static_cast<int>(flow.pair), flow.amount);
    for (NodeSet rest = pattern.nodes; rest != 0; rest &= rest - 1) {
      columns.add_entry(static_cast<int>(instance_.demands.size()) + std::countr_zero(rest), 1);
    }
    columns.add_entry(static_cast<int>(needs_.size()) - 1, 1);
    columns.end_column(std::popcount(pattern.nodes));
    sets_.push_back(pattern.nodes);
  }
  simplex_.add(columns);
}

std::vector<NodeSet> Relaxation::sets_in_use() const {
  std::vector<NodeSet> sets;
  for (std::size_t column = 0; column < sets_.size(); ++column) {
    if (simplex_.amounts()[column] > 0) sets.push_back(sets_[column]);
  }
  return sets;
}

}  // namespace trigon::grooming
