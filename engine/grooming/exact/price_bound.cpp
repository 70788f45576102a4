#include "grooming/exact/price_bound.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <unordered_set>

#include "grooming/exact/relaxation.hpp"
#include "support/parallel.hpp"
#include "support/random.hpp"

namespace trigon::grooming {
namespace {

/// Prices are whole multiples of this fraction of an ADM.
constexpr std::int64_t price_unit = std::int64_t{1} << 28;

/// Finds the wavelengths that are worth more than their ADMs.
class Appraiser {
 public:
  /// `prices` has an entry for each row of the relaxation.
  Appraiser(const Instance& instance, const std::vector<std::int64_t>& prices)
      : packer_(instance, prices),
        node_prices_(prices.begin() + std::ssize(instance.demands), prices.end() - 1),
        wavelength_price_(prices.back()) {}

  /// By how much the best wavelength on these nodes is worth more than its ADMs.
  std::int64_t profit(NodeSet nodes) { return packer_.heaviest(nodes) - net_cost(nodes); }
  bool profit_exceeds(NodeSet nodes, std::int64_t limit) {
    return std::popcount(nodes) >= 2 && packer_.exceeds(nodes, net_cost(nodes) + limit);
  }
  Pattern pattern(NodeSet nodes) {
    Pattern best{nodes};
    packer_.heaviest(nodes, &best.flows);
    return best;
  }

 private:
  [[nodiscard]] std::int64_t net_cost(NodeSet nodes) const {
    std::int64_t cost = -wavelength_price_;
    for (; nodes != 0; nodes &= nodes - 1) cost += price_unit - node_prices_[std::countr_zero(nodes)];
    return cost;
  }

  Packer packer_;
  std::vector<std::int64_t> node_prices_;
  std::int64_t wavelength_price_;
};

/// Climbs from each set in use, by adding, dropping and exchanging nodes. It is quick, and may miss some.
std::vector<Pattern> climb_to_profit(Appraiser appraiser, const std::vector<NodeSet>& starts, int nodes,
                                     support::Random& random) {
  std::vector<Pattern> patterns;
  std::unordered_set<NodeSet> seen;
  for (NodeSet set : starts) {
    std::int64_t profit = appraiser.profit(set);
    for (int step = 0; step < nodes; ++step) {
      NodeSet next = set ^ NodeSet { 1 } << random.below(nodes);
      if (random.below(4) != 0) next ^= NodeSet{1} << random.below(nodes);
      if (next == set || !appraiser.profit_exceeds(next, profit)) continue;
      set = next;
      profit = appraiser.profit(set);
    }
    if (profit > 0 && seen.insert(set).second) patterns.push_back(appraiser.pattern(set));
  }
  return patterns;
}

/// Looks at every set of nodes, until it has found enough. It finds none only if there is none, or if
/// stopped.
std::vector<Pattern> sweep_for_profit(const Appraiser& appraiser, int nodes, support::Random& random,
                                      const Control& control) {
  constexpr std::size_t enough = 200;
  constexpr std::size_t enough_in_slice = 10;
  const int slice_bits = std::min(nodes, 12);
  std::vector<NodeSet> slices(std::size_t{1} << (nodes - slice_bits));
  for (NodeSet slice = 0; slice < slices.size(); ++slice) slices[slice] = slice << slice_bits;
  random.shuffle(slices);
  std::vector<Pattern> patterns;
  support::map_in_order(
      control,
      [&]() -> std::optional<NodeSet> {
        if (slices.empty()) return std::nullopt;
        const NodeSet slice = slices.back();
        slices.pop_back();
        return slice;
      },
      [&](NodeSet slice) {
        Appraiser own = appraiser;
        std::vector<Pattern> found;
        for (NodeSet low = 0; low >> slice_bits == 0 && found.size() < enough_in_slice; ++low) {
          // In Gray code order, each set is like the last, so the same tolls tend to settle it.
          const NodeSet set = slice | (low ^ low >> 1);
          if (own.profit_exceeds(set, 0)) found.push_back(own.pattern(set));
        }
        return found;
      },
      [&](const std::vector<Pattern>& found) {
        patterns.insert(patterns.end(), found.begin(), found.end());
        return patterns.size() < enough;
      });
  return patterns;
}

}  // namespace

std::int64_t price_bound(const Instance& instance, std::int64_t known, const Control& control,
                         std::optional<BoundPrices>* proof) {
  constexpr int most_rounds = 2000;
  constexpr double margin = 1e-3;
  if (instance.nodes() > max_priced_nodes) return known;
  Relaxation relaxation(instance, control);
  std::vector<Pattern> patterns;
  for (Flow flow : instance.demands) {
    flow.amount = std::min(flow.amount, instance.factor);
    patterns.push_back({NodeSet{1} << flow.left | NodeSet{1} << flow.right, {flow}});
  }
  support::Random random(1);
  control.begin_progress("rounds of pricing");
  for (int round = 0; round < most_rounds; ++round, control.advance()) {
    relaxation.add(patterns);
    if (!relaxation.solve()) break;
    // More patterns can only lower the value, so this is the most that prices can still prove.
    const auto hope = static_cast<std::int64_t>(std::ceil(relaxation.value() - 2 * margin));
    if (hope <= known) break;
    // It is enough that the prices total just over hope - 1, and lower prices are easier to check.
    const double scale = (static_cast<double>(hope - 1) + margin) / relaxation.value() * price_unit;
    std::vector<std::int64_t> prices;
    std::int64_t total = 0;
    for (std::size_t row = 0; row < relaxation.prices().size(); ++row) {
      prices.push_back(1 + static_cast<std::int64_t>(std::max(0.0, relaxation.prices()[row]) * scale));
      total += prices.back() * std::llround(relaxation.needs()[row]);
    }
    const Appraiser appraiser(instance, prices);
    patterns = climb_to_profit(appraiser, relaxation.sets_in_use(), instance.nodes(), random);
    if (patterns.empty()) patterns = sweep_for_profit(appraiser, instance.nodes(), random, control);
    if (control.stopped()) break;
    if (!patterns.empty()) continue;
    const std::int64_t bound = (total + price_unit - 1) / price_unit;
    const auto first_node = prices.begin() + std::ssize(instance.demands);
    if (proof != nullptr && bound > known)
      *proof = {price_unit, {prices.begin(), first_node}, {first_node, prices.end() - 1}, prices.back()};
    return std::max(known, bound);
  }
  return known;
}

}  // namespace trigon::grooming
