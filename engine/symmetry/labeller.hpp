#pragma once

#include <vector>

#include <trigon/control.hpp>
#include <trigon/isomorphism.hpp>

#include "symmetry/refiner.hpp"
#include "symmetry/structure.hpp"

namespace trigon::labelling {

struct Labelling {
  /// Point i gets the canonical label labels[i]. Points of a lesser colour get lesser labels.
  Permutation labels;
  AutomorphismGroup group;
};

/// Finds canonical labellings. It keeps its buffers from one call to the next, so each thread needs its own.
class Labeller {
 public:
  /// The result lasts until the next call. Throws Stopped.
  const Labelling& label(const Structure& structure, const Control& control);

 private:
  Refiner refiner_;
  std::vector<int> order_;
  std::vector<int> ends_;
  Labelling result_;
};

}  // namespace trigon::labelling
