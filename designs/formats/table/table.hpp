#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/table/row_reader.hpp"

namespace trigon::reading {

/// Rows of cells in memory. Blank lines and rules are left out, but a row of empty cells is a row.
class Table {
 public:
  /// What the line of a row looked like.
  struct Look {
    std::uint64_t line = 0;
    char delimiter = ' ';
    bool wordy = false;
    bool sizes = false;
    /// The row has a caption in words.
    bool captioned = false;
    /// The cells are those of a comment near the top, which may name the columns.
    bool comment = false;
    /// It or a line above it names a round.
    bool in_round = false;
  };

  /// Messages name `input`, which must outlive the table.
  explicit Table(const TextInput& input) : input_(&input) {}

  void add(const Row& row, Cut cut);
  void add(const Look& look, std::span<const std::string_view> cells);

  [[nodiscard]] std::size_t rows() const { return rows_.size(); }
  [[nodiscard]] const Look& look(std::size_t row) const { return rows_[row].look; }
  /// With the empty cells at the end.
  [[nodiscard]] std::size_t width(std::size_t row) const { return rows_[row].width; }
  /// Without them.
  [[nodiscard]] std::size_t extent(std::size_t row) const { return rows_[row].extent; }
  /// Neither a comment nor empty.
  [[nodiscard]] bool has_data(std::size_t row) const { return extent(row) > 0 && !look(row).comment; }
  /// Empty past the end of the row.
  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const;
  /// The cells that are not empty.
  [[nodiscard]] std::vector<std::string_view> filled(std::size_t row) const;

  /// A message, headed by the file and the line of a row.
  [[nodiscard]] std::string at(std::size_t row, std::string_view text) const;
  [[noreturn]] void fail(std::size_t row, std::string_view cause) const {
    input_->fail(look(row).line, cause);
  }

 private:
  struct Stored {
    Look look;
    std::uint32_t first_cell;
    std::uint32_t extent;
    std::uint32_t width;
  };

  const TextInput* input_;
  bool in_round_ = false;
  std::string text_;
  /// Where each cell starts in the text, and where the last one ends.
  std::vector<std::uint32_t> starts_ = {0};
  std::vector<Stored> rows_;
  std::vector<std::string_view> scratch_;
};

/// Whether a row that starts with this cell sums up the table.
bool is_total(std::string_view first_cell);

}  // namespace trigon::reading
