#pragma once

#include <string>
#include <vector>

#include "formats/forms/form.hpp"

namespace trigon::reading {

/// The start of a file, on which its readings are tried.
struct Sample {
  std::string text;
  /// The file goes on.
  bool cut_short = false;
};

/// The form that the first characters give away, or InputFormat::detect. It does not move past them.
InputFormat evident_format(TextInput& input);

/// Whole lines, which `input` does not move past. With `brief`, a very long line is cut.
Sample take_sample(TextInput& input, bool brief);

/// Every reading of the sample as a table. The first is the plain list of blocks.
std::vector<Reading> table_readings(const Sample& sample, const Context& context);

}  // namespace trigon::reading
