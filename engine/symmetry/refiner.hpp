#pragma once

#include <cstdint>
#include <vector>

#include <trigon/control.hpp>

#include "symmetry/structure.hpp"

namespace trigon::labelling {

/// An ordered partition of the points as nauty keeps it: a cell ends at each position i with ends[i] <=
/// level.
struct Partition {
  int* order = nullptr;
  int* ends = nullptr;
  int level = 0;
  int cells = 0;
};

/// Splits the cells of a partition by hashes that do not depend on how the points are numbered. Two hashes
/// that collide only leave a cell unsplit, which costs time and never correctness.
class Refiner {
 public:
  /// Makes the partition by colour, and refines it. Throws Stopped.
  void start(const Structure& structure, Partition& partition, const Control& control);
  /// Refines after the point at `position` was given a cell of its own. Returns a hash of what happened. It
  /// ends early, with a useless result, once stopped() holds.
  std::uint64_t refine(Partition& partition, int position);

  [[nodiscard]] bool stopped() const { return stopped_; }

 private:
  void weigh(const Partition& partition);
  void split(Partition& partition);
  void split_cell(Partition& partition, int first, int last);
  void propagate(Partition& partition);
  void split_by_cycles(Partition& partition, int point);
  bool spend_row();

  const Structure* structure_ = nullptr;
  const Control* control_ = nullptr;
  /// A number for each point's cell, and then for the two entries that are not points.
  std::vector<std::uint64_t> weights_;
  std::vector<std::uint64_t> hashes_;
  /// The points whose cells are new.
  std::vector<int> active_;
  std::vector<std::uint8_t> seen_;
  std::uint64_t trace_ = 0;
  int steps_ = 0;
  bool stopped_ = false;
};

}  // namespace trigon::labelling
