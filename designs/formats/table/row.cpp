#include "formats/table/row.hpp"

#include <algorithm>
#include <span>

#include "formats/text/limits.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

constexpr bool marks_column(char letter) {
  return letter == ',' || letter == ';' || letter == '\t' || letter == '|';
}

/// Beside another mark, a tab is only space.
char mark_in(std::string_view gap) {
  if (gap.size() == 1) return marks_column(gap[0]) ? gap[0] : ' ';
  for (const char mark : {'|', ';', ',', '\t'}) {
    if (gap.find(mark) != std::string_view::npos) return mark;
  }
  return ' ';
}

std::size_t strength(char mark) {
  return mark == ' ' ? 0 : std::string_view(" ,;|\t").find(mark);
}

std::size_t bare_length(std::string_view text) {
  std::size_t length = 1;
  while (length < text.size() && (is_digit(text[length]) ||
                                  (!marks_column(text[length]) && space_length(text.substr(length)) == 0))) {
    ++length;
  }
  return length;
}

std::string_view stretch(const Field& first, const Field& last) {
  return {first.written.data(), last.written.data() + last.written.size()};
}

/// Whether the `#` that starts `rest` belongs to a cell, as in `Site #2`, `Block #,` or `Hub,#2`.
bool hash_is_text(std::string_view rest, std::string_view gap, const std::vector<Field>& fields) {
  if (fields.empty() || rest.size() < 2) return fields.empty() && gap.find('|') != std::string_view::npos;
  if (marks_column(rest[1]) && rest[1] != '\t') return true;
  if (mark_in(gap) != ' ') return is_digit(rest[1]) && !(gap == "\t" && whole_number(fields.back().text));
  if (whole_number(fields.back().text) || rest[1] == ' ') return false;
  return is_digit(rest[1]) || rest[1] == '\t' || (is_letter(rest[1]) && bare_length(rest) == 2);
}

bool starts_comment(std::string_view rest, std::string_view gap, const std::vector<Field>& fields) {
  if (rest[0] == '#') return !hash_is_text(rest, gap, fields);
  if (fields.empty()) {
    return rest[0] == '%' || rest.starts_with("//") || rest.starts_with("```") || rest.starts_with("sep=");
  }
  // What follows base blocks is a remark, which detection reads.
  const bool modulus =
      rest.starts_with("(mod") || (rest.starts_with("mod ") && rest.size() > 4 && is_digit(rest[4]));
  return modulus || rest.starts_with("//");
}

/// The number of fields in the caption.
std::size_t caption_length(const std::vector<Field>& fields) {
  constexpr std::size_t longest = 8;
  if (fields.size() < 2) return 0;
  for (std::size_t length = std::min(fields.size() - 1, longest); length > 0; --length) {
    const std::string_view last = fields[length - 1].text;
    if (last.ends_with(':') || (last == "=" && length > 1)) return length;
  }
  const std::string_view first = fields[0].text;
  const bool marked = first.ends_with(')') || (first.ends_with('.') && !fields[1].text.ends_with('.'));
  const bool ordinal =
      marked && first.size() > 1 && first.find_first_not_of("0123456789") == first.size() - 1;
  return ordinal && fields[1].separator == ' ' ? 1 : 0;
}

/// `text` holds the fields and the gaps round them.
void find_columns(Row& row, std::string_view text) {
  for (std::size_t i = 1; i < row.fields.size(); ++i) {
    if (strength(row.fields[i].separator) > strength(row.delimiter)) row.delimiter = row.fields[i].separator;
  }
  if (row.delimiter == ' ') {
    const auto symbol = [](const Field& field) { return field.text.size() == 1 || whole_number(field.text); };
    // Marks at the ends of `1 2 3,` are no columns, but those of `3,,,` and `My title,,,` are.
    if (row.fields.size() > 1 && std::ranges::all_of(row.fields, symbol)) return;
    const std::size_t start = row.fields.empty() ? text.size() : row.fields[0].written.data() - text.data();
    const std::size_t stop =
        row.fields.empty() ? start : start + stretch(row.fields[0], row.fields.back()).size();
    row.delimiter = std::max(mark_in(text.substr(0, start)), mark_in(text.substr(stop)),
                             [](char x, char y) { return strength(x) < strength(y); });
    if (row.delimiter == ' ') return;
  }
  if (const std::string_view inner = trim(text);
      row.delimiter == '|' && inner.size() > 1 && inner.starts_with('|') && inner.ends_with('|')) {
    text = inner.substr(1, inner.size() - 2);
  }
  const char* gap = text.data();
  for (Field& field : row.fields) {
    row.columns += static_cast<std::uint32_t>(std::count(gap, field.written.data(), row.delimiter));
    field.column = row.columns - 1;
    gap = field.written.data() + field.written.size();
  }
  row.columns += static_cast<std::uint32_t>(std::count(gap, text.data() + text.size(), row.delimiter));
}

}  // namespace

std::size_t quoted_length(std::string_view text) {
  if (text.empty() || (text[0] != '"' && text[0] != '\'')) return 0;
  for (std::size_t i = 1; i < text.size(); ++i) {
    if (text[i] != text[0]) continue;
    if (i + 1 == text.size() || text[i + 1] != text[0]) {
      // An apostrophe inside a later word closes nothing.
      return text[0] == '\'' && i + 1 < text.size() && text[i + 1] > ' ' && !marks_column(text[i + 1])
                 ? 0
                 : i + 1;
    }
    ++i;
  }
  return 0;
}

void unquote(std::string_view field, std::string& text) {
  for (std::size_t i = 1; i + 1 < field.size(); i += field[i] == field[0] ? 2 : 1) text += field[i];
}

bool Row::split(std::string_view line_text, bool with_caption) {
  text = line_text;
  fields.clear();
  absent.clear();
  unescaped.clear();
  caption = comment = absent_as_one = {};
  delimiter = ' ';
  columns = 1;
  open_quote = false;
  std::string_view rest = text;
  for (const char* gap_start = rest.data(); !rest.empty();) {
    std::size_t length = marks_column(rest[0]) ? 1 : space_length(rest);
    if (length == 0) {
      const std::string_view gap(gap_start, rest.data());
      if (!is_digit(rest[0]) && starts_comment(rest, gap, fields)) {
        comment = rest.substr(rest[0] == '/' ? 2 : rest[0] == '#' || rest[0] == '%' ? 1 : 0);
        break;
      }
      const std::size_t quoted = quoted_length(rest);
      open_quote = open_quote || (quoted == 0 && rest[0] == '"');
      length = quoted > 0 ? quoted : bare_length(rest);
      Field field{rest.substr(0, length), rest.substr(0, length), mark_in(gap)};
      if (quoted > 0) field.text = rest.substr(1, length - 2);
      if (quoted > 0 && field.text.find(rest[0]) != std::string_view::npos) {
        // With room for the whole line, the views of earlier fields stay good.
        if (unescaped.empty()) unescaped.reserve(text.size());
        const std::size_t start = unescaped.size();
        unquote(field.written, unescaped);
        field.text = std::string_view(unescaped).substr(start);
      }
      if (quoted == 0 || !trim(field.text).empty()) {
        fields.push_back(field);
        gap_start = rest.data() + length;
      }
      if (fields.size() > max_line_fields) return false;
    }
    rest.remove_prefix(length);
  }
  const char* start = text.data();
  if (const std::size_t length = with_caption ? caption_length(fields) : 0; length > 0) {
    caption = stretch(fields[0], fields[length - 1]);
    start = caption.data() + caption.size();
    fields.erase(fields.begin(), fields.begin() + static_cast<std::ptrdiff_t>(length));
  }
  if (!fields.empty() || comment.empty()) find_columns(*this, {start, rest.data()});
  return columns <= max_line_fields;
}

void Row::cut(Cut how, std::vector<std::string_view>& symbols) const {
  symbols.clear();
  if (how == Cut::cells && delimiter != ' ') {
    symbols.resize(columns);
    for (std::size_t first = 0, last = 0; first < fields.size(); first = ++last) {
      while (last + 1 < fields.size() && fields[last + 1].column == fields[first].column) ++last;
      symbols[fields[first].column] =
          first == last ? trim(fields[first].text) : stretch(fields[first], fields[last]);
    }
    return;
  }
  std::size_t length = 0;
  for (const Field& field : fields) {
    if (how != Cut::characters) {
      symbols.push_back(field.text);
      continue;
    }
    if (symbols.size() + field.text.size() > max_line_fields) return symbols.clear();
    const std::vector<std::string_view> characters = characters_of(field.text);
    if (length > 0 && characters.size() != length) return symbols.clear();
    length = characters.size();
    symbols.insert(symbols.end(), characters.begin(), characters.end());
  }
}

bool Row::is_rule() const {
  if (fields.empty() || is_digit(fields[0].text[0])) return false;
  return text.find_first_not_of("-=+|:,; \t") == std::string_view::npos &&
         (text.find("---") != std::string_view::npos || text.find("===") != std::string_view::npos ||
          text.find("-+-") != std::string_view::npos || text.find(":-") != std::string_view::npos ||
          text.find("-:") != std::string_view::npos);
}

bool Row::is_wordy() const {
  const auto word = [](const Field& field) { return is_word(field.text) && !is_hole(field.text); };
  if (fields.empty()) return false;
  if (word(fields[0])) return fields.size() <= 3 || std::ranges::count_if(fields, word) >= 2;
  if (fields.size() == 1) {
    const std::string_view cell = fields[0].text;
    return is_word(caption) ||
           (cell.find(' ') != std::string_view::npos && is_word(cell.substr(cell.rfind(' ') + 1)));
  }
  // As in "80 Steiner triple systems" and "2-(7,3,1) design", but not a block with a remark after it.
  const auto long_word = [&](const Field& field) { return word(field) && field.text.size() > 3; };
  return !(whole_number(fields[0].text) && whole_number(fields[1].text)) &&
         std::ranges::any_of(fields, long_word);
}

bool Row::gives_sizes() const {
  const auto size = [](const Field& field) { return whole_number(field.text).value_or(-1) >= 0; };
  return !fields.empty() && fields.size() <= 2 && fields.back().column <= 1 &&
         std::ranges::all_of(fields, size);
}

}  // namespace trigon::reading
