#include "formats/forms/square.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "formats/points/numbering.hpp"

namespace trigon::reading {
namespace {

/// Where holes have no mark of their own, 0 is one if the symbol n occurs, or if a row or column has it
/// twice.
bool zero_is_hole(std::span<const Cell> cells, int order, const UsedLabels& symbols, const Context& context) {
  if (context.options.first_point) return *context.options.first_point == 1;
  if (std::ranges::find(cells, Cell{}) != cells.end() || symbols.lowest() != 0) return false;
  if (!symbols.numeric() || symbols.highest() >= order)
    return symbols.count() > order || symbols.highest() == order;
  return std::ranges::count(cells, Label{0}) > order + (context.partial ? 0 : 1);
}

}  // namespace

Cell read_cell(std::string_view text, Context& context, std::uint64_t line) {
  if (text.empty() || text == "-1" || text == "·" || text == "None" || text == "<>" ||
      (text.size() == 1 && std::string_view(".-_*?").find(text[0]) != std::string_view::npos)) {
    return std::nullopt;
  }
  return context.label(text, line);
}

std::optional<int> square_order(std::size_t cells) {
  const auto order = static_cast<std::size_t>(std::lround(std::sqrt(static_cast<double>(cells))));
  return order * order == cells && order > 0 ? std::optional(static_cast<int>(order)) : std::nullopt;
}

void check_order(std::size_t order, const Context& context, std::uint64_t line) {
  if (order > max_points / 3) {
    context.input.fail(
        line, fmt::format("a Latin square of order {} passes the limit of {} points", order, max_points));
  }
}

Draft square_draft(std::span<const Cell> cells, int order, Context& context, std::uint64_t line) {
  check_order(order, context, line);
  UsedLabels symbols;
  for (const Cell& cell : cells) {
    if (cell) symbols.add(*cell);
  }
  symbols.sort(context, true);
  const bool zero_holes = zero_is_hole(cells, order, symbols, context);
  if (zero_holes) symbols.remove_zero();
  if (symbols.count() > order) {
    context.input.fail(line, fmt::format("a Latin square of order {} has {} symbols, but this one has {}",
                                         order, order, symbols.count()));
  }
  const int first = zero_holes || (symbols.highest() == order && symbols.lowest() > 0) ? 1 : 0;
  const bool by_value = symbols.numeric() && symbols.highest() - first < order;
  if (by_value && first == 0 && symbols.lowest() > 0 && !context.options.first_point) {
    context.warn("base", line,
                 fmt::format("the symbols are taken to be 0 to {}; for 1 to {}, give --from 1-based",
                             order - 1, order));
  }
  const Numbering numbering =
      by_value ? symbols.by_value(first, order, context) : symbols.by_rank(order, context);

  Draft draft{.line = line, .first_point = 0};
  draft.groups = Groups(GroupType({order, order, order})).lists();
  for (int i = 0; i < order * order; ++i) {
    const Cell& cell = cells[i];
    if (!cell || (zero_holes && *cell == 0)) continue;
    draft.blocks.push_back(make_block(i / order, order + i % order, 2 * order + numbering.point_of[*cell]));
  }
  for (const char kind : {'r', 'c'}) {
    for (int i = 0; i < order; ++i) draft.square_labels.push_back(kind + std::to_string(i + first));
  }
  for (int i = 0; i < order; ++i) {
    draft.square_labels.push_back('s' + (numbering.labels.empty() ? std::to_string(i) : numbering.labels[i]));
  }
  return draft;
}

}  // namespace trigon::reading
