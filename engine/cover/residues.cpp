#include "cover/residues.hpp"

#include <algorithm>

namespace trigon::cover {

bool solvable_modulo(const Problem& problem, int prime) {
  // A basis of the weights under which every option so far weighs 0.
  const std::size_t items = problem.items().size();
  std::vector<std::vector<std::uint8_t>> basis(items, std::vector<std::uint8_t>(items, 0));
  for (std::size_t item = 0; item < items; ++item) basis[item][item] = 1;
  std::vector<std::uint8_t> residue(static_cast<std::size_t>(prime) * prime);
  for (std::size_t sum = 0; sum < residue.size(); ++sum)
    residue[sum] = static_cast<std::uint8_t>(sum % prime);
  const auto rules_out = [&](const std::vector<std::uint8_t>& weights) {
    std::int64_t total = 0;
    for (std::size_t item = 0; item < items; ++item) total += weights[item] * problem.items()[item].lower;
    return total % prime != 0;
  };
  // Neighbouring options are alike, and a stride that is prime shrinks the basis sooner.
  constexpr std::uint64_t stride = 2'654'435'761;
  for (std::uint64_t step = 0; step < problem.option_count(); ++step) {
    const auto option = problem.option(static_cast<std::uint32_t>(step * stride % problem.option_count()));
    std::size_t pivot = basis.size();
    int inverse = 1;
    for (std::size_t index = 0; index < basis.size(); ++index) {
      int weight = 0;
      for (const auto& [item, amount] : option) weight += basis[index][item] * amount;
      if ((weight %= prime) == 0) continue;
      if (pivot == basis.size()) {
        pivot = index;
        while (inverse * weight % prime != 1) ++inverse;
        continue;
      }
      const int factor = prime - weight * inverse % prime;
      std::ranges::transform(basis[index], basis[pivot], basis[index].begin(),
                             [&](int own, int other) { return residue[own + factor * other]; });
    }
    if (pivot == basis.size()) continue;
    basis.erase(basis.begin() + static_cast<std::ptrdiff_t>(pivot));
    if (std::ranges::none_of(basis, rules_out)) return true;
  }
  return std::ranges::none_of(basis, rules_out);
}

}  // namespace trigon::cover
