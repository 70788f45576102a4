#include "formats/forms/lines/lines.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "formats/text/limits.hpp"

namespace trigon::reading {

bool is_rule(const Row& row) {
  if (row.fields.empty() || is_digit(row.fields[0].text[0])) return false;
  return row.text.find_first_not_of("-=+|:,; \t") == std::string_view::npos &&
         (row.text.find("---") != std::string_view::npos || row.text.find("===") != std::string_view::npos);
}

bool could_be_heading(const Row& row) {
  const auto is_word = [](const Field& field) {
    return is_letter(field.text[0]) || static_cast<unsigned char>(field.text[0]) >= 0x80;
  };
  if (row.fields.empty()) return false;
  const auto words = static_cast<std::size_t>(std::ranges::count_if(row.fields, is_word));
  if (is_word(row.fields[0])) return words >= 2 || row.fields.size() <= 3;
  // As in "80 Steiner triple systems" and "2-(7,3,1) design", but not a block with a remark after it.
  const auto long_word = [&](const Field& field) { return is_word(field) && field.text.size() > 3; };
  return std::ranges::any_of(row.fields, long_word) &&
         !(whole_number(row.fields[0].text) && whole_number(row.fields[1].text));
}

std::vector<std::string_view> characters_of(std::string_view word) {
  std::vector<std::string_view> characters;
  while (!word.empty()) {
    characters.push_back(word.substr(0, std::max<std::size_t>(character_length(word), 1)));
    word.remove_prefix(characters.back().size());
  }
  return characters;
}

std::vector<std::string_view> cut_row(const Row& row, Cut cut) {
  if (cut == Cut::cells) return row.cells();
  std::vector<std::string_view> symbols;
  // Short cells of a table are not words.
  if (cut == Cut::characters && row.columns > 1 && row.fields.size() > 1 && row.fields[1].text.size() < 3)
    return symbols;
  for (const Field& field : row.fields) {
    if (cut == Cut::fields) {
      symbols.push_back(field.text);
    } else if (symbols.size() + field.text.size() <= max_line_fields) {
      const std::vector<std::string_view> characters = characters_of(field.text);
      symbols.insert(symbols.end(), characters.begin(), characters.end());
    } else {
      return {};
    }
  }
  return symbols;
}

void Headings::skip(const Row& row) {
  constexpr int most_in_a_row = 30;
  if (++in_a_row_ > most_in_a_row) {
    context_.input.fail(row.line, fmt::format("no design starts within {} lines of other text; mark remarks "
                                              "with #",
                                              most_in_a_row));
  }
  if (context_.lines_understood > 0) {
    context_.warn("heading", row.line,
                  fmt::format("{} and lines like it are taken as headings", excerpt(row.text)));
  }
}

}  // namespace trigon::reading
