#pragma once

#include <cstdint>

#include <trigon/grooming.hpp>

namespace trigon::grooming {

/// On the path, takes the wavelengths apart and merges the pieces again, which never adds an ADM.
Wavelengths tidy(const GroomingProblem& problem, Wavelengths wavelengths);

/// Joins wavelengths that fit on one, which never adds an ADM, and sorts their requests. Past some hundreds
/// of wavelengths only the lightest are tried.
Wavelengths pack(const GroomingProblem& problem, const Wavelengths& wavelengths);

std::int64_t count_adms(const GroomingProblem& problem, const Wavelengths& wavelengths);

}  // namespace trigon::grooming
