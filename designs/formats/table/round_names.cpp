#include "formats/table/round_names.hpp"

#include <algorithm>

#include "formats/table/headings.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

constexpr std::string_view round_nouns = " round day week session period class night runde tag woche jour ";
constexpr std::string_view weekday_words =
    " monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri sat sun ";
constexpr std::string_view cardinal_words =
    " one two three four five six seven eight nine ten eleven twelve ii iii iv vi vii viii ix xi xii ";
constexpr std::string_view ordinal_words =
    " first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth ";

bool is_listed_in(std::string_view words, std::string_view word) {
  constexpr std::size_t longest = 9;
  return !word.empty() && word.size() <= longest &&
         words.find(' ' + lower_case(word) + ' ') != std::string_view::npos;
}

/// Takes the next run of letters, or of digits, off the text.
std::string_view take_token(std::string_view& text) {
  while (!text.empty() && !is_digit(text[0]) && (!is_word(text) || space_length(text) > 0))
    text.remove_prefix(std::max<std::size_t>(space_length(text), 1));
  std::size_t length = 0;
  while (length < text.size() &&
         (is_digit(text[0]) ? is_digit(text[length])
                            : is_word(text.substr(length)) && space_length(text.substr(length)) == 0))
    ++length;
  const std::string_view token = text.substr(0, length);
  text.remove_prefix(length);
  return token;
}

/// Takes one name such as `Day 2` off the text, and returns its noun. Any weekday has the same one.
std::string take_round_name(std::string_view& text) {
  std::string_view rest = text;
  std::string_view first = take_token(rest);
  if (first.empty() || (is_digit(first[0]) && !is_word(rest))) return {};
  if (is_listed_in(weekday_words, first)) {
    text = rest;
    return "weekday";
  }
  if (is_listed_in(" parallel ", first)) first = take_token(rest);
  const bool suffixed =
      !first.empty() && is_digit(first[0]) && is_listed_in(" st nd rd th ", rest.substr(0, 2));
  if (suffixed) rest.remove_prefix(2);
  const std::string_view second = take_token(rest);
  const bool ordinal = (suffixed || is_listed_in(ordinal_words, first)) && is_listed_in(round_nouns, second);
  const bool cardinal = is_listed_in(round_nouns, first) && !second.empty() &&
                        (is_digit(second[0]) || second.size() == 1 || is_listed_in(cardinal_words, second));
  if (!ordinal && !cardinal) return {};
  text = rest;
  return lower_case(ordinal ? second : first);
}

bool has_no_token(std::string_view text) {
  return take_token(text).empty();
}

/// Whether nothing but separators stands between a name and the end of its line, or a remark in brackets.
bool is_whole_line(std::string_view name, const Row& row) {
  std::string_view rest(name.data() + name.size(),
                        row.fields.back().written.data() + row.fields.back().written.size());
  if (rest.starts_with(" (") && is_word(rest.substr(2)) && rest.ends_with(')') &&
      rest.find(',') == std::string_view::npos)
    return true;
  return has_no_token(rest);
}

/// Takes the cells from the one that starts with this field.
void take_absent(Row& row, std::size_t first) {
  if (first == row.fields.size()) return;
  row.cut(Cut::cells, row.absent);
  std::fill_n(row.absent.begin(), row.fields[first].column, std::string_view{});
  const std::string_view last = row.fields.back().written;
  if (row.delimiter == ' ' && row.absent.size() > 1)
    row.absent_as_one = {row.fields[first].written.data(), last.data() + last.size()};
}

bool says_out(std::string_view text, bool caption) {
  if (caption && text.ends_with(':')) text.remove_suffix(1);
  if (text.size() > 11 || text.size() < 3) return false;
  const std::string words = lower_case(text);
  // In a cell, Bye may be the dummy player of a tournament.
  return is_one_of(words, {"out", "sitting out", "sits out", "sit out"}) ||
         (caption && is_one_of(words, {"bye", "byes", "resting"}));
}

}  // namespace

std::string_view round_name_at(std::string_view text) {
  std::string_view probe = text;
  const char* start = take_token(probe).data();
  std::vector<std::string> nouns;
  for (std::string_view rest = text;; text = rest) {
    std::string noun = take_round_name(rest);
    if (noun.empty() || std::ranges::count(nouns, noun) > 0) break;
    nouns.push_back(std::move(noun));
  }
  return nouns.empty() ? std::string_view{} : std::string_view(start, text.data());
}

std::vector<std::string_view> round_names_across(const Row& row) {
  std::vector<std::string_view> names;
  std::string_view rest = row.text;
  if (round_name_at(rest).empty() && !row.fields.empty() && is_word(row.fields[0].text))
    rest.remove_prefix(
        std::min(rest.find(row.delimiter, row.fields[0].written.data() - rest.data()), rest.size()));
  for (std::string_view name = round_name_at(rest); !name.empty(); name = round_name_at(rest)) {
    names.push_back(name);
    rest.remove_prefix(name.data() + name.size() - rest.data());
  }
  if (names.size() < 2 || !(has_no_token(rest) || meaning_of(rest) == Heading::remark)) names.clear();
  return names;
}

bool heads_rounds(std::string_view heading) {
  return meaning_of(heading) == Heading::round && !lower_case(heading).starts_with("design");
}

void lift_round_remark(Row& row) {
  constexpr std::size_t most_fields_in_name = 6;
  if (row.fields.empty()) return;
  const auto in_first_cell = [&](const Field& field) { return field.column == row.fields[0].column; };
  const std::size_t lead = row.delimiter == ' ' ? 0 : std::ranges::count_if(row.fields, in_first_cell);
  if (says_out(row.caption, true)) {
    take_absent(row, 0);
    row.caption = {};
  } else if (lead > 0 && lead < row.fields.size() && says_out(row.fields[lead].text, false) &&
             row.caption.empty() && (whole_number(row.fields[0].text) || !round_name_at(row.text).empty())) {
    take_absent(row, lead + 1);
    row.caption = whole_number(row.fields[0].text) ? row.fields[0].text : round_name_at(row.text);
  } else {
    if (row.fields.size() > most_fields_in_name || whole_number(row.fields[0].text) ||
        !std::ranges::all_of(row.fields, in_first_cell))
      return;
    const std::string_view name = round_name_at(row.text.substr(
        0, row.fields.back().written.data() + row.fields.back().written.size() - row.text.data()));
    if (name.empty() || !is_whole_line(name, row)) return;
    row.comment = name;
    row.caption = {};
  }
  row.fields.clear();
  row.delimiter = ' ';
  row.columns = 1;
}

}  // namespace trigon::reading
