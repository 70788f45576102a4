#include <algorithm>
#include <map>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/error.hpp>
#include <trigon/schedule.hpp>

#include "formats/table/headings.hpp"
#include "formats/table/row.hpp"
#include "formats/text/text_input.hpp"
#include "formats/text/words.hpp"

namespace trigon {
namespace reading {
namespace {

struct NameRow {
  std::uint64_t line = 0;
  std::vector<std::string> cells;
  /// Stands between the cells where they make one name.
  std::string gap = " ";
};

/// The text without a bullet or a number such as `3.` or `3)`.
std::string_view without_bullet(std::string_view text) {
  const std::string_view mark = text.substr(0, text.find_first_of(" \t"));
  const bool ordinal = mark.size() > 1 && mark.find_first_not_of("0123456789") == mark.size() - 1 &&
                       (mark.ends_with('.') || mark.ends_with(')'));
  return mark.size() < text.size() && (ordinal || is_one_of(mark, {"-", "*", "•"}))
             ? trim(text.substr(mark.size()))
             : text;
}

std::vector<NameRow> read_name_rows(TextInput& input) {
  std::vector<NameRow> rows;
  Row row;
  std::vector<std::string_view> cells;
  char delimiter = ' ';
  for (std::uint64_t line = 1; const std::optional<std::string_view> whole = input.next_line(); ++line) {
    // A spreadsheet may head its first column with #.
    const bool headed = whole->size() > 1 && whole->starts_with('#') && whole->find_first_of(",;\t") == 1;
    const std::string text = headed                     ? "No" + std::string(whole->substr(1))
                             : whole->starts_with('\t') ? std::string(*whole)
                                                        : std::string(without_bullet(trim(*whole)));
    if (!row.split(text) || rows.size() > max_points) input.fail(line, "there are too many names");
    if (row.fields.empty() || row.is_rule() || text.starts_with("sep=")) continue;
    if (row.open_quote) input.fail(line, "a quote is not closed");
    if (row.delimiter == ' ') {
      const bool quoted = row.fields.size() == 1 && row.fields[0].text != row.fields[0].written;
      cells = {trim(quoted ? row.fields[0].text : text)};
    } else {
      if (!row.comment.empty()) input.fail(line, "put quotes round a name that has a # or a % in it");
      if (const char before = std::exchange(delimiter, row.delimiter); before != ' ' && before != delimiter)
        input.fail(
            line, "its separator is not that of the lines above; put quotes round a name that has one in it");
      row.cut(Cut::cells, cells);
    }
    while (cells.size() > 1 && cells.back().empty()) cells.pop_back();
    rows.push_back({line, {cells.begin(), cells.end()}, row.delimiter == ',' ? ", " : " "});
  }
  return rows;
}

bool heads_names(std::string_view cell) {
  std::string heading = lower_case(cell);
  std::erase_if(heading,
                [](char letter) { return letter == ' ' || letter == '_' || letter == '-' || letter == ':'; });
  if (heading.ends_with('s')) heading.pop_back();
  const bool named = heading.ends_with("name");
  if (named) heading.resize(heading.size() - 4);
  return (named &&
          is_one_of(heading, {"", "full", "sur", "given", "family", "fore", "nick", "vor", "nach"})) ||
         is_one_of(heading, {"first", "last", "person", "people", "player", "participant", "student", "pupil",
                             "member", "attendee", "guest", "golfer", "team", "employee"});
}

/// Under a row of headings, keeps the columns of names. Otherwise drops a column of running numbers.
void keep_name_columns(std::vector<NameRow>& rows, const std::function<void(std::string_view)>& warn) {
  const auto heads = [](const NameRow& row) { return std::ranges::any_of(row.cells, heads_names); };
  // A title stands over the headings, or ends in a colon.
  if (rows.size() > 1 && rows[0].cells.size() == 1 && !heads(rows[0]) &&
      (heads(rows[1]) || rows[0].cells[0].ends_with(':')))
    rows.erase(rows.begin());
  if (rows.size() < 2 || !heads(rows[0])) {
    const auto numbered = [](const NameRow& row) {
      return row.cells.size() > 1 && whole_number(row.cells[0]);
    };
    if (rows.size() < 2 || !std::ranges::all_of(rows, numbered)) return;
    for (NameRow& row : rows) row.cells.erase(row.cells.begin());
    return;
  }
  const std::vector<std::string> headings = std::move(rows[0].cells);
  rows.erase(rows.begin());
  if (headings.size() == 1) return;
  // Beside a column of names, one headed Team says something else.
  const auto says_name = [](const std::string& cell) {
    return heads_names(cell) && lower_case(cell).find("team") == std::string::npos;
  };
  const bool of_people = std::ranges::any_of(headings, says_name);
  for (std::size_t column = headings.size(); column-- > 0;) {
    if (of_people ? says_name(headings[column]) : heads_names(headings[column])) continue;
    if (warn && !headings[column].empty() && meaning_of(headings[column]) != Heading::index)
      warn(fmt::format("the column {} is passed over", excerpt(headings[column])));
    for (NameRow& row : rows) {
      if (column < row.cells.size()) row.cells.erase(row.cells.begin() + static_cast<std::ptrdiff_t>(column));
    }
  }
  for (NameRow& row : rows) row.gap = " ";
}

/// A row for each cell, or with `by_word` for each word.
std::vector<NameRow> spread_names(const std::vector<NameRow>& rows, bool by_word) {
  std::vector<NameRow> spread;
  Row words;
  for (const NameRow& row : rows) {
    for (const std::string& cell : row.cells) {
      if (!by_word && !cell.empty()) spread.push_back({row.line, {cell}});
      if (!by_word || !words.split(cell)) continue;
      for (const Field& word : words.fields) spread.push_back({row.line, {std::string(word.text)}});
    }
  }
  return spread;
}

}  // namespace
}  // namespace reading

std::vector<std::string> read_names(const std::string& path, int expected,
                                    const std::function<void(std::string_view)>& warn,
                                    const Control* control) {
  reading::TextInput input(path, control);
  std::vector<reading::NameRow> rows = reading::read_name_rows(input);
  reading::keep_name_columns(rows, warn);
  if (rows.size() == 1) {
    rows = reading::spread_names(rows, rows[0].cells.size() == 1);
  } else if (auto cells = reading::spread_names(rows, false);
             std::ssize(cells) == expected && std::ssize(rows) != expected) {
    rows = std::move(cells);
  } else if (expected == 0 && std::ranges::any_of(rows, [](const auto& row) {
               return row.cells.size() > 2 && row.gap != " ";
             })) {
    throw Error(
        fmt::format("{} could have one name a line or several: give the number of people", input.name()));
  }
  std::vector<std::string> names;
  std::map<std::string, std::uint64_t> lines;
  for (reading::NameRow& row : rows) {
    std::erase(row.cells, "");
    if (row.cells.empty()) input.fail(row.line, "the row has no name");
    names.push_back(fmt::format("{}", fmt::join(row.cells, row.gap)));
    if (const auto [earlier, fresh] = lines.emplace(names.back(), row.line); !fresh) {
      input.fail(row.line, fmt::format("{} is on line {} too; give the two different names",
                                       reading::excerpt(names.back()), earlier->second));
    }
  }
  if (names.empty()) throw Error(fmt::format("{} has no names", input.name()));
  if (expected != 0 && std::ssize(names) != expected) {
    throw Error(fmt::format("{} has {} names, from {} to {}, and not {}", input.name(), names.size(),
                            reading::excerpt(names.front()), reading::excerpt(names.back()), expected));
  }
  return names;
}

}  // namespace trigon
