#include "model/grooming/density.hpp"

#include <algorithm>
#include <functional>
#include <vector>

namespace trigon::bounding {
namespace {

/// Looks for dense sets of nodes. Taking a node of least degree from q nodes with e requests leaves at least
/// e - 2e/q, so a dense set grows from smaller dense sets, and sparse traffic has few of those.
class DenseSets {
 public:
  DenseSets(int nodes, std::span<const PairTraffic> pairs, int factor, std::int64_t budget)
      : steps_(budget), links_(nodes), degree_(nodes, 0), inside_(nodes, 0) {
    for (const auto& [ends, requests] : pairs) {
      links_[ends.left].push_back({ends.right, std::min(requests, factor)});
      links_[ends.right].push_back({ends.left, std::min(requests, factor)});
    }
  }

  /// False only if no `size` nodes have that many requests. It spends at most half of the steps that are
  /// left.
  bool may_hold(int size, std::int64_t requests) {
    if (steps_ < 4 * std::ssize(links_) || size > largest) return true;
    needed_.assign(size + 1, requests);
    for (int q = size; q > 0; --q) needed_[q - 1] = q <= 2 ? 0 : needed_[q] - 2 * needed_[q] / q;
    reserve_ = steps_ / 2;
    return grow(0);
  }

  /// Each request is charged to its end with fewer neighbours. The charges, the greatest first.
  [[nodiscard]] std::vector<std::int64_t> charges() const {
    std::vector<std::int64_t> charged(links_.size(), 0);
    for (int node = 0; node < std::ssize(links_); ++node) {
      for (const auto [other, requests] : links_[node]) {
        if (std::pair(links_[node].size(), node) < std::pair(links_[other].size(), other))
          charged[node] += requests;
      }
    }
    std::ranges::sort(charged, std::greater{});
    return charged;
  }

 private:
  static constexpr int largest = 64;

  struct Link {
    int other;
    int requests;
  };

  bool grow(std::int64_t held) {
    if (set_.size() + 1 == needed_.size()) return true;
    const std::int64_t lack = needed_[set_.size() + 1] - held;
    const std::size_t candidates = lack > 0 ? reached_.size() : links_.size();
    if ((steps_ -= static_cast<std::int64_t>(candidates)) < reserve_) return true;
    for (std::size_t index = 0; index < candidates; ++index) {
      const int node = lack > 0 ? reached_[index] : static_cast<int>(index);
      if (degree_[node] >= lack && inside_[node] == 0 && grow_by(node, held + degree_[node])) return true;
    }
    return false;
  }

  bool grow_by(int node, std::int64_t held) {
    if ((steps_ -= 2 * std::ssize(links_[node]) + std::ssize(set_)) < reserve_) return true;
    const std::size_t reached = reached_.size();
    for (const auto [other, requests] : links_[node]) {
      if (degree_[other] == 0) reached_.push_back(other);
      degree_[other] += requests;
    }
    // Each set is reached once: by way of its first node of least degree.
    bool found = std::ranges::all_of(
        set_, [&](int other) { return std::pair(degree_[node], node) < std::pair(degree_[other], other); });
    set_.push_back(node);
    inside_[node] = 1;
    found = found && grow(held);
    inside_[node] = 0;
    set_.pop_back();
    for (const auto [other, requests] : links_[node]) degree_[other] -= requests;
    reached_.resize(reached);
    return found;
  }

  std::int64_t steps_;
  std::int64_t reserve_ = 0;
  std::vector<std::vector<Link>> links_;
  /// The requests that the set must have, by its size.
  std::vector<std::int64_t> needed_;
  std::vector<int> set_;
  /// The requests from each node into the set, and the nodes that have any.
  std::vector<std::int64_t> degree_;
  std::vector<int> reached_;
  std::vector<char> inside_;
};

/// The lengths of a wavelength's requests add up to at most the factor times the length of the path.
std::int64_t most_by_length(std::span<const PairTraffic> pairs, int nodes, int factor) {
  std::vector<std::int64_t> of_length(nodes, 0);
  for (const auto& [ends, requests] : pairs) of_length[ends.right - ends.left] += std::min(requests, factor);
  std::int64_t room = std::int64_t{factor} * (nodes - 1);
  std::int64_t most = 0;
  for (int length = 1; length < nodes; ++length) {
    const std::int64_t taken = std::min(of_length[length], room / length);
    most += taken;
    room -= taken * length;
  }
  return most;
}

}  // namespace

void limit_by_density(std::span<std::int64_t> capacity, std::span<const PairTraffic> pairs, Topology topology,
                      int factor, std::int64_t budget) {
  constexpr std::int64_t steps_per_pair = 30;
  if (pairs.empty() || steps_per_pair * std::ssize(pairs) > budget) return;
  const int nodes = static_cast<int>(capacity.size()) - 1;
  const std::int64_t ceiling = topology == Topology::ring ? factor : most_by_length(pairs, nodes, factor);
  DenseSets sets(nodes, pairs, factor, budget);
  const std::vector<std::int64_t> charges = sets.charges();
  std::int64_t charged = charges[0];
  // No p nodes have more than `most`. Nothing will be gained by asking for `reached` or fewer.
  std::int64_t most = 0;
  std::int64_t reached = 0;
  for (int p = 2; p <= nodes; ++p) {
    charged += charges[p - 1];
    most = p == 2 ? std::min<std::int64_t>(charged, factor) : std::min(charged, most * p / (p - 2));
    capacity[p] = std::min({capacity[p], most, ceiling});
    for (std::int64_t asked = capacity[p]; reached < capacity[p];
         asked = capacity[p] - (capacity[p] - reached - 1) / 4) {
      if (sets.may_hold(p, asked)) {
        reached = asked;
      } else {
        capacity[p] = most = asked - 1;
      }
    }
  }
}

}  // namespace trigon::bounding
