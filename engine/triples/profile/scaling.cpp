#include "triples/profile/scaling.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trigon::triples {
namespace {

struct ScalingTerm {
  std::uint32_t pattern;
  int coefficient;
};

/// The terms of equation e are terms[starts[e]..starts[e+1]-1].
struct ScalingRows {
  std::vector<std::uint32_t> starts;
  std::vector<ScalingTerm> terms;
};

ScalingRows rows_of(const PatternSystem& system) {
  ScalingRows rows{std::vector<std::uint32_t>(system.pairs.size() + 1, 0), {}};
  for (const BlockPattern& pattern : system.patterns) {
    pattern.for_each_equation([&](int equation, int) { ++rows.starts[equation]; });
  }
  std::partial_sum(rows.starts.begin(), rows.starts.end(), rows.starts.begin());
  rows.terms.resize(rows.starts.back());
  for (std::uint32_t index = 0; index < system.patterns.size(); ++index) {
    system.patterns[index].for_each_equation([&](int equation, int coefficient) {
      rows.terms[--rows.starts[equation]] = {index, coefficient};
    });
  }
  return rows;
}

/// The r > 0 at which sums[1] r + 2 sums[2] r^2 + 3 sums[3] r^3 meets `target`. Newton's method needs only
/// the four basic operations, which round alike on every machine.
double scaling_factor(const std::array<double, 4>& sums, double target) {
  double r = 1;
  for (int step = 0; step < 200; ++step) {
    const double excess = r * (sums[1] + r * (2 * sums[2] + 3 * r * sums[3])) - target;
    r -= excess / (sums[1] + r * (4 * sums[2] + 9 * r * sums[3]));
    if (std::abs(excess) < 0.05 * target) break;
  }
  return r;
}

}  // namespace

bool scale_to_equations(const PatternSystem& system, std::vector<double>& blocks, int max_sweeps,
                        const Control& control) {
  constexpr double tolerance = 0.05;
  constexpr double negligible = 1e-30;
  const ScalingRows rows = rows_of(system);
  for (int sweep = 0; sweep < max_sweeps; ++sweep) {
    if (rows.terms.size() > 1000) control.throw_if_stopped();
    double worst = 0;
    for (std::size_t equation = 0; equation < system.pairs.size(); ++equation) {
      if (system.pairs[equation] == 0) continue;
      const std::span terms(rows.terms.data() + rows.starts[equation],
                            rows.terms.data() + rows.starts[equation + 1]);
      std::array<double, 4> sums{};
      for (const auto [pattern, coefficient] : terms) sums[coefficient] += blocks[pattern];
      const double used = sums[1] + 2 * sums[2] + 3 * sums[3];
      if (used < negligible) return false;
      const auto target = static_cast<double>(system.pairs[equation]);
      worst = std::max(worst, std::abs(used - target));
      const double r = scaling_factor(sums, target);
      const std::array<double, 4> powers = {1, r, r * r, r * r * r};
      for (const auto [pattern, coefficient] : terms) blocks[pattern] *= powers[coefficient];
    }
    if (worst < tolerance) return true;
  }
  return false;
}

}  // namespace trigon::triples
