#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <trigon/control.hpp>
#include <trigon/ingredients.hpp>

namespace trigon::grooming {

/// Gets verified ingredients, by search where they are missing, and keeps the record of how a grooming is
/// made.
class Supply {
 public:
  Supply(Ingredients* ingredients, std::uint64_t seed, const Control& control)
      : ingredients_(ingredients), seed_(seed), control_(control) {}

  [[nodiscard]] std::uint64_t seed() const { return seed_; }
  [[nodiscard]] const Control& control() const { return control_; }

  /// The blocks of a design on the runs of `type`, which must have one. Throws Stopped.
  std::vector<Block> blocks(const GroupType& type, int depth);
  /// An optimal grooming of all-to-all traffic on a short path at factor 2. Throws Stopped.
  Wavelengths base_case(int nodes, int depth);

  void record(int depth, const std::string& step) { steps_.push_back(std::string(2 * depth, ' ') + step); }
  [[nodiscard]] const std::vector<std::string>& steps() const { return steps_; }

 private:
  Ingredients* ingredients_;
  std::uint64_t seed_;
  const Control& control_;
  std::vector<std::string> steps_;
};

}  // namespace trigon::grooming
