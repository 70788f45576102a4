#include "triples/profile/weights.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace trigon::triples {
namespace {

/// Keeps every weight exact in a JSON number.
constexpr double max_weight = 0x1p50;

/// The least q for which q x is an integer, within rounding error, by continued fractions.
double denominator_of(double x) {
  double previous = 0;
  double current = 1;
  for (double rest = x - std::floor(x);
       std::abs(current * x - std::round(current * x)) > 1e-6 && current < 1e9;) {
    rest = 1 / rest;
    previous = std::exchange(current, std::floor(rest) * current + previous);
    rest -= std::floor(rest);
  }
  return current;
}

std::optional<ExactWeights> round_and_check(const PatternSystem& system, std::span<const double> weights,
                                            double scale, double raise) {
  // An equation with no pairs and no patterns needs no weight.
  std::vector<bool> used(system.pairs.begin(), system.pairs.end());
  for (const BlockPattern& pattern : system.patterns) {
    for (const int equation : pattern.equations) used[equation] = true;
  }
  ExactWeights exact;
  __int128 total = 0;
  std::int64_t divisor = 0;
  for (std::size_t equation = 0; equation < weights.size(); ++equation) {
    const double value = used[equation] ? weights[equation] * scale + raise : 0;
    if (!(std::abs(value) < max_weight)) return std::nullopt;
    exact.values.push_back(std::llround(value));
    total += static_cast<__int128>(exact.values.back()) * system.pairs[equation];
    divisor = std::gcd(divisor, exact.values.back());
  }
  if (total > 0 || total < std::numeric_limits<std::int64_t>::min() ||
      std::ranges::any_of(system.patterns, [&](const BlockPattern& p) { return exact.of(p) < 0; })) {
    return std::nullopt;
  }
  if (divisor > 1) {
    for (std::int64_t& value : exact.values) value /= divisor;
  }
  exact.total = static_cast<std::int64_t>(total) / std::max<std::int64_t>(divisor, 1);
  return exact;
}

}  // namespace

double common_denominator(std::span<const double> weights) {
  double scale = 1;
  for (const double weight : weights) {
    if (scale < 1e9) scale *= denominator_of(weight * scale);
  }
  return scale;
}

std::optional<ExactWeights> make_exact(const PatternSystem& system,
                                       const std::optional<std::vector<double>>& rough) {
  if (!rough) return std::nullopt;
  const std::vector<double>& weights = *rough;
  if (auto exact = round_and_check(system, weights, common_denominator(weights), 0)) return exact;
  // Raising each weight keeps the patterns from going negative, and a large scale keeps a negative total so.
  for (int bits = 4; bits <= 44; bits += 4) {
    if (auto exact = round_and_check(system, weights, std::ldexp(1, bits), 1)) return exact;
  }
  return std::nullopt;
}

}  // namespace trigon::triples
