#include "formats/forms/lists/list_lexer.hpp"

#include <utility>

#include <fmt/core.h>

#include "formats/text/latex_text.hpp"
#include "formats/text/limits.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

constexpr bool in_atom(int letter) {
  return is_digit(letter) || is_letter(letter) || letter == '_' || letter == '-' || letter == '+' ||
         letter == '.' || letter == '*' || letter == '?' || letter >= 0x80;
}

}  // namespace

Token ListLexer::next(bool inside_brackets) {
  for (bool after_name = std::exchange(after_name_, false);; after_name = false) {
    text_.clear();
    line_ = input_.line();
    const int letter = input_.peek();
    if (letter == TextInput::end) return Token::end;
    if (letter >= 0x80 && space_length(input_.ahead(3)) > 0) {
      input_.take(std::string(input_.ahead(space_length(input_.ahead(3)))));
      continue;
    }
    if (letter == '.' && input_.take("..")) return Token::range;
    if (in_atom(letter)) return read_atom();
    input_.advance();
    switch (letter) {
      case '(':
      case '[':
      case '{':
        call_ = letter == '(' && after_name;
        text_ = static_cast<char>(letter);
        return Token::open;
      case ')':
      case ']':
      case '}':
        text_ = static_cast<char>(letter);
        return Token::close;
      case ',':
      case ';':
        return Token::comma;
      case '|':
        return Token::bar;
      case ':':
        input_.take("=");
        return Token::assign;
      case '=':
        return Token::assign;
      case '\n':
        return Token::line_end;
      case '#':
      case '%':
        skip_to_line_end();
        return Token::comment;
      case '/':
        if (!input_.take("/")) break;
        skip_to_line_end();
        return Token::comment;
      case '"':
      case '\'':
        if (inside_brackets) return read_string(letter);
        break;
      case '<':
        // MiniZinc's absent value.
        if (!input_.take(">")) break;
        text_ = "<>";
        return Token::atom;
      case '^':
        skip_tex_argument();
        break;
      case '\\':
        if (read_tex_command(inside_brackets)) return Token::atom;
        break;
      default:
        break;
    }
  }
}

[[gnu::noinline]] void ListLexer::fail_long_name() const {
  input_.fail(line_, fmt::format("the name {} passes the limit of {} bytes", excerpt(text_), max_name_bytes));
}

[[gnu::flatten]] void ListLexer::append() {
  if (text_.size() == max_name_bytes) fail_long_name();
  text_ += static_cast<char>(input_.peek());
  input_.advance();
}

void ListLexer::append(std::string_view text) {
  text_ += text;
  if (text_.size() > max_name_bytes) fail_long_name();
}

void ListLexer::skip_to_line_end() {
  for (; input_.peek() != '\n' && input_.peek() != TextInput::end; input_.advance()) {
    if (text_.size() < max_line_bytes) text_ += static_cast<char>(input_.peek());
  }
}

Token ListLexer::read_atom() {
  do {
    append();
    // GAP breaks long lines with a backslash, even inside a number.
    if (input_.peek() == '\\') input_.take("\\\n");
  } while (in_atom(input_.peek()) && !(input_.peek() == '.' && input_.ahead(2) == "..") &&
           !(input_.peek() >= 0x80 && space_length(input_.ahead(3)) > 0));
  read_subscript();
  after_name_ = is_letter(text_[0]);
  return Token::atom;
}

Token ListLexer::read_string(int quote) {
  while (input_.peek() != quote) {
    if (input_.peek() == '\n' || input_.peek() == TextInput::end)
      input_.fail(line_, "a string is not closed");
    input_.take("\\") ? read_escape() : append();
  }
  input_.advance();
  return Token::string;
}

void ListLexer::read_escape() {
  if (input_.take("\n") || input_.peek() == TextInput::end) return;
  const std::string_view digits = input_.ahead(3);
  if (digits.size() == 3 && digits[0] < '4' &&
      digits.find_first_not_of("01234567") == std::string_view::npos) {
    const int value = (digits[0] - '0') * 64 + (digits[1] - '0') * 8 + (digits[2] - '0');
    input_.advance();
    input_.advance();
    append();
    text_.back() = value < 0x80 ? static_cast<char>(value) : '?';
    return;
  }
  append();
  if (text_.back() == 'n') text_.back() = '\n';
  if (text_.back() == 't') text_.back() = '\t';
}

void ListLexer::skip_tex_argument() {
  if (!input_.take("{")) return;
  while (input_.peek() != TextInput::end && !input_.take("}")) input_.advance();
}

std::string ListLexer::read_tex_group() {
  // No character takes more than this many bytes of LaTeX for each of its own.
  constexpr std::size_t longest = 24 * max_name_bytes;
  std::string group;
  for (int depth = 1; input_.peek() != TextInput::end && group.size() <= longest;) {
    const int letter = input_.peek();
    depth += letter == '{' ? 1 : letter == '}' ? -1 : 0;
    input_.advance();
    if (depth == 0) return from_latex(group);
    group += static_cast<char>(letter);
    if (letter != '\\' || input_.peek() == TextInput::end) continue;
    group += static_cast<char>(input_.peek());
    input_.advance();
  }
  input_.fail(line_, fmt::format("the name {} is not closed within the limit of {} bytes", excerpt(group),
                                 max_name_bytes));
}

void ListLexer::read_subscript() {
  if (text_.ends_with('_') && input_.take("{")) append(read_tex_group());
}

bool ListLexer::read_tex_command(bool inside_brackets) {
  if (input_.take("\\") || input_.take(",") || input_.take(";") || input_.take("[") || input_.take("]"))
    return false;
  while (is_letter(input_.peek())) append();
  if (text_ == "texttt" && input_.take("{")) {
    text_.clear();
    append(read_tex_group());
    return true;
  }
  if (is_one_of(text_, {"mathcal", "mathscr", "mathbb", "mathfrak", "mathrm", "mathbf", "text", "textbf"}) &&
      input_.take("{")) {
    text_.clear();
    append(read_tex_group());
    return !text_.empty();
  }
  if (text_ == "pmod" || text_ == "bmod" || text_ == "label") skip_tex_argument();
  while ((text_ == "begin" || text_ == "end") && input_.peek() == '{') skip_tex_argument();
  // Outside the lists, a Greek letter is part of the prose.
  if (text_ != "infty" && !(inside_brackets && is_latex_letter(text_))) return false;
  text_ = from_latex('\\' + text_);
  while (in_atom(input_.peek())) append();
  read_subscript();
  return true;
}

}  // namespace trigon::reading
