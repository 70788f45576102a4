#pragma once

#include <cstdint>
#include <vector>

#include <trigon/isomorphism.hpp>

#include "symmetry/refiner.hpp"

namespace trigon::labelling {

/// What nauty needs to know of a structure on points. An order lists the points by their labels.
class Labellable {
 public:
  virtual ~Labellable() = default;

  /// Refines after the point at `position` was given a cell of its own. Returns a hash of what happened.
  virtual std::uint64_t refine(Partition& partition, int position) = 0;
  /// The position of the cell whose points are to be tried.
  virtual int choose_cell(const Partition& partition) = 0;
  virtual bool is_automorphism(const int* map) = 0;
  /// Any total order on the relabelled structures, as -1, 0 or 1.
  virtual int compare_with_best(const int* order) = 0;
  virtual void keep_as_best(const int* order) = 0;
  /// Once it holds, the other results count for nothing.
  [[nodiscard]] virtual bool stopped() const = 0;
};

/// From a refined partition at level 0, finds the canonical order and adds the automorphisms to `group`,
/// which starts trivial. Throws Stopped.
void search_with_nauty(Labellable& structure, std::vector<int>& order, std::vector<int>& ends,
                       AutomorphismGroup& group, const Control& control);

}  // namespace trigon::labelling
