// The forms whose lines all have one width: the three-row form and Latin squares.

#include <algorithm>

#include <fmt/core.h>

#include "formats/forms/lines/lines.hpp"
#include "formats/forms/square.hpp"

namespace trigon::reading {
namespace {

/// Finds the first line of each table, past blank lines, titles and lines that give the order.
class TableLines : public Form {
 public:
  TableLines(Context& context, Cut cut) : context_(context), cut_(cut), headings_(context) {}

 protected:
  /// Reads the first line of a table into `symbols_`. False at the end of the file.
  bool first_line(bool more_lines_follow) {
    while (read_data_row()) {
      if (!is_header() && !(could_be_heading(row_) && is_heading(more_lines_follow))) return true;
      if (could_be_heading(row_)) headings_.skip(row_);
    }
    return false;
  }

  /// Reads a further line, which must be as wide as the first.
  void next_line(std::size_t width, std::string_view table) {
    const std::uint64_t last = row_.line;
    headings_.data_line();
    if (!read_data_row()) context_.input.fail(last, fmt::format("the file ends in the middle of {}", table));
    if (symbols_.size() != width) {
      context_.input.fail(row_.line, fmt::format("this line of {} has {} symbols, but the first has {}",
                                                 table, symbols_.size(), width));
    }
  }

  Context& context_;
  Cut cut_;
  Headings headings_;
  Row row_;
  std::vector<std::string_view> symbols_;

 private:
  bool read_data_row() {
    while (read_row(context_.input, row_)) {
      const bool holes = cut_ == Cut::characters &&
                         row_.text.find_first_not_of('-') == std::string_view::npos && context_.partial;
      const bool empty_cells = cut_ == Cut::cells && row_.columns > 1;
      if ((row_.fields.empty() && !empty_cells) || (is_rule(row_) && !holes)) continue;
      if (std::ranges::any_of(row_.fields,
                              [](const Field& field) {
                                return !field.quoted &&
                                       field.text.find_first_of("[]{}") != std::string_view::npos;
                              }) &&
          !could_be_heading(row_)) {
        context_.input.fail(row_.line, "a table has no brackets");
      }
      symbols_ = cut_row(row_, cut_);
      return true;
    }
    return false;
  }

  /// `n`, `n n` or `v b`.
  [[nodiscard]] bool is_header() const {
    if (row_.fields.empty() || row_.fields.size() > 2) return false;
    const std::size_t digits = cut_ == Cut::characters ? 2 : 4;
    const std::string_view first = row_.fields.front().text;
    const std::optional<std::int64_t> order = whole_number(first);
    const std::optional<std::int64_t> second = whole_number(row_.fields.back().text);
    return order && second && *order >= 2 && first.size() <= digits && (*order > 2 || *second == 2) &&
           first[0] != '0';
  }

  /// A line of letters is data if it is like the next line, or has the shape of a whole square.
  bool is_heading(bool more_lines_follow) {
    if (!more_lines_follow) {
      std::vector<std::string_view> distinct = symbols_;
      std::ranges::sort(distinct);
      const auto count =
          static_cast<std::size_t>(std::unique(distinct.begin(), distinct.end()) - distinct.begin());
      const std::optional<int> order = square_order(symbols_.size());
      return !order || *order < 3 || count > static_cast<std::size_t>(*order) + 1;
    }
    // Looking ahead may move the text, so the row gets a copy of its own.
    held_ = row_.text;
    split_row(held_, row_);
    symbols_ = cut_row(row_, cut_);
    std::string_view ahead = context_.input.ahead(4 * held_.size() + 1024);
    Row next;
    while (next.fields.empty() && !ahead.empty()) {
      const std::size_t stop = std::min(ahead.find('\n'), ahead.size());
      split_row(ahead.substr(0, stop), next);
      ahead.remove_prefix(std::min(stop + 1, ahead.size()));
    }
    const std::vector<std::string_view> below = cut_row(next, cut_);
    const auto number = [](std::string_view symbol) { return whole_number(symbol).has_value(); };
    return below.size() != symbols_.size() ||
           (std::ranges::all_of(below, number) && std::ranges::none_of(symbols_, number));
  }

  std::string held_;
};

class ThreeRows : public TableLines {
 public:
  using TableLines::TableLines;

  std::optional<Item> next() override {
    if (!first_line(true)) return std::nullopt;
    Draft draft{.line = row_.line, .single_characters = cut_ == Cut::characters};
    // No design has two or three blocks, and a list of blocks would pass for this form.
    if (symbols_.size() <= 3 && context_.options.format != InputFormat::rows) {
      context_.input.fail(row_.line, "the line is too short for the three-row form");
    }
    draft.blocks.resize(symbols_.size());
    for (int position = 0; position < 3; ++position) {
      if (position > 0) next_line(draft.blocks.size(), "a design in the three-row form");
      for (std::size_t i = 0; i < symbols_.size(); ++i) {
        const char first = symbols_[i][0];
        if (symbols_[i].size() == 1 && !is_digit(first) && !is_letter(first)) {
          context_.input.fail(row_.line, fmt::format("{} is not a point", excerpt(symbols_[i])));
        }
        draft.blocks[i][position] = context_.label(symbols_[i], row_.line);
      }
    }
    headings_.data_line();
    return draft;
  }
};

class LatinLines : public TableLines {
 public:
  LatinLines(Context& context, Cut cut, bool grid) : TableLines(context, cut), grid_(grid) {}

  std::optional<Item> next() override {
    if (!first_line(grid_)) return std::nullopt;
    const std::uint64_t line = row_.line;
    const std::size_t order = grid_ ? symbols_.size() : square_order(symbols_.size()).value_or(0);
    // One symbol makes a square of order 1, but is far more often a stray line.
    const bool single = context_.options.format == InputFormat::latin && trim(row_.text).size() == 1;
    if (order < (single ? 1 : 2)) {
      context_.input.fail(line, fmt::format("{} does not start a Latin square", excerpt(row_.text)));
    }
    check_order(order, context_, line);
    std::vector<Cell> cells;
    while (true) {
      for (const std::string_view symbol : symbols_) cells.push_back(read_cell(symbol, context_, row_.line));
      if (cells.size() == order * order) break;
      next_line(order, "a Latin square");
    }
    Draft draft = square_draft(cells, static_cast<int>(order), context_, line);
    headings_.data_line();
    return draft;
  }

 private:
  bool grid_;
};

}  // namespace

std::unique_ptr<Form> three_rows_form(Context& context, Cut cut) {
  return std::make_unique<ThreeRows>(context, cut);
}

std::unique_ptr<Form> latin_grid_form(Context& context, Cut cut) {
  return std::make_unique<LatinLines>(context, cut, true);
}

std::unique_ptr<Form> latin_line_form(Context& context, Cut cut) {
  return std::make_unique<LatinLines>(context, cut, false);
}

}  // namespace trigon::reading
