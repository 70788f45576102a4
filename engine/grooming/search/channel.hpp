#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "grooming/search/demand.hpp"

namespace trigon::grooming {

struct Adm {
  Node node = 0;
  /// The requests that end here.
  int requests = 0;
  /// The load of the path from here to the wavelength's next ADM.
  int load = 0;
};

/// One wavelength while it is being filled. The load changes only at an ADM, so its size, and the time of
/// each operation, depend on what it carries and not on the length of the path.
class Channel {
 public:
  Channel(Topology topology, int factor) : ring_(topology == Topology::ring), factor_(factor) {}

  /// In path order.
  [[nodiscard]] std::span<const Adm> adms() const { return adms_; }
  [[nodiscard]] std::span<const Flow> flows() const { return flows_; }

  /// How many more requests between the two nodes would fit.
  [[nodiscard]] int room(Node left, Node right) const {
    if (ring_) return factor_ - carried_;
    int heaviest = 0;
    for (const Adm& adm : adms_) {
      heaviest = adm.node <= left ? 0 : heaviest;
      heaviest = std::max(heaviest, adm.node < right ? adm.load : 0);
    }
    return factor_ - heaviest;
  }

  /// Where there is no room between two nodes: a flow makes room by leaving if it spans this stretch.
  [[nodiscard]] Request full_stretch(Node left, Node right) const {
    Request stretch{max_points, 0};
    if (ring_) return stretch;
    for (std::size_t i = 0; i + 1 < adms_.size(); ++i) {
      if (adms_[i].load == factor_ && adms_[i].node < right && adms_[i + 1].node > left) {
        stretch = {std::min(stretch.left, adms_[i].node), adms_[i + 1].node};
      }
    }
    return stretch;
  }

  /// Adds a flow, or takes it off if its amount is negative. Calls toggle(node, +1 or -1) for each ADM that
  /// comes or goes.
  template <typename Toggle>
  void add(const Flow& flow, const Toggle& toggle) {
    const auto found = std::ranges::find(flows_, flow.pair, &Flow::pair);
    if (found == flows_.end()) {
      flows_.push_back(flow);
    } else if ((found->amount += flow.amount) == 0) {
      *found = flows_.back();
      flows_.pop_back();
    }
    carried_ += flow.amount;
    const std::size_t first = open_adm(flow.left, toggle);
    const std::size_t last = open_adm(flow.right, toggle);
    for (std::size_t i = first; i < last; ++i) adms_[i].load += flow.amount;
    for (const std::size_t end : {last, first}) {
      if ((adms_[end].requests += flow.amount) != 0) continue;
      toggle(adms_[end].node, -1);
      adms_.erase(adms_.begin() + static_cast<std::ptrdiff_t>(end));
    }
  }

  [[nodiscard]] std::vector<Request> requests() const {
    std::vector<Request> requests;
    requests.reserve(carried_);
    for (const Flow& flow : flows_) requests.insert(requests.end(), flow.amount, {flow.left, flow.right});
    return requests;
  }

 private:
  template <typename Toggle>
  std::size_t open_adm(Node node, const Toggle& toggle) {
    std::size_t place = 0;
    for (const Adm& adm : adms_) place += adm.node < node ? 1 : 0;
    if (place == adms_.size() || adms_[place].node != node) {
      const int load = place == 0 ? 0 : adms_[place - 1].load;
      adms_.insert(adms_.begin() + static_cast<std::ptrdiff_t>(place), {node, 0, load});
      toggle(node, +1);
    }
    return place;
  }

  bool ring_;
  int factor_;
  int carried_ = 0;
  std::vector<Adm> adms_;
  std::vector<Flow> flows_;
};

}  // namespace trigon::grooming
