#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace trigon::reading {

struct Field {
  /// Without its quotes.
  std::string_view text;
  /// As the line has it.
  std::string_view written;
  /// The comma, semicolon, bar or tab between this field and the one before, or else a space.
  char separator = ' ';
  /// How many of the row's delimiters come before it.
  std::uint32_t column = 0;
};

/// How a row is cut into symbols.
enum class Cut : std::uint8_t {
  /// At its delimiter, so that a cell may be empty or hold spaces. At spaces if it has none.
  cells,
  /// At every separator.
  fields,
  characters
};

/// A line of text, CSV or Markdown. Its views hold as long as the line does.
struct Row {
  std::uint64_t line = 0;
  std::string_view text;
  /// As in `Block 7:`, `B =` or `3)`. It is no field.
  std::string_view caption;
  /// Split at spaces, tabs, commas, semicolons and bars, except inside quotes. None is empty.
  std::vector<Field> fields;
  /// The strongest separator. A tab outranks a bar, a bar a semicolon, and that a comma.
  char delimiter = ' ';
  /// The columns that the delimiter marks out, empty ones too.
  std::uint32_t columns = 1;
  std::string_view comment;
  /// The cells of a row that lists who sits out a round. It has no fields left, and any caption names the
  /// round.
  std::vector<std::string_view> absent;
  /// Where only spaces part them, they may be the words of this one name.
  std::string_view absent_as_one;
  /// A field opens a double quote that the line does not close.
  bool open_quote = false;
  /// Holds the fields that had doubled quotes.
  std::string unescaped;

  /// False if the line passes the limit on fields.
  bool split(std::string_view line_text, bool with_caption = false);
  /// Nothing, under Cut::characters, if the fields differ in length.
  void cut(Cut how, std::vector<std::string_view>& symbols) const;

  /// A line drawn across a table, as in `-----` or `|---|---|`.
  [[nodiscard]] bool is_rule() const;
  /// It could be a title or a row of headings: it has words, and is not just a word and numbers.
  [[nodiscard]] bool is_wordy() const;
  /// One or two numbers, such as the order of a square or `v b`.
  [[nodiscard]] bool gives_sizes() const;
};

/// The length of the quoted field that starts `text`, with its quotes, or 0 if there is none.
std::size_t quoted_length(std::string_view text);
/// Appends the text of such a field.
void unquote(std::string_view field, std::string& text);

}  // namespace trigon::reading
