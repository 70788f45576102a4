#pragma once

// What a piece of text is: a number, a space, a hole or a word.

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace trigon::reading {

/// The value of `12`, `+12`, `-12`, `012`, or of `12.0` and `1.2e+01` as spreadsheets and NumPy save it.
std::optional<std::int64_t> whole_number(std::string_view text);

/// An empty cell, or a mark that people and programs put in one.
bool is_hole(std::string_view cell);

/// The length of the space that starts `text`, of any width, or 0.
std::size_t space_length(std::string_view text);

std::string_view trim(std::string_view text);
/// Takes the first line off `text`, and returns it trimmed.
std::string_view take_line(std::string_view& text);
std::string lower_case(std::string_view text);
std::vector<std::string_view> characters_of(std::string_view word);
bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);

constexpr bool is_digit(int letter) {
  return letter >= '0' && letter <= '9';
}

constexpr bool is_letter(int letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

/// It starts with a letter of any alphabet.
constexpr bool is_word(std::string_view text) {
  return !text.empty() && (is_letter(text[0]) || static_cast<unsigned char>(text[0]) >= 0x80);
}

}  // namespace trigon::reading
