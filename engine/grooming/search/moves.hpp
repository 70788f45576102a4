#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "grooming/search/plan.hpp"
#include "support/random.hpp"

namespace trigon::grooming {

/// The random changes of the local search. The energy of a plan is its number of ADMs plus a price for each
/// request in the pool. A move is kept if it raises the energy by at most its `allowance`.
///
/// Moving single requests seldom frees an ADM, since all its requests must leave. So the main moves add and
/// drop whole ADMs, and the pool takes what has no other place.
class Moves {
 public:
  Moves(Plan& plan, std::span<const Flow> demands, support::Random& random)
      : plan_(plan), demands_(demands), random_(random) {}

  void set_price(double price) { price_ = price; }

  /// Moves a flow to another wavelength that has both its ADMs. That never costs, and it stirs the loads.
  void shift() {
    const int from = channel_at(any_end());
    if (from == Plan::pooled) return;
    const Flow flow = any_of(plan_.channel(from).flows());
    rehome(flow, from);
    plan_.commit();
  }

  /// Puts a pooled flow on a wavelength that has both its ADMs, if need be in place of another flow.
  void insert(double allowance) {
    Flow flow = any_of(plan_.pool().flows());
    const double limit = energy() + allowance;
    flow.amount = rehome(flow, Plan::pooled);
    if (flow.amount > 0) {
      const std::span<const int> channels = plan_.channels_joining(flow, Plan::pooled);
      if (!channels.empty()) force(flow, any_of(channels));
    }
    settle(limit);
  }

  /// Takes out an ADM, preferring one with few requests.
  void drop(double allowance) {
    const int channel = channel_at(any_end());
    if (channel == Plan::pooled) return;
    const std::span<const Adm> adms = plan_.channel(channel).adms();
    const Adm adm = std::ranges::min(any_of(adms), any_of(adms), {}, &Adm::requests);
    const double limit = energy() + allowance;
    if (!clear(channel, adm.node, allowance + 1)) return;
    refill(channel);
    settle(limit);
  }

  /// Gives a pooled flow the ADM that it lacks on some wavelength, and with `exchange` takes out another.
  void add(double allowance, bool exchange) {
    const Flow flow = any_of(plan_.pool().flows());
    const auto [old_end, new_end] =
        random_.below(2) == 0 ? std::pair(flow.left, flow.right) : std::pair(flow.right, flow.left);
    int channel = random_.below(fresh_odds) == 0 ? Plan::pooled : channel_at(old_end);
    if (channel == Plan::pooled) channel = static_cast<int>(random_.below(plan_.channels()));
    const std::span<const Adm> adms = plan_.channel(channel).adms();
    const double limit = energy() + allowance;
    const int missing = (plan_.has_adm(channel, old_end) ? 0 : 1) + (plan_.has_adm(channel, new_end) ? 0 : 1);
    std::int64_t gain = flow.amount + pooled_towards(channel, new_end, flow.pair);
    if (!plan_.has_adm(channel, old_end)) gain += pooled_towards(channel, old_end, flow.pair);
    const double to_spare = allowance + price_ * static_cast<double>(gain) - missing;
    if (exchange && !adms.empty()) {
      const Node node = any_of(adms).node;
      if (node == old_end || node == new_end || !clear(channel, node, to_spare + 1)) return;
    } else if (to_spare < 0) {
      return;
    }
    force(flow, channel);
    absorb(channel, new_end);
    if (exchange || missing == 2) refill(channel);
    settle(limit);
  }

  /// Empties the pool where that costs less than a new wavelength would. A large pool takes seconds, so a
  /// stop ends the work after the first `at_least` flows.
  void drain(const Control& control, std::size_t at_least) {
    std::size_t done = 0;
    for (const Flow& flow : std::vector(plan_.pool().flows().begin(), plan_.pool().flows().end())) {
      if (done++ >= at_least && control.stopped()) return;
      int left_over = rehome(flow, Plan::pooled);
      for (const Node node : {flow.left, flow.right}) {
        for (int rank = 0; rank < plan_.adms_at(node) && left_over > 0; ++rank) {
          left_over -= carry(flow, left_over, Plan::pooled, plan_.channel_at(node, rank));
        }
      }
      plan_.commit();
    }
  }

 private:
  /// One addition in this many goes to any wavelength at all, which is how an empty one comes into use.
  static constexpr std::uint32_t fresh_odds = 32;

  template <typename Item>
  Item any_of(std::span<const Item> items) {
    return items[random_.below(static_cast<std::uint32_t>(items.size()))];
  }

  Node any_end() {
    const Flow demand = any_of(demands_);
    return random_.below(2) == 0 ? demand.left : demand.right;
  }

  /// A wavelength with an ADM at the node, or Plan::pooled if there is none.
  int channel_at(Node node) {
    const int count = plan_.adms_at(node);
    return count == 0 ? Plan::pooled : plan_.channel_at(node, static_cast<int>(random_.below(count)));
  }

  [[nodiscard]] double energy() const {
    return static_cast<double>(plan_.adms()) + price_ * static_cast<double>(plan_.pool().requests());
  }

  void settle(double limit) {
    if (energy() > limit) plan_.roll_back();
    plan_.commit();
  }

  /// Moves as much of `amount` as fits, and returns how much that is.
  int carry(const Flow& flow, int amount, int from, int to) {
    amount = std::min(amount, plan_.room(to, flow));
    if (amount > 0) plan_.move(flow, amount, from, to);
    return amount;
  }

  /// Moves what it can of a flow to other wavelengths that have both its ADMs. Returns the amount left.
  int rehome(const Flow& flow, int from) {
    const std::span<const int> channels = plan_.channels_joining(flow, from);
    int amount = flow.amount;
    std::size_t next = channels.size() > 1 ? random_.below(static_cast<std::uint32_t>(channels.size())) : 0;
    for (std::size_t tried = 0; tried < channels.size() && amount > 0; ++tried) {
      amount -= carry(flow, amount, from, channels[next]);
      if (++next == channels.size()) next = 0;
    }
    return amount;
  }

  /// Puts a pooled flow on a wavelength. If none of it fits, a flow that is in its way goes elsewhere.
  void force(const Flow& flow, int channel) {
    const int amount = flow.amount - carry(flow, flow.amount, Plan::pooled, channel);
    if (amount == 0) return;
    const Request stretch = plan_.channel(channel).full_stretch(flow.left, flow.right);
    const std::span<const Flow> flows = plan_.channel(channel).flows();
    std::size_t next = random_.below(static_cast<std::uint32_t>(flows.size()));
    plan_.spend(10 + flows.size());
    for (std::size_t tried = 0; tried < flows.size(); ++tried) {
      Flow blocker = flows[next];
      if (++next == flows.size()) next = 0;
      if (blocker.left > stretch.left || blocker.right < stretch.right || blocker.pair == flow.pair) continue;
      blocker.amount = std::min(blocker.amount, amount);
      evict(blocker, channel);
      carry(flow, amount, Plan::pooled, channel);
      return;
    }
  }

  void evict(const Flow& flow, int channel) {
    if (const int amount = rehome(flow, channel); amount > 0) plan_.move(flow, amount, channel, Plan::pooled);
  }

  /// Evicts every flow of one ADM, unless those with no other place would cost more than `budget` in the
  /// pool. Most attempts end at that test, which changes nothing and so is cheap.
  bool clear(int channel, Node node, double budget) {
    const std::span<const Flow> flows = plan_.channel(channel).flows();
    plan_.spend(flows.size());
    if (leaving_.size() <= flows.size()) leaving_.resize(flows.size() + 1);
    std::size_t count = 0;
    for (const Flow& flow : flows) {
      leaving_[count] = flow;
      count += (flow.left == node ? 1 : 0) + (flow.right == node ? 1 : 0);
    }
    // If the ADM has one flow, the ADM at its other end may go too.
    if (flows.size() == 1) budget += 1;
    const std::span<const Flow> leaving(leaving_.data(), count);
    for (const Flow& flow : leaving) {
      int amount = flow.amount;
      for (const int other : plan_.channels_joining(flow, channel)) {
        if ((amount -= std::min(amount, plan_.room(other, flow))) == 0) break;
      }
      if ((budget -= price_ * amount) < 0) return false;
    }
    for (const Flow& flow : leaving) evict(flow, channel);
    return true;
  }

  /// The pooled requests between a node and the ADMs of a wavelength, leaving out one pair.
  std::int64_t pooled_towards(int channel, Node node, std::uint32_t except) {
    std::int64_t amount = 0;
    for (const Flow& flow : plan_.pool().flows_at(node)) {
      const Node other = flow.left == node ? flow.right : flow.left;
      amount += plan_.has_adm(channel, other) && flow.pair != except ? flow.amount : 0;
    }
    plan_.spend(5 + 2 * plan_.pool().flows_at(node).size());
    return amount;
  }

  /// Takes onto a wavelength the pooled flows between a node and its ADMs, as far as they fit.
  void absorb(int channel, Node node) {
    if (!plan_.has_adm(channel, node)) return;
    plan_.spend(2 + 2 * plan_.pool().flows_at(node).size());
    // Backwards, because a flow that leaves the pool is replaced by the last in the list.
    for (std::size_t i = plan_.pool().flows_at(node).size(); i-- > 0;) {
      const Flow flow = plan_.pool().flows_at(node)[i];
      if (plan_.has_adm(channel, flow.left == node ? flow.right : flow.left)) {
        carry(flow, flow.amount, Plan::pooled, channel);
      }
    }
  }

  void refill(int channel) {
    // Absorbing adds no ADM, so the list stays as it is.
    for (const Adm& adm : plan_.channel(channel).adms()) absorb(channel, adm.node);
  }

  Plan& plan_;
  std::span<const Flow> demands_;
  support::Random& random_;
  double price_ = 1;
  std::vector<Flow> leaving_;
};

}  // namespace trigon::grooming
