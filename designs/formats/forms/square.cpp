#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "formats/forms/meanings.hpp"
#include "formats/points/numbering.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

/// The filled cells of a square, end to end: each is a row and a column counted from 0, and a symbol's label.
struct FilledCells {
  std::vector<Label> triples{};
  int order = 0;
  /// The number of the first row, where the file shows it.
  std::optional<int> first_row{};
  bool zero_is_hole = false;
  /// The symbols count from 1 if 0 is a hole or if there is a symbol n, and else as the rows do.
  UsedLabels symbols{};
};

/// Where holes have no mark of their own, 0 is one if the symbol n occurs, or if it is too common for a
/// symbol.
bool zero_marks_holes(std::span<const Cell> cells, std::size_t width, const UsedLabels& symbols,
                      const Context& context) {
  const auto order = static_cast<int>(width);
  if (context.options.first_point) return *context.options.first_point == 1;
  if (std::ranges::find(cells, Cell{}) != cells.end() || symbols.lowest() != 0) return false;
  if (!symbols.numeric() || symbols.highest() >= order) {
    if (symbols.count() > order || symbols.highest() == order) return true;
  }
  if (!context.onto) return std::ranges::count(cells, Label{0}) > order + 1;
  std::set<std::size_t> rows;
  std::set<std::size_t> columns;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i] == 0 && !(rows.insert(i / width).second && columns.insert(i % width).second)) return true;
  }
  return false;
}

/// Beside numbers, a word in a partial square is far more often a slip, or a mark for a hole, than a symbol.
void refuse_mixed_symbols(const FilledCells& square, const Numbering& ranked, const Context& context,
                          std::uint64_t line) {
  const auto is_figure = [](const std::string& label) { return whole_number(label).has_value(); };
  const auto word = std::ranges::find_if_not(ranked.labels, is_figure);
  if (word == ranked.labels.begin() || word - ranked.labels.begin() >= square.symbols.count()) return;
  if (is_one_of(*word, {"inf", "∞", "oo"})) return;
  context.input.fail(line,
                     fmt::format("the square has numbers for symbols, and {} is neither one nor a hole; "
                                 "leave a hole empty, or write a dot",
                                 excerpt(*word)));
}

Numbering number_symbols(FilledCells& square, Context& context, std::uint64_t line) {
  const int order = square.order;
  UsedLabels& symbols = square.symbols;
  if (symbols.count() > order) {
    if (context.onto) refuse_mixed_symbols(square, symbols.by_rank(order, context), context, line);
    context.input.fail(line, fmt::format("a Latin square of order {} has {} symbols, but this one has {}",
                                         order, order, symbols.count()));
  }
  if (square.zero_is_hole || (symbols.highest() == order && symbols.lowest() > 0))
    square.first_row = square.first_row.value_or(1);
  const bool open = symbols.lowest() > 0 && symbols.highest() < order && !square.zero_is_hole;
  const int first = open ? square.first_row.value_or(0) : square.zero_is_hole || symbols.lowest() > 0 ? 1 : 0;
  if (symbols.numeric() && symbols.highest() - first < order) {
    if (open && !square.first_row && !context.options.first_point) {
      context.warn("base", line,
                   fmt::format("the symbols are taken to be 0 to {}; for 1 to {}, give --from 1-based",
                               order - 1, order));
    }
    return symbols.by_value(first, order, context);
  }
  Numbering ranked = symbols.by_rank(order, context);
  if (!context.onto) return ranked;
  refuse_mixed_symbols(square, ranked, context, line);
  constexpr int most_shown = 30;
  std::vector<std::string> legend;
  for (int i = 0; i < std::min(symbols.count(), most_shown); ++i)
    legend.push_back(fmt::format("{} is {}", ranked.labels[i], i));
  context.warn("legend", line,
               fmt::format("the symbols are numbered in their order, unless --keep-labels is given: {}{}",
                           fmt::join(legend, ", "), symbols.count() > most_shown ? ", and so on" : ""));
  return ranked;
}

Draft draft_of(FilledCells square, Context& context, std::uint64_t line) {
  const int order = square.order;
  check_order(order, context, line);
  const Numbering numbering = number_symbols(square, context, line);
  for (std::size_t i = 0; i < square.triples.size(); i += 3) {
    square.triples[i + 1] = static_cast<Point>(order + square.triples[i + 1]);
    square.triples[i + 2] = static_cast<Point>(2 * order + numbering.point_of[square.triples[i + 2]]);
  }
  Draft draft{.line = line, .blocks = BlockList(3, std::move(square.triples)), .first_point = 0};
  draft.groups = Groups(GroupType({order, order, order})).lists();
  draft.first_row = square.first_row.value_or(0);
  for (int i = 0; i < order; ++i)
    draft.symbols.push_back(numbering.labels.empty() ? std::to_string(i) : numbering.labels[i]);
  return draft;
}

UsedLabels every_third(std::span<const Label> labels, const Context& context) {
  UsedLabels used;
  for (std::size_t i = 0; i < labels.size(); i += 3) used.add(labels[i]);
  used.sort(context, true);
  return used;
}

}  // namespace

Cell read_cell(std::string_view text, Context& context, std::uint64_t line) {
  return is_hole(text) ? Cell{} : context.label(text, line);
}

std::optional<std::size_t> square_order(std::size_t cells) {
  const auto order = static_cast<std::size_t>(std::lround(std::sqrt(static_cast<double>(cells))));
  return order * order == cells && order > 0 ? std::optional(order) : std::nullopt;
}

void check_order(std::size_t order, const Context& context, std::uint64_t line) {
  if (order > max_points / 3) {
    context.input.fail(
        line, fmt::format("a Latin square of order {} passes the limit of {} points", order, max_points));
  }
}

Draft square_draft(std::span<const Cell> cells, std::size_t width, Context& context, std::uint64_t line) {
  check_order(width, context, line);
  FilledCells square{.order = static_cast<int>(width)};
  for (const Cell& cell : cells) {
    if (cell) square.symbols.add(*cell);
  }
  square.symbols.sort(context, true);
  square.zero_is_hole = zero_marks_holes(cells, width, square.symbols, context);
  if (square.zero_is_hole) square.symbols.remove_zero();
  // The corner of a larger square may use all the symbols of that.
  const bool corner = cells.size() != width * width || square.symbols.count() > square.order ||
                      (square.symbols.numeric() && square.symbols.highest() > square.order);
  if (corner) square.order = static_cast<int>(std::max(width, context.square_to_fill().value_or(0)));
  square.triples.reserve(3 * cells.size());
  for (std::size_t start = 0, row = 0; start < cells.size(); start += width, ++row) {
    for (std::size_t column = 0; column < width; ++column) {
      const Cell& cell = cells[start + column];
      if (!cell || (square.zero_is_hole && *cell == 0)) continue;
      for (const std::size_t label : {row, column, std::size_t{*cell}})
        square.triples.push_back(static_cast<Label>(label));
    }
  }
  Draft draft = draft_of(std::move(square), context, line);
  draft.marks_holes = !corner && draft.blocks.size() < cells.size();
  return draft;
}

Draft cell_list_draft(std::span<const Label> cells, std::optional<std::int64_t> order, Context& context,
                      std::uint64_t line) {
  if (cells.empty()) context.input.fail(line, "no cells follow");
  const UsedLabels rows = every_third(cells, context);
  const UsedLabels columns = every_third(cells.subspan(1), context);
  FilledCells square{.first_row = context.options.first_point,
                     .symbols = every_third(cells.subspan(2), context)};
  const bool numeric = rows.numeric() && columns.numeric();
  const int lowest = std::min(rows.lowest(), columns.lowest());
  const int highest = std::max(rows.highest(), columns.highest());
  if (!order) order = context.square_to_fill();
  if (!order) order = numeric ? highest + (lowest == 0 ? 1 : 0) : std::max(rows.count(), columns.count());
  if (context.sample && !context.onto) order = std::max<std::int64_t>(*order, square.symbols.count());
  check_order(*order, context, line);
  square.order = static_cast<int>(*order);
  if (numeric && !square.first_row && (lowest == 0 || highest == square.order))
    square.first_row = lowest == 0 ? 0 : 1;
  if (numeric && !square.first_row) {
    if (square.symbols.lowest() > 0 && square.symbols.highest() == square.order) square.first_row = 1;
    context.warn(
        "base", line,
        fmt::format("the rows and columns are taken to count from {}; otherwise give --from {}-based",
                    square.first_row.value_or(0), 1 - square.first_row.value_or(0)));
  }
  const int first = square.first_row.value_or(0);
  if (numeric ? lowest < first || highest - first >= square.order
              : std::max(rows.count(), columns.count()) > square.order) {
    context.input.fail(line, fmt::format("a cell lies outside a Latin square of order {}", square.order));
  }
  square.zero_is_hole = square.symbols.lowest() == 0 && square.symbols.highest() == square.order;
  if (square.zero_is_hole) square.symbols.remove_zero();
  const auto number = [&](const UsedLabels& used) {
    return numeric ? used.by_value(first, 0, context) : used.by_rank(0, context);
  };
  const Numbering row_of = number(rows);
  const Numbering column_of = number(columns);
  for (std::size_t i = 0; i < cells.size(); i += 3) {
    if (square.zero_is_hole && cells[i + 2] == 0) continue;
    square.triples.insert(square.triples.end(),
                          {row_of.point_of[cells[i]], column_of.point_of[cells[i + 1]], cells[i + 2]});
  }
  return draft_of(std::move(square), context, line);
}

}  // namespace trigon::reading
