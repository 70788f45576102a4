#include "formats/text/words.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "formats/text/decoder.hpp"

namespace trigon::reading {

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

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return trim(line);
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return result;
}

std::vector<std::string_view> characters_of(std::string_view word) {
  std::vector<std::string_view> characters;
  while (!word.empty()) {
    characters.push_back(word.substr(0, std::max<std::size_t>(character_length(word), 1)));
    word.remove_prefix(characters.back().size());
  }
  return characters;
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

bool is_hole(std::string_view cell) {
  if (cell.empty()) return true;
  if (is_digit(cell[0]) || cell.size() > 6) return false;
  return is_one_of(cell, {".",   "-",   "_",   "*",   "?",    "-1",     "-1.0", "--",   "<>",
                          "·",   "⋅",   "–",   "—",   "□",    "\\cdot", "NA",   "na",   "<NA>",
                          "N/A", "n/a", "NaN", "nan", "None", "none",   "null", "NULL", "nil"});
}

}  // namespace trigon::reading
