#pragma once

#include <cstdint>
#include <vector>

namespace trigon::cover {

/// A step of a search. What it stands for is up to the search that made it.
using Choice = std::uint64_t;

enum class Outcome : std::uint8_t { found, none, unknown };

/// What a search established within its budget.
struct Attempt {
  Outcome outcome = Outcome::unknown;
  /// With Outcome::found, the steps that make the cover.
  std::vector<Choice> choices{};
};

}  // namespace trigon::cover
