#pragma once

#include <optional>
#include <string>

#include "formats/table/latex_rows.hpp"
#include "formats/table/row.hpp"

namespace trigon::reading {

/// How the lines of a file become rows.
struct Dialect {
  Markup markup = Markup::none;
  Cut cut = Cut::cells;
  /// Rows may have captions.
  bool captions = true;
  /// Rows may head a round, or say who sits it out.
  bool rounds = false;
};

/// Reads the rows of a file in text, CSV, Markdown or LaTeX.
class RowReader {
 public:
  RowReader(TextInput& input, const Dialect& dialect);

  /// The row holds until the next call. Null at the end of the text.
  const Row* next();

 private:
  void split(std::string_view text);
  /// Adds the further lines of a quoted cell.
  void close_quote();

  TextInput& input_;
  bool captions_;
  bool rounds_;
  std::optional<LatexRows> latex_;
  Row row_;
  std::string rewritten_;
};

}  // namespace trigon::reading
