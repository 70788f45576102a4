// Tables in which a column may be a block: incidence matrices, and the three-row form.

#include <algorithm>

#include <fmt/format.h>

#include "formats/forms/meanings.hpp"
#include "formats/forms/tables/layout.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

/// A line for each point of a block.
class BlocksInColumns : public Form {
 public:
  BlocksInColumns(Context& context, Layout layout) : context_(context), lines_(context, std::move(layout)) {}

  std::optional<Item> next() override {
    if (!lines_.find_table()) return std::nullopt;
    const std::size_t size = context_.points_in_block();
    std::size_t width = lines_.cells().size();
    while (width > 0 && lines_.cells()[width - 1].empty()) --width;
    // No design has two or three blocks, and a list of blocks would pass for this form.
    if (width <= size && context_.options.format != InputFormat::rows)
      lines_.fail("the line is too short for the three-row form");
    Draft draft{.line = lines_.row().line,
                .single_characters = lines_.layout().dialect.cut == Cut::characters};
    std::vector<Label> labels(width * size);
    for (std::size_t position = 0; position < size; ++position) {
      if (position > 0) lines_.next_row_of("a design in the three-row form", width);
      for (std::size_t i = 0; i < width; ++i) {
        const std::string_view cell = lines_.cells()[i];
        if (cell.empty() || (!is_digit(cell[0]) && !is_word(cell)))
          lines_.fail(fmt::format("{} is not a point", excerpt(cell)));
        labels[i * size + position] = context_.label(cell, lines_.row().line);
      }
    }
    draft.blocks = BlockList(context_.block_size, std::move(labels));
    lines_.understood();
    return draft;
  }

 private:
  Context& context_;
  TableLines lines_;
};

class IncidenceMatrices : public Form {
 public:
  /// `shape` has no rows. Its names are those of the columns, if they are points.
  IncidenceMatrices(Context& context, Layout layout, IncidenceMatrix shape)
      : context_(context), lines_(context, std::move(layout)), shape_(std::move(shape)) {}

  std::optional<Item> next() override {
    if (!lines_.find_table()) return std::nullopt;
    const std::uint64_t line = lines_.row().line;
    IncidenceMatrix matrix = shape_;
    matrix.width = lines_.cells().size();
    if (lines_.row().delimiter != ' ' && lines_.layout().dialect.cut == Cut::cells &&
        shape_.width <= matrix.width) {
      while (matrix.width > shape_.width && lines_.cells()[matrix.width - 1].empty()) --matrix.width;
    }
    std::size_t marks = 0;
    for (TableLines::Kind kind = TableLines::Kind::row; kind != TableLines::Kind::end; kind = lines_.next()) {
      if (kind != TableLines::Kind::row) {
        // Only the number of marks shows that a gap is the end of a matrix.
        const std::size_t pairs = marks * (context_.points_in_block() - 1);
        if (!matrix.rows_are_points && pairs >= matrix.width * (matrix.width - 1) * context_.index) break;
        continue;
      }
      if (!read_row(matrix, marks)) break;
      if (matrix.rows_are_points && marks >= matrix.width * context_.points_in_block()) break;
    }
    return incidence_draft(matrix, context_, line);
  }

 private:
  /// False for a title, which ends the matrix.
  bool read_row(IncidenceMatrix& matrix, std::size_t& marks) {
    const std::span<const std::string_view> cells = lines_.cells();
    const auto stray =
        std::ranges::find_if(cells, [](std::string_view cell) { return !incidence_mark(cell); });
    if ((stray != cells.end() || cells.size() < matrix.width) && lines_.row().is_wordy() &&
        !matrix.rows.empty()) {
      lines_.pass_over();
      return false;
    }
    if (stray != cells.end())
      lines_.fail(fmt::format("an incidence matrix holds 0 and 1, not {}", excerpt(*stray)));
    std::vector<std::uint32_t>& row = matrix.rows.emplace_back();
    for (std::uint32_t column = 0; column < cells.size(); ++column) {
      if (incidence_mark(cells[column]) == true) row.push_back(column);
    }
    const bool too_wide = cells.size() > matrix.width &&
                          !std::ranges::all_of(cells.subspan(matrix.width), &std::string_view::empty);
    if (too_wide || cells.size() < matrix.width) {
      lines_.fail(fmt::format("this line of an incidence matrix has {} cells, but the first has {}",
                              cells.size(), matrix.width));
    }
    if (matrix.rows_are_points && lines_.layout().label) matrix.point_names.emplace_back(lines_.label());
    marks += row.size();
    lines_.understood();
    return true;
  }

  Context& context_;
  TableLines lines_;
  IncidenceMatrix shape_;
};

bool names_blocks(std::string_view label) {
  const std::string stem = lower_case(trim(label.substr(0, label.find_first_of("0123456789_"))));
  return is_one_of(stem, {"block", "blocks", "line", "triple"}) ||
         (is_one_of(stem, {"b", "l"}) && label.size() > 1);
}

void offer_incidence(const Survey& survey, Layout layout, std::size_t first_column,
                     std::vector<Reading>& readings) {
  const auto& [context, dialect, table, frame] = survey;
  std::size_t row = frame.first_row;
  while (!table.has_data(row)) ++row;
  for (std::size_t column = first_column; column < table.extent(row); ++column) {
    if (!incidence_mark(table.cell(row, column))) return;
  }
  const bool block_rows = layout.label && (names_blocks(table.cell(row, *layout.label)) ||
                                           names_blocks(frame.columns[*layout.label].heading));
  for (const bool rows_are_points : {true, false}) {
    IncidenceMatrix shape{frame.columns.size() - first_column, {}, rows_are_points};
    for (std::size_t column = first_column; column < frame.columns.size() && !rows_are_points && frame.header;
         ++column) {
      shape.point_names.push_back(frame.columns[column].heading);
    }
    const int doubt =
        (rows_are_points == block_rows ? 1 : 0) + (frame.doubtful && !frame.running_header ? 1 : 0);
    readings.push_back({InputFormat::incidence,
                        {"an incidence matrix", "incidence", doubt, shape.width < 5 || frame.filled_rows < 5},
                        [layout, shape](Context& reader) {
                          return std::make_unique<IncidenceMatrices>(reader, layout, shape);
                        }});
  }
}

}  // namespace

void offer_matrices(const Survey& survey, std::vector<Reading>& readings) {
  const Frame& frame = survey.frame;
  const std::size_t margin = frame.margin();
  if (frame.filled_rows == 0 || margin == frame.columns.size()) return;
  const bool may_label = survey.dialect.cut != Cut::characters && frame.columns[margin].full &&
                         margin + 1 < frame.columns.size() &&
                         (frame.columns[margin].running || frame.header || !frame.columns[margin].numeric);
  for (std::size_t first = margin; first <= margin + (may_label ? 1 : 0); ++first) {
    Layout layout(survey);
    for (std::size_t column = 0; column < first; ++column) layout.set_aside(survey, column);
    if (first > margin) layout.label = margin;
    offer_incidence(survey, layout, first, readings);
    if (frame.doubtful && !frame.running_header && !survey.table.look(frame.first_row - 1).wordy) continue;
    const bool guessed = frame.doubtful || (first > margin && frame.columns[margin].numeric && !frame.header);
    const bool speculative = guessed || frame.columns.size() < first + 6 ||
                             frame.filled_rows % survey.context.points_in_block() != 0;
    readings.push_back(
        {InputFormat::rows,
         {"the three-row form", "rows", guessed ? 1 : 0, speculative},
         [layout](Context& reader) { return std::make_unique<BlocksInColumns>(reader, layout); }});
  }
}

}  // namespace trigon::reading
