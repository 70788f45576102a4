#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/check.hpp>

#include "cli/invocation.hpp"

namespace trigon::cli {

/// For a command that repeats what a valid grooming of a file says about itself.
inline void note_unproved_claims(Invocation& invocation, const Grooming& grooming, const Source& source) {
  const std::vector<std::string> claims = unproved_claims(grooming);
  if (claims.empty()) return;
  invocation.note(
      fmt::format("{}: passed on, but not checked: {}", source.to_string(), fmt::join(claims, ", ")));
}

}  // namespace trigon::cli
