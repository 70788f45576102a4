#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "formats/forms/tables/layout.hpp"

namespace trigon::reading {

/// What stands for one point in a row of blocks.
enum class PointUnit : std::uint8_t {
  /// The row is one block.
  cell,
  /// As in `0 1 3, 1 2 4` and `0-1-3 1-2-4`.
  piece,
  /// As in `013 124`.
  character
};

struct BlockStyle {
  PointUnit unit = PointUnit::cell;
  /// Nothing shows where one block of a row ends and the next begins.
  bool run_together = false;
  /// Layout::label names the round of each row, and is no index.
  bool labels_rounds = false;
  /// `Group 1:` is the caption of a block, as in a schedule.
  bool groups_are_blocks = false;
};

/// Puts the points of the present row's blocks into `points`. False if the row is not blocks of that size.
bool cut_blocks(const TableLines& lines, const BlockStyle& style, std::size_t size,
                std::vector<std::string_view>& points);

std::unique_ptr<Form> block_lines(Context& context, Layout layout, BlockStyle style);

}  // namespace trigon::reading
