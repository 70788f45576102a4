#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <variant>

#include "formats/read/draft.hpp"

namespace trigon::reading {

/// A design, which is yet to be numbered, or a record that is ready.
using Item = std::variant<Draft, Record>;

/// Reads one form of file.
class Form {
 public:
  virtual ~Form() = default;

  /// None at the end of the file. Throws Error for text that is not of this form.
  virtual std::optional<Item> next() = 0;
};

/// How a line is cut into symbols: at separators, into table cells that may be empty, or into characters.
enum class Cut : std::uint8_t { fields, cells, characters };

std::unique_ptr<Form> json_form(Context& context);
std::unique_ptr<Form> xml_form(Context& context);
/// Bracketed lists and sets, as in GAP, Python, Sage, MiniZinc and LaTeX.
std::unique_ptr<Form> lists_form(Context& context);
/// Three points a line, or several such blocks. Our text format is one of these.
std::unique_ptr<Form> blocks_form(Context& context);
/// Blocks as words of three characters.
std::unique_ptr<Form> words_form(Context& context);
/// Three lines, of which each column is a block.
std::unique_ptr<Form> three_rows_form(Context& context, Cut cut);
/// Latin squares with a line for each row.
std::unique_ptr<Form> latin_grid_form(Context& context, Cut cut);
/// Latin squares with a line for each square.
std::unique_ptr<Form> latin_line_form(Context& context, Cut cut);

}  // namespace trigon::reading
