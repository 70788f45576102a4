#pragma once

// Plain text and its LaTeX, in both directions.

#include <string>
#include <string_view>

namespace trigon::reading {

/// The plain text that `latex` sets, without space at its ends. Dollars, braces and commands of style are
/// dropped, escapes are undone, `\infty` is ∞, and `x_{1}` is x_1. Unknown commands stay as they are written.
std::string from_latex(std::string_view latex);

/// `text` in ASCII, for the text mode of a LaTeX with no packages. A character that it has no glyph for is
/// set as its code point in a box. from_latex() undoes it, but control characters become spaces.
std::string to_latex(std::string_view text);

/// Whether `command`, given without its backslash, is a Greek letter or ∞.
bool is_latex_letter(std::string_view command);

}  // namespace trigon::reading
