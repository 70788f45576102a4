#pragma once

#include <optional>
#include <string_view>

#include <trigon/read_graph.hpp>

#include "formats/text/text_input.hpp"

namespace trigon::reading {

/// Each gives nothing unless the whole `text` of the input is in its form.
std::optional<LabelledGraph> read_nauty_code(std::string_view text, const TextInput& input);
std::optional<LabelledGraph> read_dimacs(std::string_view text, const TextInput& input,
                                         const GraphOptions& options);

/// "1" to the number of points.
std::vector<std::string> counted_from_one(int points);

}  // namespace trigon::reading
