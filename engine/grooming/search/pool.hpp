#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "grooming/search/demand.hpp"

namespace trigon::grooming {

/// The requests that are on no wavelength for the moment, listed all together and at each node.
class Pool {
 public:
  Pool(int nodes, std::size_t pairs) : at_node_(nodes), places_(pairs, {absent, 0, 0}) {}

  [[nodiscard]] std::int64_t requests() const { return requests_; }
  [[nodiscard]] std::span<const Flow> flows() const { return flows_; }
  [[nodiscard]] std::span<const Flow> flows_at(Node node) const { return at_node_[node]; }

  /// Adds a flow, or takes it out if its amount is negative.
  void add(const Flow& flow) {
    requests_ += flow.amount;
    Places& places = places_[flow.pair];
    if (places.all == absent) {
      places = {append(flows_, flow), append(at_node_[flow.left], flow), append(at_node_[flow.right], flow)};
    } else if ((flows_[places.all].amount += flow.amount) != 0) {
      at_node_[flow.left][places.left].amount += flow.amount;
      at_node_[flow.right][places.right].amount += flow.amount;
    } else {
      places_[flows_.back().pair].all = places.all;
      flows_[places.all] = flows_.back();
      flows_.pop_back();
      remove_at(flow.left, places.left);
      remove_at(flow.right, places.right);
      places.all = absent;
    }
  }

 private:
  static constexpr std::uint32_t absent = UINT32_MAX;

  /// Where a pair stands in the three lists that hold it.
  struct Places {
    std::uint32_t all;
    std::uint32_t left;
    std::uint32_t right;
  };

  static std::uint32_t append(std::vector<Flow>& list, const Flow& flow) {
    list.push_back(flow);
    return static_cast<std::uint32_t>(list.size() - 1);
  }

  void remove_at(Node node, std::uint32_t place) {
    std::vector<Flow>& list = at_node_[node];
    const Flow moved = list.back();
    (moved.left == node ? places_[moved.pair].left : places_[moved.pair].right) = place;
    list[place] = moved;
    list.pop_back();
  }

  std::int64_t requests_ = 0;
  std::vector<Flow> flows_;
  std::vector<std::vector<Flow>> at_node_;
  std::vector<Places> places_;
};

}  // namespace trigon::grooming
