#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include <trigon/bound_proof.hpp>

#include "grooming/exact/instance.hpp"

namespace trigon::grooming {

/// A bit for each node.
using NodeSet = std::uint32_t;

/// Given a weight for the requests of each pair, finds the heaviest load that one wavelength can carry among
/// a set of nodes. All arithmetic is in integers.
class Packer {
 public:
  /// `weights` has an entry, not negative, for each demand.
  Packer(const Instance& instance, const std::vector<std::int64_t>& weights);

  /// The greatest weight. If `flows` is not null, it gets requests that reach it.
  std::int64_t heaviest(NodeSet nodes, std::vector<Flow>* flows = nullptr);
  /// Whether the greatest weight is above `limit`. This is mostly much quicker than heaviest().
  bool exceeds(NodeSet nodes, std::int64_t limit);

 private:
  template <typename Value>
  using Row = std::array<Value, max_priced_nodes>;

  /// A toll for each request, and the most that a wavelength can pay in all. On the path, a request pays the
  /// difference of two rising marks; on the ring, each pays the same.
  struct Tolls {
    Row<std::int64_t> marks{};
    /// What each pair is worth beyond its toll.
    Row<Row<std::int64_t>> surplus{};
  };

  void select(NodeSet nodes);
  void pack_ring();
  void pack_path();
  void find_best_routes();
  void remember_tolls();

  const Instance& instance_;
  Row<Row<std::int64_t>> weight_{};
  Row<Row<int>> available_{};
  Row<Row<std::uint32_t>> pair_{};

  /// The rest is indexed by place among the chosen nodes.
  int count_ = 0;
  Row<int> chosen_{};
  Row<Row<int>> taken_{};
  /// The unused capacity of the link to the right of each node.
  Row<int> idle_{};
  Row<std::int64_t> gain_{};
  Row<int> previous_{};
  Row<bool> by_request_{};

  /// The tolls that proved the last few answers, and the order in which to try them.
  std::vector<Tolls> tolls_;
  std::vector<std::size_t> toll_order_;
};

}  // namespace trigon::grooming
