#pragma once

#include <cstdint>
#include <utility>

#include <trigon/grooming.hpp>
#include <trigon/verify_grooming.hpp>

namespace trigon::grooming {

/// The one way in which a grooming leaves the engine: verified, counted by the verifier, and called optimal
/// only if it meets `lower_bound`. With a `type` it is verified as an arrangement.
inline Grooming certify(GroomingProblem problem, Wavelengths wavelengths, std::int64_t lower_bound,
                        std::optional<GroupType> type = std::nullopt) {
  Grooming grooming{.problem = std::move(problem),
                    .wavelengths = std::move(wavelengths),
                    .lower_bound = lower_bound,
                    .type = std::move(type)};
  grooming.adms = require_valid(grooming);
  grooming.optimal = grooming.adms == lower_bound;
  return grooming;
}

}  // namespace trigon::grooming
