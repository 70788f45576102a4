#include "grooming/exact/relaxation.hpp"

#include <bit>

#include <ClpSimplex.hpp>

#include "support/stop_clp.hpp"

namespace trigon::grooming {

Relaxation::Relaxation(const Instance& instance, const Control& control)
    : instance_(instance), model_(std::make_unique<ClpSimplex>()) {
  const StopClp stop(control);
  model_->passInEventHandler(&stop);
  model_->setLogLevel(0);
  model_->resize(static_cast<int>(instance.demands.size()) + instance.nodes() + 1, 0);
  int row = 0;
  for (const Flow& demand : instance.demands) model_->setRowBounds(row++, demand.amount, COIN_DBL_MAX);
  for (const int adms : instance.least_adms) model_->setRowBounds(row++, adms, COIN_DBL_MAX);
  model_->setRowBounds(row, instance.least_wavelengths, COIN_DBL_MAX);
}

Relaxation::~Relaxation() = default;

/// Keeps the programme small. A pattern that is needed again is found again.
void Relaxation::forget_dear_patterns() {
  constexpr double dear = 0.05;
  if (model_->numberColumns() < 6 * model_->numberRows()) return;
  std::vector<int> dropped;
  std::vector<NodeSet> kept;
  for (int column = 0; column < model_->numberColumns(); ++column) {
    if (model_->dualColumnSolution()[column] > dear) {
      dropped.push_back(column);
    } else {
      kept.push_back(sets_[column]);
    }
  }
  model_->deleteColumns(static_cast<int>(dropped.size()), dropped.data());
  sets_ = std::move(kept);
}

void Relaxation::add(std::span<const Pattern> patterns) {
  forget_dear_patterns();
  std::vector<CoinBigIndex> starts = {0};
  std::vector<int> rows;
  std::vector<double> entries;
  std::vector<double> costs;
  for (const Pattern& pattern : patterns) {
    for (const Flow& flow : pattern.flows) {
      rows.push_back(static_cast<int>(flow.pair));
      entries.push_back(flow.amount);
    }
    for (NodeSet rest = pattern.nodes; rest != 0; rest &= rest - 1) {
      rows.push_back(static_cast<int>(instance_.demands.size()) + std::countr_zero(rest));
    }
    rows.push_back(model_->numberRows() - 1);
    entries.resize(rows.size(), 1);
    starts.push_back(static_cast<CoinBigIndex>(rows.size()));
    costs.push_back(std::popcount(pattern.nodes));
    sets_.push_back(pattern.nodes);
  }
  model_->addColumns(static_cast<int>(patterns.size()), nullptr, nullptr, costs.data(), starts.data(),
                     rows.data(), entries.data());
}

bool Relaxation::solve() {
  model_->primal();
  return model_->isProvenOptimal();
}

double Relaxation::value() const {
  return model_->objectiveValue();
}

std::span<const double> Relaxation::needs() const {
  return {model_->getRowLower(), static_cast<std::size_t>(model_->numberRows())};
}

std::span<const double> Relaxation::prices() const {
  return {model_->getRowPrice(), static_cast<std::size_t>(model_->numberRows())};
}

std::vector<NodeSet> Relaxation::sets_in_use() const {
  std::vector<NodeSet> sets;
  for (std::size_t column = 0; column < sets_.size(); ++column) {
    if (model_->getColSolution()[column] > 0) sets.push_back(sets_[column]);
  }
  return sets;
}

}  // namespace trigon::grooming
