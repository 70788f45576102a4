#include "triples/profile/coarse.hpp"

#include <algorithm>
#include <set>

namespace trigon::triples {

std::optional<ExactWeights> solve_coarsely(const PatternSystem& system, int classes,
                                           WeightProgramme programme, const Control& control) {
  if (system.classes <= classes) return make_exact(system, programme(system, control));
  std::vector<int> merged_equation;
  for (int j = 0; j < system.classes; ++j) {
    for (int i = 0; i <= j; ++i) {
      merged_equation.push_back(PatternSystem::equation(std::min(i, classes - 1), std::min(j, classes - 1)));
    }
  }
  PatternSystem merged;
  merged.pairs.resize(PatternSystem::equation(0, classes));
  for (std::size_t equation = 0; equation < system.pairs.size(); ++equation) {
    merged.pairs[merged_equation[equation]] += system.pairs[equation];
  }
  std::set<std::array<int, 3>> seen;
  for (BlockPattern pattern : system.patterns) {
    for (int& equation : pattern.equations) equation = merged_equation[equation];
    if (seen.insert(pattern.equations).second) merged.patterns.push_back(pattern);
  }
  const auto coarse = programme(merged, control);
  if (!coarse) return std::nullopt;
  std::vector<double> weights(merged_equation.size());
  std::ranges::transform(merged_equation, weights.begin(), [&](int equation) { return (*coarse)[equation]; });
  return make_exact(system, weights);
}

}  // namespace trigon::triples
