#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "formats/text/text_input.hpp"

namespace trigon::reading {

enum class Markup : std::uint8_t {
  none,
  /// The tables stand in environments such as `tabular` and `pmatrix`, and all else is prose.
  latex_document,
  /// Rows with `&` and `\\`, cut out of such an environment.
  latex_rows
};

/// Going by the start of a file.
Markup markup_of(std::string_view sample);

/// Turns the rows of LaTeX tables into lines of quoted cells with tabs between. A blank line ends a table.
class LatexRows {
 public:
  struct Line {
    std::uint64_t number;
    std::string text;
  };

  explicit LatexRows(Markup markup) : in_table_(markup == Markup::latex_rows), bare_(in_table_) {}

  /// None at the end of the text.
  std::optional<Line> next(TextInput& input);

 private:
  void read_line(std::string_view text, std::uint64_t number);
  /// `rest` follows the name, and loses the command's arguments. False if the command belongs to a cell.
  bool obey(std::string_view name, std::string_view& rest, std::uint64_t number);
  void end_cell();
  void end_row();

  std::deque<Line> ready_;
  std::string row_;
  std::string cell_;
  std::uint64_t first_line_ = 0;
  std::size_t spanned_ = 0;
  bool in_table_;
  bool bare_;
};

}  // namespace trigon::reading
