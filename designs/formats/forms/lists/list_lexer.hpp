#pragma once

#include <cstdint>
#include <string>

#include "formats/text/text_input.hpp"

namespace trigon::reading {

enum class Token : std::uint8_t {
  atom,
  string,
  open,
  close,
  comma,
  bar,
  assign,
  range,
  line_end,
  comment,
  end
};

/// The tokens that lists have in GAP, Python, Sage, MiniZinc and LaTeX. Other punctuation is passed over.
class ListLexer {
 public:
  explicit ListLexer(TextInput& input) : input_(input) {}

  /// Outside all brackets, a quote may wrap a whole list, as a cell of a CSV file does.
  Token next(bool inside_brackets);

  /// That of the last atom, string, bracket or comment.
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] std::uint64_t line() const { return line_; }
  /// The last token is a `(` that touches a name, as in a call.
  [[nodiscard]] bool is_call() const { return call_; }

 private:
  Token read_atom();
  Token read_string(int quote);
  void read_escape();
  /// True if the command is an atom, such as `\infty`.
  bool read_tex_command(bool inside_brackets);
  /// The plain text of a group whose opening brace has been read.
  std::string read_tex_group();
  /// Joins the braces of `x_{1}` to the name before them.
  void read_subscript();
  void skip_tex_argument();
  void append();
  void append(std::string_view text);
  [[noreturn]] void fail_long_name() const;
  void skip_to_line_end();

  TextInput& input_;
  std::string text_;
  std::uint64_t line_ = 1;
  bool after_name_ = false;
  bool call_ = false;
};

}  // namespace trigon::reading
