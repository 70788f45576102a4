#pragma once

// The comments with which our own formats say what a design is. docs/formats.md lists them.

#include <cstdint>
#include <optional>
#include <string_view>

#include "formats/read/draft.hpp"

namespace trigon::reading {

/// A draft with no blocks, if the comment is the first of a header, such as `type 1^6, index 2` or `graph on
/// 9 points, packing`. Any other is a remark.
std::optional<Draft> header_opened_by(std::string_view comment);

/// Acts on a later comment of a header: `labels`, `groups`, `edges`, `generator`, `names` or `automorphisms`.
void read_header_line(std::string_view comment, Draft& draft, Context& context, std::uint64_t line);

/// Gives `draft` what its header says of it, and develops its blocks if they are base blocks.
void apply_header(Draft header, Draft& draft, Context& context);

}  // namespace trigon::reading
