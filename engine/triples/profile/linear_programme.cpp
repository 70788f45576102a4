#include "triples/profile/linear_programme.hpp"

#include <numeric>

#include <ClpSimplex.hpp>

#include "support/stop_clp.hpp"

namespace trigon {
namespace {

/// Minimises over columns that are at least 0, where 0 is feasible.
class Programme {
 public:
  void add_column(const Pattern& pattern, double cost, double upper) {
    pattern.for_each_equation([&](int equation, int coefficient) { add_entry(equation, coefficient); });
    end_column(cost, upper);
  }
  void add_entry(int row, double value) {
    rows_.push_back(row);
    values_.push_back(value);
  }
  void end_column(double cost, double upper) {
    starts_.push_back(static_cast<CoinBigIndex>(rows_.size()));
    costs_.push_back(cost);
    uppers_.push_back(upper);
  }

  struct Optimum {
    double value;
    /// How much the minimum falls as each row's bound rises.
    std::vector<double> prices;
  };

  std::optional<Optimum> solve(const std::vector<double>& lower, const std::vector<double>& upper,
                               const Control& control) const {
    ClpSimplex model;
    model.setLogLevel(0);
    model.scaling(0);
    const StopClp stop(control);
    model.passInEventHandler(&stop);
    model.loadProblem(static_cast<int>(costs_.size()), static_cast<int>(upper.size()), starts_.data(),
                      rows_.data(), values_.data(), nullptr, uppers_.data(), costs_.data(), lower.data(),
                      upper.data());
    model.primal();
    control.throw_if_stopped();
    if (!model.isProvenOptimal()) return std::nullopt;
    Optimum optimum{model.objectiveValue(), {}};
    for (const double dual : std::span(model.dualRowSolution(), upper.size()))
      optimum.prices.push_back(-dual);
    return optimum;
  }

 private:
  std::vector<CoinBigIndex> starts_{0};
  std::vector<int> rows_;
  std::vector<double> values_;
  std::vector<double> costs_;
  std::vector<double> uppers_;
};

}  // namespace

std::optional<std::vector<double>> packing_weights(const PatternSystem& system, const Control& control) {
  const std::vector<double> pairs(system.pairs.begin(), system.pairs.end());
  if (system.patterns.empty()) return std::vector<double>(pairs.size(), -1);
  Programme programme;
  for (const Pattern& pattern : system.patterns) programme.add_column(pattern, -3, COIN_DBL_MAX);
  auto optimum = programme.solve(std::vector<double>(pairs.size(), -COIN_DBL_MAX), pairs, control);
  if (!optimum || std::accumulate(pairs.begin(), pairs.end(), optimum->value) < 1e-5) return std::nullopt;
  // The prices of each pattern add up to 3 or more.
  for (double& price : optimum->prices) price -= 1;
  return optimum->prices;
}

std::optional<std::vector<double>> support_weights(const PatternSystem& system, const Control& control) {
  // Any multiple of a solution will do, and each pattern earns for its first block only. A large enough
  // multiple therefore earns for every pattern that occurs in some solution.
  Programme programme;
  for (const Pattern& pattern : system.patterns) {
    programme.add_column(pattern, -1, 1);
    programme.add_column(pattern, 0, COIN_DBL_MAX);
  }
  for (std::size_t row = 0; row < system.pairs.size(); ++row) {
    if (system.pairs[row] != 0)
      programme.add_entry(static_cast<int>(row), -static_cast<double>(system.pairs[row]));
  }
  programme.end_column(0, COIN_DBL_MAX);
  const std::vector<double> zeros(system.pairs.size(), 0);
  const auto optimum = programme.solve(zeros, zeros, control);
  if (!optimum) return std::nullopt;
  return optimum->prices;
}

}  // namespace trigon
