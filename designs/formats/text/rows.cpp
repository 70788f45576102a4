#include "formats/text/rows.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include <fmt/core.h>

#include "formats/text/limits.hpp"

namespace trigon::reading {
namespace {

constexpr bool marks_column(char letter) {
  return letter == ',' || letter == ';' || letter == '\t' || letter == '|';
}

/// The length of the quoted field that starts `text`, with its quotes, or 0 if it is not closed.
std::size_t quoted_length(std::string_view text) {
  for (std::size_t i = 1; i < text.size(); ++i) {
    if (text[i] != text[0]) continue;
    if (i + 1 == text.size() || text[i + 1] != text[0]) return i + 1;
    ++i;
  }
  return 0;
}

std::string_view unquote(std::string_view field, Row& row) {
  const char quote = field[0];
  field = field.substr(1, field.size() - 2);
  if (field.find(quote) == std::string_view::npos) return field;
  // With room for the whole line, the views of earlier fields stay good.
  if (row.unescaped.empty()) row.unescaped.reserve(row.text.size());
  const std::size_t start = row.unescaped.size();
  for (std::size_t i = 0; i < field.size(); i += field[i] == quote ? 2 : 1) row.unescaped += field[i];
  return std::string_view(row.unescaped).substr(start);
}

/// These start like comments, and would take the rest of their row with them.
bool is_spreadsheet_error(std::string_view comment) {
  static constexpr std::array<std::string_view, 7> errors = {"DIV/0!", "N/A",  "NAME?", "NULL!",
                                                             "NUM!",   "REF!", "VALUE!"};
  return !comment.empty() &&
         std::ranges::any_of(errors, [&](std::string_view error) { return comment.starts_with(error); });
}

std::size_t bare_length(std::string_view text) {
  std::size_t length = 1;
  while (length < text.size() && (is_digit(text[length]) ||
                                  (!marks_column(text[length]) && space_length(text.substr(length)) == 0))) {
    ++length;
  }
  return length;
}

}  // namespace

std::size_t space_length(std::string_view text) {
  if (text.empty()) return 0;
  const auto first = static_cast<unsigned char>(text[0]);
  if (first < 0x80) return first <= ' ' ? 1 : 0;
  static constexpr std::array<std::string_view, 9> spaces = {"\u00a0", "\u2002", "\u2003", "\u2007", "\u2009",
                                                             "\u200b", "\u202f", "\u3000", "\ufeff"};
  for (const std::string_view space : spaces) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

bool split_row(std::string_view text, Row& row) {
  row.text = text;
  row.fields.clear();
  row.unescaped.clear();
  row.columns = 1;
  row.comment = {};
  char separator = ' ';
  while (!text.empty()) {
    const char first = text[0];
    std::size_t length = 1;
    if (marks_column(first)) {
      separator = first;
      ++row.columns;
    } else if (const std::size_t space = space_length(text); space > 0) {
      length = space;
    } else if (first == '#' || text.starts_with("//") ||
               ((first == '%' || text.starts_with("```")) && row.fields.empty())) {
      row.comment = text.substr(first == '/' ? 2 : 1);
      break;
    } else {
      const std::size_t quoted = first == '"' || first == '\'' ? quoted_length(text) : 0;
      length = quoted > 0 ? quoted : bare_length(text);
      const std::string_view field =
          quoted > 0 ? unquote(text.substr(0, length), row) : text.substr(0, length);
      if (!field.empty()) row.fields.push_back({field, separator, row.columns - 1, quoted > 0});
      separator = ' ';
    }
    if (row.fields.size() > max_line_fields || row.columns > max_line_fields) return false;
    text.remove_prefix(length);
  }
  return true;
}

bool read_row(TextInput& input, Row& row) {
  row.line = input.line();
  const std::optional<std::string_view> text = input.next_line();
  if (!text) return false;
  bool fits = split_row(*text, row);
  if (is_spreadsheet_error(row.comment)) {
    input.fail(row.line, fmt::format("a cell holds a spreadsheet's error, {}",
                                     excerpt("#" + std::string(row.comment))));
  }
  // A spreadsheet that holds each line in one cell saves it in quotes.
  if (row.fields.size() == 1 && row.fields[0].quoted && row.unescaped.empty()) {
    fits = split_row(row.fields[0].text, row);
  }
  if (!fits) input.fail(row.line, fmt::format("the line passes the limit of {} fields", max_line_fields));
  return true;
}

std::vector<std::string_view> Row::cells() const {
  std::vector<std::string_view> result(columns);
  bool plain = false;
  for (const Field& field : fields) {
    std::string_view& cell = result[field.column];
    if (cell.empty()) {
      cell = field.text;
      plain = !field.quoted;
    } else if (plain && !field.quoted) {
      cell = {cell.data(), static_cast<std::size_t>(field.text.data() - cell.data()) + field.text.size()};
    }
  }
  return result;
}

std::optional<std::int64_t> whole_number(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  const char* const last = text.data() + text.size();
  std::int64_t whole = 0;
  const auto [stop, error] = std::from_chars(text.data(), last, whole);
  if (error != std::errc{}) return std::nullopt;
  if (stop == last) return whole;
  double value = 0;
  // A bare 1e5 is more likely a word of hexadecimal digits.
  const bool exponent = (*stop == 'e' || *stop == 'E') && stop + 1 != last && stop[1] == '+';
  if ((*stop != '.' && !exponent) || std::from_chars(text.data(), last, value).ptr != last)
    return std::nullopt;
  if (value != std::floor(value) || std::abs(value) > 1e15 || (value == 0 && whole != 0)) return std::nullopt;
  return static_cast<std::int64_t>(value);
}

std::string_view trim(std::string_view text) {
  while (space_length(text) > 0) text.remove_prefix(space_length(text));
  while (!text.empty() && static_cast<unsigned char>(text.back()) <= ' ') text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return result;
}

}  // namespace trigon::reading
