#include "support/simplex.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>

namespace trigon::support {
namespace {

class StopClp : public ClpEventHandler {
 public:
  explicit StopClp(const Control& control) : control_(control) {}

  int event(Event which) override { return which == endOfIteration && control_.stopped() ? 0 : -1; }
  [[nodiscard]] ClpEventHandler* clone() const override { return new StopClp(*this); }

 private:
  const Control& control_;
};

}  // namespace

Simplex::Simplex(std::span<const double> lower, std::span<const double> upper, Scaling scaling,
                 const Control& control)
    : model_(std::make_unique<ClpSimplex>()) {
  const StopClp stop(control);
  model_->passInEventHandler(&stop);
  model_->setLogLevel(0);
  if (scaling == Scaling::off) model_->scaling(0);
  const int rows = static_cast<int>(lower.size());
  model_->resize(rows, 0);
  for (int row = 0; row < rows; ++row) model_->setRowBounds(row, lower[row], upper[row]);
}

Simplex::~Simplex() = default;

void Simplex::add(const Columns& columns) {
  model_->addColumns(static_cast<int>(columns.costs_.size()), nullptr, columns.uppers_.data(),
                     columns.costs_.data(), columns.starts_.data(), columns.rows_.data(),
                     columns.values_.data());
}

void Simplex::remove(std::span<const int> columns) {
  model_->deleteColumns(static_cast<int>(columns.size()), columns.data());
}

bool Simplex::solve() {
  model_->primal();
  return model_->isProvenOptimal();
}

double Simplex::value() const {
  return model_->objectiveValue();
}

std::span<const double> Simplex::prices() const {
  return {model_->getRowPrice(), static_cast<std::size_t>(model_->numberRows())};
}

std::span<const double> Simplex::amounts() const {
  return {model_->getColSolution(), static_cast<std::size_t>(model_->numberColumns())};
}

std::span<const double> Simplex::reduced_costs() const {
  return {model_->getReducedCost(), static_cast<std::size_t>(model_->numberColumns())};
}

}  // namespace trigon::support
