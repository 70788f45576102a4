// Which columns of a table may hold blocks, and how a row is cut into them.

#include <algorithm>
#include <set>

#include "formats/forms/tables/blocks.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

/// A bracket opens in one cell and closes in a later one. Others may be part of a name.
bool is_bracketed(std::span<const std::string_view> cells) {
  bool open = false;
  for (const std::string_view cell : cells) {
    int depth = 0;
    for (const char letter : cell) {
      if (letter == '(' || letter == '[' || letter == '{') ++depth;
      if (letter == ')' || letter == ']' || letter == '}') --depth;
    }
    if (open && depth < 0) return true;
    open = open || depth > 0;
  }
  return false;
}

/// Splits at the first of these kinds of separator that the text has, so that names may hold the later ones.
void append_pieces(std::string_view text, std::vector<std::string_view>& pieces) {
  if (const std::size_t caption = text.find(": "); caption != std::string_view::npos)
    text.remove_prefix(caption + 2);
  if (whole_number(text)) return pieces.push_back(text);
  const std::size_t mark = std::min(text.find_first_of(",;/"), text.size());
  const char separator =
      mark < text.size()                                                                       ? text[mark]
      : text.find(" - ") == std::string_view::npos && text.find(' ') != std::string_view::npos ? ' '
                                                                                               : '-';
  while (!text.empty()) {
    const std::size_t stop = std::min(text.find(separator), text.size());
    if (const std::string_view piece = trim(text.substr(0, stop)); !piece.empty()) pieces.push_back(piece);
    text.remove_prefix(std::min(stop + 1, text.size()));
  }
}

/// As in `0,1,3 1,2,4`: one separator stands inside the blocks, and others between them.
bool separators_mark_blocks(std::span<const Field> fields, std::size_t size) {
  for (std::size_t i = 1; i < fields.size(); ++i) {
    if ((fields[i].separator == fields[1].separator) == (i % size == 0)) return false;
  }
  return fields.size() % size == 0;
}

bool cut_pieces(const TableLines& lines, const BlockStyle& style, std::size_t size,
                std::vector<std::string_view>& points) {
  bool whole_blocks = true;
  for (const std::string_view cell : lines.cells()) {
    const std::size_t before = points.size();
    append_pieces(cell, points);
    whole_blocks = whole_blocks && (points.size() == before || points.size() == before + size);
  }
  if (whole_blocks || points.size() == size) return true;
  const std::vector<Field>& fields = lines.row().fields;
  if (style.run_together || !lines.layout().aside.empty())
    return style.run_together && points.size() % size == 0;
  points.clear();
  for (const Field& field : fields) points.push_back(field.text);
  return separators_mark_blocks(fields, size);
}

bool cut_characters(const TableLines& lines, const BlockStyle& style, std::size_t size,
                    std::vector<std::string_view>& points) {
  std::vector<std::string_view> words;
  for (const std::string_view cell : lines.cells()) append_pieces(cell, words);
  // Words may be parted by commas and by spaces in one line.
  for (const std::string_view piece : std::exchange(words, {})) append_pieces(piece, words);
  for (std::string_view word : words) {
    if (word.ends_with('.')) word.remove_suffix(1);
    const std::vector<std::string_view> characters = characters_of(word);
    const auto symbol = [](std::string_view character) {
      return is_digit(character[0]) || is_word(character);
    };
    if ((style.run_together ? characters.size() % size != 0 : characters.size() != size) ||
        !std::ranges::all_of(characters, symbol))
      return false;
    points.insert(points.end(), characters.begin(), characters.end());
  }
  return true;
}

/// Whether the rows, with all their cells, could be larger blocks of a design.
bool could_be_larger_blocks(const Survey& survey) {
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  for (std::size_t row = survey.frame.first_row;
       row < std::min(survey.table.rows(), survey.frame.first_row + survey.frame.rows); ++row) {
    if (!survey.table.has_data(row)) continue;
    const std::vector<std::string_view> cells = survey.table.filled(row);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (cells[i] == cells[j] || !pairs.insert(std::minmax(cells[i], cells[j])).second) return false;
      }
    }
  }
  return true;
}

/// Some cell of the column has the shape of a block, unlike `Day 1` and `Mon`.
bool holds_blocks(const Survey& survey, std::size_t column) {
  const std::size_t size = survey.context.points_in_block();
  for (std::size_t row = survey.frame.first_row; row < survey.table.rows(); ++row) {
    const std::string_view cell = survey.table.has_data(row) ? survey.table.cell(row, column) : "";
    std::vector<std::string_view> pieces;
    append_pieces(cell, pieces);
    const bool capitalised = cell.size() > 1 && cell[0] >= 'A' && cell[0] <= 'Z' && cell[1] >= 'a';
    if (pieces.size() >= size || (cell.size() == size && !capitalised)) return true;
  }
  return false;
}

/// How much it assumes to say that a column holds no points, where the column `kept` does. None if it must.
std::optional<int> doubt_in_passing_over(const Frame& frame, std::size_t place, std::size_t kept) {
  const Column& column = frame.columns[place];
  const Column& other = frame.columns[kept];
  if (column.empty) return 0;
  const auto stem = [](const std::string& heading) {
    return heading.substr(0, heading.find_first_of("0123456789"));
  };
  const bool sibling = !column.heading.empty() &&
                       (stem(column.heading) == stem(other.heading) || column.meaning == Heading::point ||
                        (column.heading.size() == 1 && other.heading.size() == 1 && frame.running_header &&
                         column.meaning != Heading::index));
  if (sibling) return std::nullopt;
  if (frame.header) {
    const bool named = column.meaning == Heading::index || column.meaning == Heading::round ||
                       column.meaning == Heading::remark || column.meaning == Heading::row;
    return named || (column.heading.empty() && column.running) ? 0 : 1;
  }
  if (!column.full && !column.stepping) return std::nullopt;
  return place < kept && (column.running || column.stepping || (other.numeric && !column.numeric))
             ? std::optional(1)
             : std::nullopt;
}

/// Offers the blocks in the columns `kept`, if the others can be passed over.
void offer_columns(const Survey& survey, std::span<const std::size_t> kept, BlockStyle style,
                   std::vector<Reading>& readings) {
  const Frame& frame = survey.frame;
  Layout layout(survey);
  Evidence evidence{
      "a list of blocks", "blocks",
      (frame.doubtful ? 1 : 0) + (style.run_together ? 1 : 0) + (style.groups_are_blocks ? 1 : 0)};
  evidence.speculative = style.run_together ||
                         (frame.doubtful && !(frame.header && survey.table.cell(*frame.header, 0).empty()));
  bool unmarked_numbers = false;
  for (std::size_t place = 0; place < frame.columns.size() && !kept.empty(); ++place) {
    if (std::ranges::count(kept, place) > 0) continue;
    std::optional<int> doubt = doubt_in_passing_over(frame, place, kept[0]);
    const Column& column = frame.columns[place];
    // Before whole blocks, any word may be a label, such as the name of a day.
    if (!doubt && style.unit != PointUnit::cell && column.full && !column.numeric && place < kept[0] &&
        !holds_blocks(survey, place) && !survey.context.may_be_sparse({})) {
      doubt = 1;
      evidence.speculative = true;
    }
    if (!doubt) return;
    evidence.doubt += *doubt;
    layout.set_aside(survey, place);
    unmarked_numbers =
        unmarked_numbers || (*doubt > 0 && column.numeric && !frame.header &&
                             style.unit != PointUnit::character && frame.columns[kept[0]].numeric);
    if (style.labels_rounds || !(column.running || column.stepping || column.meaning == Heading::round))
      continue;
    layout.label = place;
    style.labels_rounds = !column.running;
  }
  if (unmarked_numbers && could_be_larger_blocks(survey)) return;
  if (style.unit == PointUnit::character)
    evidence = {"blocks written as words", "words", evidence.doubt, evidence.speculative};
  readings.push_back({style.unit == PointUnit::character ? InputFormat::words : InputFormat::blocks, evidence,
                      [layout, style](Context& reader) { return block_lines(reader, layout, style); }});
}

}  // namespace

bool cut_blocks(const TableLines& lines, const BlockStyle& style, std::size_t size,
                std::vector<std::string_view>& points) {
  points.clear();
  if (style.unit == PointUnit::character)
    return cut_characters(lines, style, size, points) && !points.empty();
  if (style.unit == PointUnit::piece) {
    const auto bracketed = [](std::string_view point) {
      return point.find_first_of("()[]{}") != std::string_view::npos;
    };
    return cut_pieces(lines, style, size, points) && !points.empty() &&
           std::ranges::none_of(points, bracketed);
  }
  std::ranges::copy_if(lines.cells(), std::back_inserter(points),
                       [](std::string_view cell) { return !cell.empty(); });
  const std::vector<Field>& fields = lines.row().fields;
  const auto is_symbol = [](const Field& field) {
    return field.text.size() == 1 || whole_number(field.text);
  };
  if (points.size() < size && fields.size() == size && lines.layout().aside.empty() &&
      std::ranges::all_of(fields, is_symbol)) {
    lines.row().cut(Cut::fields, points);
  }
  const auto is_point = [](std::string_view cell) {
    return whole_number(cell) ||
           (cell.find_first_not_of("0123456789 ,-") != std::string_view::npos && !cell.ends_with(':'));
  };
  return points.size() == size && std::ranges::all_of(points, is_point) && !is_bracketed(points);
}

void offer_block_lists(const Survey& survey, std::vector<Reading>& readings) {
  const auto& [context, dialect, table, frame] = survey;
  if (dialect.cut != Cut::cells) return;
  const bool counted_columns = frame.running_header && table.look(*frame.header).delimiter != ' ' &&
                               (table.cell(*frame.header, 0).empty() || !context.onto);
  if (frame.doubtful && !counted_columns && !table.look(frame.first_row - 1).wordy &&
      !table.look(frame.first_row - 1).captioned)
    return;
  // Without a faulty block, or a whole round, the rest may well be a design.
  if (frame.doubtful && (frame.title_recurs || table.look(frame.first_row - 1).in_round) &&
      !frame.running_header)
    return;
  std::vector<std::size_t> used;
  std::vector<std::size_t> unmarked;
  for (std::size_t place = 0; place < frame.columns.size(); ++place) {
    const Column& column = frame.columns[place];
    if (!column.empty) used.push_back(place);
    if (!column.empty && column.meaning != Heading::round && column.meaning != Heading::remark &&
        column.meaning != Heading::measure)
      unmarked.push_back(place);
  }
  const std::size_t size = context.points_in_block();
  constexpr std::size_t most_aside = 6;
  for (const PointUnit unit : {PointUnit::cell, PointUnit::piece, PointUnit::character}) {
    for (const bool run_together : {false, true}) {
      if (run_together && unit == PointUnit::cell) continue;
      const BlockStyle style{unit, run_together};
      offer_columns(survey, {}, style, readings);
      if (!run_together && !frame.doubtful)
        offer_columns(survey, {}, {.unit = unit, .groups_are_blocks = true}, readings);
      if (unit == PointUnit::cell) continue;
      if (!used.empty() && frame.columns[used.back()].meaning == Heading::remark) {
        for (std::size_t first = 0; first <= 1 && first + 1 < used.size(); ++first)
          offer_columns(survey, std::span(used).subspan(first, used.size() - first - 1), style, readings);
      }
      // A label before the blocks may be two words, as in `Day 1`.
      for (std::size_t first = 1; first <= 2 && first < used.size(); ++first)
        offer_columns(survey, std::span(used).subspan(first), style, readings);
    }
  }
  if (used.size() <= size || used.size() > size + most_aside) return;
  if (unmarked.size() == used.size() || unmarked.size() < size) unmarked = used;
  for (std::size_t first = 0; first + size <= unmarked.size(); ++first)
    offer_columns(survey, std::span(unmarked).subspan(first, size), {}, readings);
}

}  // namespace trigon::reading
