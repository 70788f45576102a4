#pragma once

#include <cstdint>
#include <functional>

#include <trigon/control.hpp>
#include <trigon/find.hpp>
#include <trigon/isomorphism.hpp>

namespace trigon {

struct DistinctResult {
  /// Exists once one design is found. Unknown only if the control stopped the search first.
  Verdict verdict;
  std::uint64_t found = 0;
  /// Fewer than `count` classes meet the constraints, and all of them were visited.
  bool exhausted = false;
};

/// Takes a verified design with its canonical form, and returns false to end the search.
using DistinctVisitor = std::function<bool(Design&&, const CanonicalForm&)>;

/// As find(), but no two of the designs are isomorphic. When random searches keep repeating themselves, an
/// exhaustive one supplies the rest or shows that there are no more.
DistinctResult find_distinct(const FindParameters& parameters, const DistinctVisitor& visit,
                             const Control& control = Control{});

}  // namespace trigon
