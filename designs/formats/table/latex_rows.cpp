#include "formats/table/latex_rows.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "formats/text/latex_text.hpp"
#include "formats/text/limits.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

bool takes_column_spec(std::string_view environment) {
  return environment.starts_with("tabular") || is_one_of(environment, {"array", "longtable", "tblr"});
}

bool is_table_environment(std::string_view environment) {
  return takes_column_spec(environment) || environment.find("atrix") != std::string_view::npos;
}

/// Takes the argument that starts `rest`, if it opens with `opener`.
std::string_view take_argument(std::string_view& rest, char opener = '{', char closer = '}') {
  const std::size_t start = rest.find_first_not_of(' ');
  if (start == std::string_view::npos || rest[start] != opener) return {};
  std::size_t stop = start + 1;
  for (int depth = 1; stop < rest.size(); ++stop) {
    depth += rest[stop] == opener ? 1 : rest[stop] == closer ? -1 : 0;
    if (depth == 0) break;
  }
  const std::string_view argument = rest.substr(start + 1, stop - start - 1);
  rest.remove_prefix(std::min(stop + 1, rest.size()));
  return argument;
}

}  // namespace

Markup markup_of(std::string_view sample) {
  constexpr std::string_view begin = "\\begin";
  for (std::string_view rest = sample; rest.find(begin) != std::string_view::npos;) {
    rest.remove_prefix(rest.find(begin) + begin.size());
    if (is_table_environment(take_argument(rest))) return Markup::latex_document;
  }
  const bool row_ends =
      sample.find("\\\\\n") != std::string_view::npos || sample.find(" \\\\ ") != std::string_view::npos;
  return row_ends && sample.find('&') != std::string_view::npos ? Markup::latex_rows : Markup::none;
}

std::optional<LatexRows::Line> LatexRows::next(TextInput& input) {
  while (ready_.empty()) {
    const std::uint64_t number = input.line();
    const std::optional<std::string_view> text = input.next_line();
    if (text) read_line(*text, number);
    if (row_.size() + cell_.size() > max_line_bytes) {
      input.fail(number, fmt::format("the row passes the limit of {} MiB", max_line_bytes / mebibyte));
    }
    if (!text || (bare_ && row_.empty())) end_row();
    if (!text && ready_.empty()) return std::nullopt;
  }
  Line line = std::move(ready_.front());
  ready_.pop_front();
  return line;
}

void LatexRows::read_line(std::string_view text, std::uint64_t number) {
  while (!text.empty() && text[0] != '%') {
    std::size_t length = 1;
    if (text[0] == '\\' && text.size() > 1) {
      length = 2;
      while (is_letter(text[1]) && length < text.size() && is_letter(text[length])) ++length;
    }
    const std::string_view token = text.substr(0, length);
    text.remove_prefix(length);
    if ((token[0] == '\\' && obey(token.substr(1), text, number)) || !in_table_) continue;
    if (first_line_ == 0 && token[0] > ' ') first_line_ = number;
    if (token == "&") {
      end_cell();
    } else {
      cell_ += token;
    }
  }
  if (!cell_.empty()) cell_ += ' ';
}

bool LatexRows::obey(std::string_view name, std::string_view& rest, std::uint64_t number) {
  if (name == "begin" || name == "end") {
    const std::string_view environment = take_argument(rest);
    if (!is_table_environment(environment)) return true;
    end_row();
    in_table_ = name == "begin";
    ready_.push_back({number, ""});
    if (!in_table_) return true;
    take_argument(rest, '[', ']');
    if (takes_column_spec(environment)) take_argument(rest);
    if (environment == "tabularx" || environment == "tabular*") take_argument(rest);
  } else if (is_one_of(name, {"\\", "cr", "tabularnewline"})) {
    if (rest.starts_with('[')) take_argument(rest, '[', ']');
    end_row();
  } else if (name == "multicolumn" && in_table_) {
    constexpr std::int64_t widest = 1000;
    spanned_ = std::clamp<std::int64_t>(whole_number(take_argument(rest)).value_or(1), 1, widest) - 1;
    take_argument(rest);
  } else if (is_one_of(name, {"cline", "cmidrule", "hhline", "caption", "label", "noalign", "cellcolor",
                              "rowcolor", "phantom"})) {
    take_argument(rest, '[', ']');
    take_argument(rest, '(', ')');
    take_argument(rest);
  } else {
    return is_one_of(name,
                     {"hline", "hdashline", "toprule", "midrule", "bottomrule", "endhead", "endfirsthead"});
  }
  return true;
}

void LatexRows::end_cell() {
  row_ += '"';
  for (const char letter : from_latex(std::exchange(cell_, {}))) row_.append(letter == '"' ? 2 : 1, letter);
  row_ += '"';
  row_.append(1 + std::exchange(spanned_, 0), '\t');
}

void LatexRows::end_row() {
  if (first_line_ != 0) {
    end_cell();
    row_.pop_back();
    ready_.push_back({std::exchange(first_line_, 0), std::move(row_)});
  }
  row_.clear();
  cell_.clear();
}

}  // namespace trigon::reading
