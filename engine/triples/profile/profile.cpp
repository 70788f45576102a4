#include "triples/profile/profile.hpp"

#include <algorithm>

#include "triples/profile/coarse.hpp"
#include "triples/profile/linear_programme.hpp"
#include "triples/profile/scaling.hpp"
#include "triples/profile/weights.hpp"

namespace trigon::triples {
namespace {

Certificate certificate_from(const Design& partial, const PatternSystem& system,
                             const ExactWeights& weights) {
  const bool by_size = partial.blocks.empty();
  const std::vector<SizeClass> sizes = partial.type().size_classes();
  Certificate certificate{by_size ? Rule::weights : Rule::exhaustion};
  if (!by_size) certificate.point_classes.assign(system.class_of.begin(), system.class_of.end());
  for (int i = 0; i < system.classes; ++i) {
    for (int j = i; j < system.classes; ++j) {
      const std::int64_t weight = weights.values[PatternSystem::equation(i, j)];
      if (weight != 0)
        certificate.weights.push_back({by_size ? sizes[i].size : i, by_size ? sizes[j].size : j, weight});
    }
  }
  return certificate;
}

/// Every open triple equally likely, at about the right number of blocks.
std::vector<double> even_start(const PatternSystem& system) {
  std::vector<double> blocks;
  blocks.reserve(system.patterns.size());
  for (const BlockPattern& pattern : system.patterns)
    blocks.push_back(pattern.triples / static_cast<double>(system.class_of.size()));
  return blocks;
}

Profile profile_from(PatternSystem&& solved, const std::vector<double>& blocks) {
  // Too small to matter to a climb, but not the 0 that would claim a proof.
  constexpr double least_chance = 1e-20;
  const std::size_t cells = static_cast<std::size_t>(solved.classes) * solved.classes * solved.classes;
  Profile profile{std::move(solved), std::vector<float>(cells, 0), std::vector<double>(cells, 0)};
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    const auto [i, j, k] = profile.patterns[index].classes;
    profile.blocks[profile.index(i, j, k)] = blocks[index];
    profile.open_triples += profile.patterns[index].triples;
    const auto chance =
        static_cast<float>(std::max(least_chance, blocks[index] / profile.patterns[index].triples));
    for (const std::size_t cell : {profile.index(i, j, k), profile.index(i, k, j), profile.index(j, i, k),
                                   profile.index(j, k, i), profile.index(k, i, j), profile.index(k, j, i)}) {
      profile.chance[cell] = chance;
    }
  }
  return profile;
}

}  // namespace

std::variant<Profile, Certificate> analyse(const Design& partial, Rigour rigour, const Control& control) {
  PatternSystem system =
      partial.blocks.empty() ? patterns_of_type(partial.type()) : patterns_of_partial(partial, control);
  std::vector<double> blocks = even_start(system);
  constexpr int quick_classes = 24;
  const int quick_sweeps = 20 * std::min(system.classes, quick_classes / 2);
  const int classes = rigour == Rigour::quick ? quick_classes : system.classes;
  if (rigour == Rigour::quick && scale_to_equations(system, blocks, quick_sweeps, control)) {
    return profile_from(std::move(system), blocks);
  }
  if (const auto weights = solve_coarsely(system, classes, packing_weights, control);
      weights && weights->refutes()) {
    return certificate_from(partial, system, *weights);
  }
  if (const auto weights = solve_coarsely(system, classes, support_weights, control)) {
    if (weights->refutes()) return certificate_from(partial, system, *weights);
    std::erase_if(system.patterns, [&](const BlockPattern& pattern) { return weights->of(pattern) > 0; });
  }
  blocks = even_start(system);
  // Sweeps may cost about as much as the climb that they guide.
  const std::int64_t affordable =
      100 * partial.type().cross_pairs() / std::ssize(system.pairs) / system.classes;
  scale_to_equations(system, blocks, static_cast<int>(std::clamp<std::int64_t>(affordable, 500, 100'000)),
                     control);
  return profile_from(std::move(system), blocks);
}

}  // namespace trigon::triples
