#pragma once

#include <span>
#include <vector>

#include <trigon/control.hpp>

#include "grooming/exact/packer.hpp"
#include "support/simplex.hpp"

namespace trigon::grooming {

/// A wavelength that the linear programme may use any amount of.
struct Pattern {
  NodeSet nodes = 0;
  std::vector<Flow> flows{};
};

/// The linear programme that asks for the fewest ADMs from fractions of given wavelengths. Its rows ask for
/// each demand, for the ADMs that each node needs, and for the least number of wavelengths, in that order.
class Relaxation {
 public:
  Relaxation(const Instance& instance, const Control& control);

  void add(std::span<const Pattern> patterns);
  /// False if the solver was stopped, or failed.
  bool solve() { return simplex_.solve(); }

  [[nodiscard]] double value() const { return simplex_.value(); }
  /// What each row asks for, and its price in the last solution.
  [[nodiscard]] std::span<const double> needs() const { return needs_; }
  [[nodiscard]] std::span<const double> prices() const { return simplex_.prices(); }
  /// The node sets of the wavelengths in the last solution.
  [[nodiscard]] std::vector<NodeSet> sets_in_use() const;

 private:
  void forget_dear_patterns();

  const Instance& instance_;
  std::vector<double> needs_;
  support::Simplex simplex_;
  std::vector<NodeSet> sets_;
};

}  // namespace trigon::grooming
