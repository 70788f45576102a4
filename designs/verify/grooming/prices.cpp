#include <algorithm>
#include <bit>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "verify/grooming/traffic.hpp"

namespace trigon::verifying {
namespace {

/// Bounds what a wavelength on a set of nodes is worth. Put a toll on each link: at most C requests pay it,
/// so they are worth at most C times all the tolls, plus what each pair is worth beyond its own. The bound
/// rests on that sum alone, however the tolls were found. The ring counts as one link.
class WorthCheck {
 public:
  WorthCheck(const ProvedTraffic& traffic, const BoundPrices& prices) : traffic_(traffic) {
    for (std::size_t index = 0; index < traffic.demands.size(); ++index) {
      const auto& [left, right, units] = traffic.demands[index];
      pairs_[left][right] = {prices.requests[index], std::min<std::int64_t>(units, traffic.factor)};
    }
  }

  bool at_most(const std::vector<int>& nodes, __int128 limit) {
    constexpr std::size_t most_kept = 32;
    auto fit = std::ranges::find_if(kept_, [&](const Marks& marks) { return within(nodes, marks, limit); });
    if (fit == kept_.end()) {
      if (kept_.size() == most_kept) kept_.pop_back();
      fit = kept_.insert(kept_.end(), traffic_.ring ? ring_marks(nodes) : path_marks(nodes));
      if (!std::ranges::is_sorted(*fit) || !within(nodes, *fit, limit)) return false;
    }
    std::rotate(kept_.begin(), fit, fit + 1);
    return true;
  }

 private:
  /// The tolls up to each node. On the ring all are the one toll.
  using Marks = std::vector<std::int64_t>;

  struct Offer {
    std::int64_t price = 0;
    std::int64_t units = 0;
  };
  struct Arc {
    std::size_t from;
    std::size_t to;
    std::int64_t gain;
    std::int64_t room;
  };

  [[nodiscard]] bool within(const std::vector<int>& nodes, const Marks& marks, __int128 limit) const {
    const auto toll = [&](int left, int right) { return marks[right] - (traffic_.ring ? 0 : marks[left]); };
    __int128 worth = __int128{traffic_.factor} * toll(nodes.front(), nodes.back());
    for (std::size_t j = 1; j < nodes.size() && worth <= limit; ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        const auto [price, units] = pairs_[nodes[i]][nodes[j]];
        worth += __int128{units} * std::max<std::int64_t>(0, price - toll(nodes[i], nodes[j]));
      }
    }
    return worth <= limit;
  }

  /// The price of the dearest request for which there is no room.
  [[nodiscard]] Marks ring_marks(const std::vector<int>& nodes) const {
    std::vector<Offer> offers;
    for (const int left : nodes) {
      for (const int right : nodes) offers.push_back(pairs_[left][right]);
    }
    std::ranges::sort(offers, std::greater{}, &Offer::price);
    std::int64_t room = traffic_.factor;
    const auto first = std::ranges::find_if(offers, [&](Offer offer) { return (room -= offer.units) < 0; });
    Marks marks(traffic_.nodes, first == offers.end() ? 0 : first->price);
    return marks;
  }

  /// Sends C units from the first node to the last, each by the route that gains the most. The gains of one
  /// more are the best marks.
  [[nodiscard]] Marks path_marks(const std::vector<int>& nodes) const {
    std::vector<Arc> arcs;
    const auto join = [&](std::size_t from, std::size_t to, Offer offer) {
      if (offer.units > 0)
        arcs.insert(arcs.end(), {{from, to, offer.price, offer.units}, {to, from, -offer.price, 0}});
    };
    for (std::size_t j = 1; j < nodes.size(); ++j) {
      join(j - 1, j, {0, std::int64_t{traffic_.factor} + 1});
      for (std::size_t i = 0; i < j; ++i) join(i, j, pairs_[nodes[i]][nodes[j]]);
    }
    std::vector<std::int64_t> gain;
    std::vector<std::size_t> by(nodes.size());
    for (std::int64_t units = traffic_.factor;;) {
      gain.assign(nodes.size(), -1);
      gain[0] = 0;
      for (bool changed = true; std::exchange(changed, false);) {
        for (std::size_t index = 0; index < arcs.size(); ++index) {
          const Arc& arc = arcs[index];
          if (arc.room == 0 || gain[arc.from] < 0 || gain[arc.from] + arc.gain <= gain[arc.to]) continue;
          gain[arc.to] = gain[arc.from] + arc.gain;
          by[arc.to] = index;
          changed = true;
        }
      }
      if (units == 0 || gain.back() == 0) break;
      std::int64_t sent = units;
      for (std::size_t at = nodes.size() - 1; at != 0; at = arcs[by[at]].from)
        sent = std::min(sent, arcs[by[at]].room);
      for (std::size_t at = nodes.size() - 1; at != 0; at = arcs[by[at]].from) {
        arcs[by[at]].room -= sent;
        arcs[by[at] ^ 1].room += sent;
      }
      units -= sent;
    }
    // Marks that rise evenly between these nodes serve many other sets too.
    Marks marks(traffic_.nodes, 0);
    for (std::size_t j = 1; j < nodes.size(); ++j) {
      for (int node = nodes[j - 1]; node < nodes[j]; ++node)
        marks[node] =
            gain[j - 1] + (gain[j] - gain[j - 1]) * (node - nodes[j - 1]) / (nodes[j] - nodes[j - 1]);
    }
    std::fill(marks.begin() + nodes.back(), marks.end(), gain.back());
    return marks;
  }

  const ProvedTraffic& traffic_;
  std::array<std::array<Offer, max_priced_nodes>, max_priced_nodes> pairs_{};
  /// The last that served, the latest first.
  std::vector<Marks> kept_;
};

}  // namespace

std::int64_t check_prices(const ProvedTraffic& traffic, const BoundPrices& prices, const Control& control) {
  constexpr std::int64_t dearest = std::int64_t{1} << 48;
  if (traffic.nodes > max_priced_nodes)
    throw ProofFault{fmt::format("prices are for at most {} nodes with traffic", max_priced_nodes)};
  if (prices.requests.size() != traffic.demands.size() || std::ssize(prices.nodes) != traffic.nodes) {
    throw ProofFault{fmt::format("there must be prices for {} pairs and {} nodes, not {} and {}",
                                 traffic.demands.size(), traffic.nodes, prices.requests.size(),
                                 prices.nodes.size())};
  }
  __int128 total = 0;
  const auto add = [&](std::int64_t price, std::int64_t amount) {
    if (price < 0 || price > dearest)
      throw ProofFault{fmt::format("the price {} is not from 0 to 2^48", price)};
    total += __int128{price} * amount;
  };
  if (prices.unit < 1) throw ProofFault{"the unit of the prices must be 1 or more"};
  for (std::size_t pair = 0; pair < prices.requests.size(); ++pair)
    add(prices.requests[pair], traffic.demands[pair].units);
  for (int node = 0; node < traffic.nodes; ++node) add(prices.nodes[node], traffic.least_adms[node]);
  add(prices.wavelength, (traffic.load + traffic.factor - 1) / traffic.factor);

  WorthCheck worth(traffic, prices);
  std::vector<int> nodes;
  for (std::uint32_t count = 0; count >> traffic.nodes == 0; ++count) {
    if (count % 256 == 0) control.throw_if_stopped();
    nodes.clear();
    __int128 limit = -prices.wavelength;
    for (std::uint32_t set = count ^ count >> 1; set != 0; set &= set - 1)
      limit += prices.unit - prices.nodes[nodes.emplace_back(std::countr_zero(set))];
    if (nodes.size() < 2 || worth.at_most(nodes, limit)) continue;
    throw ProofFault{fmt::format("at its prices, a wavelength on the nodes {} is worth more than its ADMs",
                                 fmt::join(nodes, " "))};
  }
  return static_cast<std::int64_t>((total + prices.unit - 1) / prices.unit);
}

}  // namespace trigon::verifying
