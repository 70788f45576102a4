#pragma once

#include <array>
#include <cmath>
#include <cstdint>

namespace trigon::grooming {

/// Turns random bits into a draw from the exponential distribution, as Metropolis's rule needs.
class Exponential {
 public:
  Exponential() {
    for (std::size_t i = 0; i < quantiles_.size(); ++i) {
      quantiles_[i] = -std::log((static_cast<double>(i) + 0.5) / static_cast<double>(quantiles_.size()));
    }
  }

  double operator()(std::uint64_t bits) const { return quantiles_[bits % quantiles_.size()]; }

 private:
  std::array<double, 1024> quantiles_{};
};

}  // namespace trigon::grooming
