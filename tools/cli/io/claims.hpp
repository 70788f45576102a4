#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/check.hpp>

#include "cli/invocation.hpp"

namespace trigon::cli {

/// For a command that repeats what a valid record of a file says about itself.
inline void note_unproved(Invocation& invocation, const std::vector<std::string>& claims,
                          const Source& source) {
  if (claims.empty()) return;
  invocation.note(
      fmt::format("{}: passed on, but not checked: {}", source.to_string(), fmt::join(claims, ", ")));
}

}  // namespace trigon::cli
