#pragma once

#include <cstdint>
#include <optional>

#include <trigon/design.hpp>
#include <trigon/general.hpp>
#include <trigon/grooming.hpp>

namespace trigon {

/// Where the constructions get their parts. They verify what they are given, and search for what is missing.
class Ingredients {
 public:
  virtual ~Ingredients() = default;

  /// A design with the group sizes of `type`, in any order and with any labelling.
  virtual std::optional<Design> design(const GroupType& type) = 0;
  /// Offers a design that had to be searched for, with `seed`. Returns whether it was saved.
  virtual bool keep(const Design& design, std::uint64_t seed) = 0;
  /// An optimal grooming of all-to-all traffic on a path at factor 2.
  virtual std::optional<Grooming> base_case(int nodes) = 0;

  /// As design() and keep(), for any question with no given blocks and no group. The design is on the points
  /// of the question.
  virtual std::optional<GeneralDesign> general_design(const Question& /*question*/) { return std::nullopt; }
  virtual bool keep_general(const GeneralDesign& /*design*/, std::uint64_t /*seed*/) { return false; }
};

}  // namespace trigon
