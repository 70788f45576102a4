#include <algorithm>

#include <fmt/format.h>

#include "formats/forms/meanings.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {

std::optional<bool> incidence_mark(std::string_view cell) {
  if (const std::optional<std::int64_t> number = whole_number(cell)) {
    return *number == 0 || *number == 1 ? std::optional(*number == 1) : std::nullopt;
  }
  if (is_one_of(cell, {"x", "X", "*", "•", "✓", "×", "True", "TRUE", "true"})) return true;
  return is_hole(cell) || is_one_of(cell, {"False", "FALSE", "false"}) ? std::optional(false) : std::nullopt;
}

Draft incidence_draft(const IncidenceMatrix& matrix, Context& context, std::uint64_t line) {
  const std::size_t points = matrix.rows_are_points ? matrix.rows.size() : matrix.width;
  if (points > max_points)
    context.input.fail(line, fmt::format("{} points pass the limit of {}", points, max_points));
  const bool named = matrix.point_names.size() == points;
  std::vector<std::vector<Label>> blocks(matrix.rows_are_points ? matrix.width : matrix.rows.size());
  for (std::size_t row = 0; row < matrix.rows.size(); ++row) {
    for (const std::size_t column : matrix.rows[row]) {
      const auto [point, block] = matrix.rows_are_points ? std::pair(row, column) : std::pair(column, row);
      blocks[block].push_back(named ? context.label(matrix.point_names[point], line)
                                    : static_cast<Label>(point));
    }
  }
  Draft draft = context.new_draft(line);
  if (!named) draft.first_point = 0;
  // The rows that a sample lacks would add points to its blocks.
  if (context.sample && matrix.rows_are_points && context.input.peek() == TextInput::end) {
    std::erase_if(blocks,
                  [&](const std::vector<Label>& block) { return block.size() < context.points_in_block(); });
  }
  draft.points = points;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    if (blocks[i].size() != context.points_in_block()) {
      const std::string which =
          fmt::format("{} {} of the incidence matrix", matrix.rows_are_points ? "column" : "row", i + 1);
      context.input.fail(line, context.wrong_size(which, blocks[i].size()));
    }
    draft.blocks.push_back(blocks[i]);
  }
  if (blocks.size() == points && !named) {
    context.warn("incidence", line,
                 fmt::format("the rows of the incidence matrix are taken as its {}",
                             matrix.rows_are_points ? "points" : "blocks"));
  }
  return draft;
}

}  // namespace trigon::reading
