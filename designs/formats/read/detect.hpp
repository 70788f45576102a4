#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "formats/forms/form.hpp"

namespace trigon::reading {

struct Detection {
  InputFormat format = InputFormat::detect;
  std::function<std::unique_ptr<Form>(Context&)> open;
};

/// The form that the start of the file gives away, or InputFormat::detect.
InputFormat evident_format(TextInput& input);

/// How many of the next lines hold three numbers. None do if they could all be words of three digits.
int lines_of_three_numbers(TextInput& input, int lines);

/// Settles the form of a file that has not been read yet, and leaves it at its start. Throws Error if two
/// forms fit equally well. `onto` is the type that a partial design is meant for.
Detection detect(TextInput& input, const ReadOptions& options, const std::optional<GroupType>& onto);

}  // namespace trigon::reading
