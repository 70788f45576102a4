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
/// The same, without quotes where it needs none.
std::string text_word(std::string_view text);
/// A cell of CSV. A spreadsheet takes one that starts like a formula for one, unless an apostrophe comes
/// first.
std::string spreadsheet_cell(std::string_view name);

}  // namespace trigon::writing
