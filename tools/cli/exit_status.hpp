#pragma once

#include <cstdint>

#include <trigon/verdict.hpp>

namespace trigon::cli {

enum class ExitStatus : std::uint8_t { done = 0, no = 1, error = 2, undecided = 3, interrupted = 130 };

inline ExitStatus exit_status(Status status) {
  if (status == Status::unknown) return ExitStatus::undecided;
  return status == Status::exists ? ExitStatus::done : ExitStatus::no;
}

}  // namespace trigon::cli
