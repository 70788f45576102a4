#include "grooming/exact/packer.hpp"

#include <algorithm>
#include <bit>

namespace trigon::grooming {

Packer::Packer(const Instance& instance, const std::vector<std::int64_t>& weights) : instance_(instance) {
  for (const Flow& demand : instance.demands) {
    weight_[demand.left][demand.right] = weights[demand.pair];
    available_[demand.left][demand.right] = std::min(demand.amount, instance.factor);
    pair_[demand.left][demand.right] = demand.pair;
  }
}

void Packer::select(NodeSet nodes) {
  for (count_ = 0; nodes != 0; nodes &= nodes - 1) chosen_[count_++] = std::countr_zero(nodes);
}

/// Takes the heaviest requests first. gain_[0] becomes the weight of the first that finds no room.
void Packer::pack_ring() {
  std::vector<std::pair<int, int>> pairs;
  for (int i = 0; i < count_; ++i) {
    for (int j = i + 1; j < count_; ++j) pairs.emplace_back(i, j);
  }
  const auto weight = [&](std::pair<int, int> pair) {
    return weight_[chosen_[pair.first]][chosen_[pair.second]];
  };
  std::ranges::stable_sort(pairs, std::greater{}, weight);
  int room = instance_.factor;
  gain_[0] = 0;
  for (const auto& pair : pairs) {
    const auto [i, j] = pair;
    const int available = available_[chosen_[i]][chosen_[j]];
    room -= taken_[i][j] = std::min(room, available);
    if (taken_[i][j] < available) gain_[0] = std::max(gain_[0], weight(pair));
  }
}

/// Bellman and Ford's method: the most weight that one more unit of capacity gains on its way to each node.
void Packer::find_best_routes() {
  std::fill_n(gain_.begin(), count_, -1);
  gain_[0] = 0;
  bool changed = true;
  const auto relax = [&](int from, int to, std::int64_t weight, bool by_request) {
    if (gain_[from] + weight <= gain_[to]) return false;
    gain_[to] = gain_[from] + weight;
    previous_[to] = from;
    by_request_[to] = by_request;
    return true;
  };
  while (std::exchange(changed, false)) {
    for (int i = 0; i + 1 < count_; ++i) {
      relax(i, i + 1, 0, false);
      for (int j = i + 1; j < count_; ++j) {
        if (taken_[i][j] < available_[chosen_[i]][chosen_[j]])
          relax(i, j, weight_[chosen_[i]][chosen_[j]], true);
      }
    }
    for (int j = count_ - 1; j > 0; --j) {
      if (idle_[j - 1] > 0) changed |= relax(j, j - 1, 0, false);
      for (int i = 0; i < j; ++i) {
        if (taken_[i][j] > 0) changed |= relax(j, i, -weight_[chosen_[i]][chosen_[j]], true);
      }
    }
  }
}

/// Requests with load at most C split into C chains of requests that do not overlap. So the heaviest choice
/// is a flow of C units from the first node to the last, each of which rides on requests or idles along
/// links.
void Packer::pack_path() {
  std::fill_n(idle_.begin(), count_, 0);
  for (int units = instance_.factor; units > 0;) {
    find_best_routes();
    if (gain_[count_ - 1] == 0) return;
    int amount = units;
    for (int to = count_ - 1; to != 0; to = previous_[to]) {
      const int from = previous_[to];
      if (from > to) amount = std::min(amount, by_request_[to] ? taken_[to][from] : idle_[to]);
      if (from < to && by_request_[to])
        amount = std::min(amount, available_[chosen_[from]][chosen_[to]] - taken_[from][to]);
    }
    for (int to = count_ - 1; to != 0; to = previous_[to]) {
      const int from = previous_[to];
      const int left = std::min(from, to);
      (by_request_[to] ? taken_[left][std::max(from, to)] : idle_[left]) += from < to ? amount : -amount;
    }
    units -= amount;
  }
}

std::int64_t Packer::heaviest(NodeSet nodes, std::vector<Flow>* flows) {
  select(nodes);
  for (int i = 0; i < count_; ++i) std::fill_n(taken_[i].begin(), count_, 0);
  if (instance_.ring) {
    pack_ring();
  } else {
    pack_path();
  }
  std::int64_t total = 0;
  for (int i = 0; i < count_; ++i) {
    for (int j = i + 1; j < count_; ++j) {
      const auto left = static_cast<Node>(chosen_[i]);
      const auto right = static_cast<Node>(chosen_[j]);
      total += taken_[i][j] * weight_[left][right];
      if (flows != nullptr && taken_[i][j] > 0)
        flows->push_back({pair_[left][right], left, right, taken_[i][j]});
    }
  }
  return total;
}

/// The gains of the last routes rise along the path, and are the best tolls for the set just packed. Between
/// its nodes they are interpolated.
void Packer::remember_tolls() {
  constexpr std::size_t most_kept = 24;
  if (tolls_.size() < most_kept) {
    toll_order_.push_back(tolls_.size());
    tolls_.emplace_back();
  }
  std::rotate(toll_order_.begin(), toll_order_.end() - 1, toll_order_.end());
  Tolls& tolls = tolls_[toll_order_[0]];
  for (int node = 0, place = 0; node < instance_.nodes(); ++node) {
    while (place + 1 < count_ && chosen_[place + 1] <= node) ++place;
    std::int64_t& mark = tolls.marks[node] = gain_[instance_.ring ? 0 : place];
    if (!instance_.ring && place + 1 < count_ && node > chosen_[place]) {
      mark += (gain_[place + 1] - mark) * (node - chosen_[place]) / (chosen_[place + 1] - chosen_[place]);
    }
    for (int left = 0; left < node; ++left) {
      const std::int64_t toll = instance_.ring ? mark : mark - tolls.marks[left];
      tolls.surplus[left][node] =
          available_[left][node] * std::max<std::int64_t>(0, weight_[left][node] - toll);
    }
  }
}

/// A request weighs at most its toll plus its surplus. At most C requests pay for any one link, so whatever
/// the tolls are, C times the toll for the whole span, plus every surplus, is an upper bound.
bool Packer::exceeds(NodeSet nodes, std::int64_t limit) {
  select(nodes);
  for (auto next = toll_order_.begin(); next != toll_order_.end(); ++next) {
    const Tolls& tolls = tolls_[*next];
    std::int64_t bound = instance_.factor *
                         (tolls.marks[chosen_[count_ - 1]] - (instance_.ring ? 0 : tolls.marks[chosen_[0]]));
    for (int i = 0; i < count_ && bound <= limit; ++i) {
      for (int j = i + 1; j < count_; ++j) bound += tolls.surplus[chosen_[i]][chosen_[j]];
    }
    if (bound > limit) continue;
    std::rotate(toll_order_.begin(), next, next + 1);
    return false;
  }
  const bool above = heaviest(nodes) > limit;
  remember_tolls();
  return above;
}

}  // namespace trigon::grooming
