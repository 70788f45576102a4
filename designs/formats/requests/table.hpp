#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/text_input.hpp"

namespace trigon::reading {

/// The whole number in a cell, which a spreadsheet may have saved as `2.0`, `2,0` or `2E+00`.
std::optional<std::int64_t> number_in(std::string_view cell);

/// The cells of a requests file. Empty rows are left out, and so are the empty columns on its left.
class RequestsTable {
 public:
  RequestsTable(TextInput& input, std::span<const std::string> node_names);

  [[nodiscard]] std::size_t rows() const { return rows_.size(); }
  /// Up to the last cell that is not empty.
  [[nodiscard]] std::size_t width(std::size_t row) const { return rows_[row].cells - margin_; }
  /// Empty past the end of the row.
  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const;
  /// The number of cells that are not empty.
  [[nodiscard]] std::size_t filled(std::size_t row) const;
  [[nodiscard]] std::uint64_t line(std::size_t row) const { return rows_[row].line; }

  /// A message, headed by the file and the line of a row.
  [[nodiscard]] std::string at(std::size_t row, std::string_view text) const;
  [[noreturn]] void fail(std::size_t row, std::string_view cause) const { input_.fail(line(row), cause); }

 private:
  struct TableRow {
    std::uint64_t line;
    std::uint32_t first_cell;
    std::uint32_t cells;
  };

  const TextInput& input_;
  std::string text_;
  /// Where each cell starts in the text, and where the last one ends.
  std::vector<std::uint32_t> starts_ = {0};
  std::vector<TableRow> rows_;
  std::size_t margin_ = 0;
};

}  // namespace trigon::reading
