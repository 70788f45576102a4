#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/text_input.hpp"

namespace trigon::reading {

struct Field {
  /// Without its quotes.
  std::string_view text;
  /// The last comma, semicolon, bar or tab between this field and the one before, or else a space.
  char separator = ' ';
  /// The column of a table: how many of those separators come before it on the line.
  std::uint32_t column = 0;
  bool quoted = false;
};

/// A line of a table or a list. Its views hold until the next row is read.
struct Row {
  std::uint64_t line = 0;
  std::string_view text;
  /// Split at spaces, tabs, commas, semicolons and bars, except inside quotes. None is empty, so a blank line
  /// and a spreadsheet's empty row have no fields.
  std::vector<Field> fields;
  /// The columns that the separators mark out, empty ones too.
  std::uint32_t columns = 1;
  /// What follows `#` or `//`, or a `%` that starts the line.
  std::string_view comment;
  /// Holds the fields that had doubled quotes.
  std::string unescaped;

  /// The text of each column, for tables whose cells may be empty or hold spaces.
  [[nodiscard]] std::vector<std::string_view> cells() const;
};

/// Reads the next line into `row`. False at the end of the text.
bool read_row(TextInput& input, Row& row);

/// Splits `text` into the fields of `row`. False if it has more than the limit.
bool split_row(std::string_view text, Row& row);

/// The value of `12`, `+12`, `-12`, `012`, or of `12.0` and `1.2e+01` as spreadsheets and NumPy save it.
std::optional<std::int64_t> whole_number(std::string_view text);

/// The length of the space that starts `text`, of any width, or 0.
std::size_t space_length(std::string_view text);

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);

constexpr bool is_digit(int letter) {
  return letter >= '0' && letter <= '9';
}

constexpr bool is_letter(int letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

}  // namespace trigon::reading
