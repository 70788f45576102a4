#include "formats/table/row_reader.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "formats/table/round_names.hpp"
#include "formats/text/limits.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

/// These start like comments, and would take the rest of their row with them.
bool is_spreadsheet_error(std::string_view comment) {
  return !comment.empty() && is_one_of(comment.substr(0, comment.find_first_of(",;\t| ")),
                                       {"DIV/0!", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!"});
}

/// The characters U+2500 to U+257F become bars and dashes.
std::string without_box_drawing(std::string_view text) {
  std::string plain;
  for (const std::string_view character : characters_of(text)) {
    const bool drawn = character.starts_with("\xe2\x94") || character.starts_with("\xe2\x95");
    plain += !drawn ? character : is_one_of(character, {"│", "┃", "║"}) ? "|" : "-";
  }
  return plain;
}

}  // namespace

RowReader::RowReader(TextInput& input, const Dialect& dialect)
    : input_(input), captions_(dialect.captions), rounds_(dialect.rounds) {
  if (dialect.markup != Markup::none) latex_.emplace(dialect.markup);
}

const Row* RowReader::next() {
  if (latex_) {
    std::optional<LatexRows::Line> line = latex_->next(input_);
    if (!line) return nullptr;
    row_.line = line->number;
    split(rewritten_ = std::move(line->text));
    if (rounds_) lift_round_remark(row_);
    return &row_;
  }
  row_.line = input_.line();
  std::optional<std::string_view> text = input_.next_line();
  if (!text) return nullptr;
  if (text->find('\xe2') != std::string_view::npos) text = rewritten_ = without_box_drawing(*text);
  split(*text);
  if (row_.open_quote) close_quote();
  if (is_spreadsheet_error(row_.comment)) {
    input_.fail(row_.line, fmt::format("a cell holds a spreadsheet's error, {}",
                                       excerpt("#" + std::string(row_.comment))));
  }
  // A spreadsheet that holds each line in one cell saves it in quotes.
  if (row_.fields.size() == 1 && row_.columns == 1 && row_.caption.empty() && row_.unescaped.empty() &&
      row_.fields[0].text != row_.fields[0].written) {
    split(row_.fields[0].text);
  }
  if (rounds_) lift_round_remark(row_);
  return &row_;
}

void RowReader::split(std::string_view text) {
  if (row_.split(text, captions_)) return;
  input_.fail(row_.line, fmt::format("the line passes the limit of {} fields", max_line_fields));
}

void RowReader::close_quote() {
  constexpr std::ptrdiff_t most_lines = 5;
  rewritten_ = std::string(row_.text);
  const std::string_view ahead = input_.ahead(max_name_bytes);
  std::size_t quote = ahead.find('"');
  while (quote != std::string_view::npos && ahead.substr(quote, 2) == "\"\"")
    quote = ahead.find('"', quote + 2);
  const bool closes = quote != std::string_view::npos &&
                      (quote + 1 == ahead.size() || ahead.find_first_of(",;\t\n", quote) == quote + 1);
  std::ptrdiff_t lines = closes ? 1 + std::ranges::count(ahead.substr(0, quote), '\n') : 0;
  for (lines = lines > most_lines ? 0 : lines; lines > 0; --lines) {
    rewritten_ += ' ';
    rewritten_ += input_.next_line().value_or("");
  }
  split(rewritten_);
}

}  // namespace trigon::reading
