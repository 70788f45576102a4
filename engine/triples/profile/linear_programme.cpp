#include "triples/profile/linear_programme.hpp"

#include <numeric>

#include "support/simplex.hpp"

namespace trigon::triples {
namespace {

using support::Simplex;

void add_pattern(Simplex::Columns& columns, const BlockPattern& pattern, double cost, double upper) {
  pattern.for_each_equation([&](int equation, int coefficient) { columns.add_entry(equation, coefficient); });
  columns.end_column(cost, upper);
}

struct PatternOptimum {
  double value;
  /// How much the minimum falls as each row's bound rises.
  std::vector<double> prices;
};

std::optional<PatternOptimum> minimise(const Simplex::Columns& columns, const std::vector<double>& lower,
                                       const std::vector<double>& upper, const Control& control) {
  Simplex simplex(lower, upper, Simplex::Scaling::off, control);
  simplex.add(columns);
  const bool solved = simplex.solve();
  control.throw_if_stopped();
  if (!solved) return std::nullopt;
  PatternOptimum optimum{simplex.value(), {}};
  for (const double price : simplex.prices()) optimum.prices.push_back(-price);
  return optimum;
}

}  // namespace

std::optional<std::vector<double>> packing_weights(const PatternSystem& system, const Control& control) {
  const std::vector<double> pairs(system.pairs.begin(), system.pairs.end());
  if (system.patterns.empty()) return std::vector<double>(pairs.size(), -1);
  Simplex::Columns columns;
  for (const BlockPattern& pattern : system.patterns) add_pattern(columns, pattern, -3, Simplex::unbounded);
  auto optimum = minimise(columns, std::vector<double>(pairs.size(), -Simplex::unbounded), pairs, control);
  if (!optimum || std::accumulate(pairs.begin(), pairs.end(), optimum->value) < 1e-5) return std::nullopt;
  // The prices of each pattern add up to 3 or more.
  for (double& price : optimum->prices) price -= 1;
  return optimum->prices;
}

std::optional<std::vector<double>> support_weights(const PatternSystem& system, const Control& control) {
  // Any multiple of a solution will do, and each pattern earns for its first block only. A large enough
  // multiple therefore earns for every pattern that occurs in some solution.
  Simplex::Columns columns;
  for (const BlockPattern& pattern : system.patterns) {
    add_pattern(columns, pattern, -1, 1);
    add_pattern(columns, pattern, 0, Simplex::unbounded);
  }
  for (std::size_t row = 0; row < system.pairs.size(); ++row) {
    if (system.pairs[row] != 0)
      columns.add_entry(static_cast<int>(row), -static_cast<double>(system.pairs[row]));
  }
  columns.end_column(0, Simplex::unbounded);
  const std::vector<double> zeros(system.pairs.size(), 0);
  const auto optimum = minimise(columns, zeros, zeros, control);
  if (!optimum) return std::nullopt;
  return optimum->prices;
}

}  // namespace trigon::triples
