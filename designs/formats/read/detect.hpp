#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "formats/forms/form.hpp"

namespace trigon::reading {

/// A reading, with what it takes base blocks to mean.
struct Detection {
  Reading reading;
  ReadOptions options;
  bool large_points_fixed = false;

  /// The context must have been made with `options`.
  std::unique_ptr<Form> open(Context& context) const;
};

/// Settles how to read a file that has not been read yet. Throws Error if two readings fit equally well, or
/// none comes near. `onto` is the type that a partial design is meant for.
Detection detect(TextInput& input, const ReadOptions& options, const std::optional<GroupType>& onto);

}  // namespace trigon::reading
