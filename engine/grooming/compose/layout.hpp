#pragma once

#include <vector>

#include <trigon/grooming.hpp>

namespace trigon::grooming {

/// A way to groom the requests between runs of nodes. Each line of a transversal design of this order becomes
/// a wavelength, which joins up to weights[i] nodes of run i to those that it has in the other runs. Every
/// node is on `order` lines.
struct Layout {
  int order = 0;
  std::vector<int> weights;
  /// The number of nodes in each run, which is at most its weight times the order.
  std::vector<int> runs;
};

/// The layout for all-to-all traffic that looks cheapest, allowing for the requests inside its runs.
Layout choose_layout(const GroomingProblem& problem);

/// A wavelength for each line of the layout.
Wavelengths lines(const Layout& layout);

}  // namespace trigon::grooming
