#pragma once

#include <optional>

#include <trigon/grooming_shelf.hpp>

#include "construct/supply.hpp"

namespace trigon::grooming {

/// The shelf's grooming for all-to-all traffic, if there is a shelf, and its grooming is valid for the
/// problem.
std::optional<Grooming> from_shelf(GroomingShelf* shelf, const GroomingProblem& problem);

/// Where the smaller groomings of a construction come from.
struct Bases {
  /// May be null.
  GroomingShelf* shelf = nullptr;
  /// How long to search for those that the shelf lacks. At 0, no blow-up has its base searched for.
  int effort = 1;
  /// Set if the construction is a blow-up.
  bool blown_up = false;
};

/// Builds a grooming of all-to-all traffic from smaller ones. A stop only ends its searches.
Wavelengths compose(const GroomingProblem& problem, Bases& bases, Supply& supply);

}  // namespace trigon::grooming
