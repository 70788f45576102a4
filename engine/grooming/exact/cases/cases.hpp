#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <trigon/control.hpp>

#include "grooming/exact/instance.hpp"

namespace trigon::grooming {

/// What came of trying every grooming with some sizes of wavelengths.
struct CaseResult {
  /// The steps of a RefutedTotal, if there is no such grooming.
  std::optional<std::vector<std::int32_t>> refutation{};
  /// On the problem's own nodes.
  std::optional<Wavelengths> grooming{};
  std::int64_t work = 0;
};

/// Chooses the ADMs of each node, then the order of nodes that are alike, and then the wavelength of each
/// request, dropping each case in which the requests cannot fit. It gives up after `budget` units of work,
/// each about a microsecond, or if `control` stops. The problem and the sizes must be within the limits of a
/// RefutedTotal.
CaseResult try_cases(const Instance& instance, std::span<const int> sizes, std::int64_t budget,
                     const Control& control);

}  // namespace trigon::grooming
