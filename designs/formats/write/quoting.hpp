#pragma once

// Users' text as a literal of each language, so that it stays text there.

#include <string>
#include <string_view>

namespace trigon::writing {

/// A string literal of GAP and of Python.
std::string script_string(std::string_view text);
/// The content of an XML element.
std::string xml_text(std::string_view text);
/// A field of a line of our text format.
std::string text_field(std::string_view text);

}  // namespace trigon::writing
