#pragma once

#include <cstdint>
#include <functional>

#include <trigon/control.hpp>
#include <trigon/find.hpp>
#include <trigon/general.hpp>

namespace trigon {

struct GeneralFindParameters {
  Question question;
  std::uint64_t count = 1;
  Method method = Method::automatic;
  std::uint64_t seed = 1;
};

struct GeneralFindResult {
  /// Exists once one design is found. Unknown only if the control stopped the search first.
  GeneralVerdict verdict;
  std::uint64_t found = 0;
};

/// Takes a verified design with sorted blocks, and returns false to end the search.
using GeneralDesignVisitor = std::function<bool(GeneralDesign&&)>;

/// As find(), for any question. Triples at index 1 take the tuned path, and a seed gives what it gives there.
/// A packing or covering comes with its proved bound. Throws Error if the question is not well formed.
GeneralFindResult find_general(const GeneralFindParameters& parameters, const GeneralDesignVisitor& visit,
                               const Control& control = Control{});

}  // namespace trigon
