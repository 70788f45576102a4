#pragma once

#include <cstdint>
#include <optional>

#include <trigon/control.hpp>
#include <trigon/ingredients.hpp>
#include <trigon/schedule.hpp>

namespace trigon {

inline constexpr int max_schedule_people = 4000;
inline constexpr int max_schedule_rounds = 4000;

struct ScheduleParameters {
  int people = 0;
  int size = 3;
  /// If absent, as many as can be found with no pair twice.
  std::optional<int> rounds{};
  std::uint64_t seed = 1;
  /// May be null.
  Ingredients* ingredients = nullptr;
};

/// A verified schedule: the best within a budget of steps, or by the time that `control` stops. Throws Error
/// for a number out of range.
Schedule find_schedule(const ScheduleParameters& parameters, const Control& control = Control{});

}  // namespace trigon
