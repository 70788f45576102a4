#include "formats/write/quoting.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <trigon/write.hpp>

#include "formats/text/decoder.hpp"
#include "formats/text/words.hpp"

namespace trigon {
namespace {

constexpr bool is_control(char letter) {
  return static_cast<unsigned char>(letter) < ' ' || letter == '\x7f';
}

/// Passes each ASCII character through `escape`, and replaces what is not a character. The
/// replacement is one byte, so that a name stays within the limit when it is read back.
template <typename Escape>
std::string escaped(std::string_view text, Escape escape) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = reading::character_length(text);
    if (length == 1) {
      result += escape(text[0]);
    } else {
      const bool character =
          length > 0 && !text.starts_with("\xef\xbf\xbe") && !text.starts_with("\xef\xbf\xbf");
      result += character ? text.substr(0, length) : "?";
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

}  // namespace

std::string json_string(std::string_view text) {
  const auto plain = [](char letter) {
    return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\';
  };
  if (std::ranges::all_of(text, plain)) return std::string(1, '"').append(text) + '"';
  return '"' +
         escaped(text,
                 [](char letter) -> std::string {
                   if (is_control(letter)) return fmt::format("\\u{:04x}", static_cast<int>(letter));
                   return letter == '"' || letter == '\\' ? std::string{'\\', letter} : std::string{letter};
                 }) +
         '"';
}

namespace writing {

std::string script_string(std::string_view text) {
  return '"' +
         escaped(text,
                 [](char letter) -> std::string {
                   if (is_control(letter)) return fmt::format("\\{:03o}", static_cast<int>(letter));
                   return letter == '"' || letter == '\\' ? std::string{'\\', letter} : std::string{letter};
                 }) +
         '"';
}

std::string xml_text(std::string_view text) {
  return escaped(text, [](char letter) -> std::string {
    if (letter == '&') return "&amp;";
    if (letter == '<') return "&lt;";
    if (letter == '>') return "&gt;";
    // XML has no way to write the other control characters.
    return is_control(letter) && letter != '\t' && letter != '\n' ? "?" : std::string{letter};
  });
}

std::string text_field(std::string_view text) {
  return '"' +
         escaped(text.empty() ? " " : text,
                 [](char letter) -> std::string {
                   return letter == '"' ? "\"\"" : std::string{is_control(letter) ? ' ' : letter};
                 }) +
         '"';
}

std::string text_word(std::string_view text) {
  const auto plain = [](char letter) {
    return reading::is_digit(letter) || reading::is_letter(letter) || letter == '_';
  };
  return !text.empty() && std::ranges::all_of(text, plain) ? std::string(text) : text_field(text);
}

std::string spreadsheet_cell(std::string_view name) {
  std::string text(name);
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, 1, '\'');
  if (text.find_first_of(",;\"\t\r\n #") == std::string::npos) return text;
  std::string cell = "\"";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

}  // namespace writing
}  // namespace trigon
