#pragma once

// What a table can mean other than a list of blocks, whether it came in lines or in brackets.

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/read/draft.hpp"

namespace trigon::reading {

/// What a cell of a Latin square holds: a symbol, or nothing.
using Cell = std::optional<Label>;

Cell read_cell(std::string_view text, Context& context, std::uint64_t line);

/// The design of type n^3 for the cells of a square, row by row, or of a rectangle that is to be completed.
/// Row r is point r, column c is n + c, and the symbols in order are 2n to 3n - 1.
Draft square_draft(std::span<const Cell> cells, std::size_t width, Context& context, std::uint64_t line);

/// The same for cells that are each a row, a column and a symbol. `order` is what the file states.
Draft cell_list_draft(std::span<const Label> cells, std::optional<std::int64_t> order, Context& context,
                      std::uint64_t line);

/// The n with n² = `cells`, if there is one.
std::optional<std::size_t> square_order(std::size_t cells);

/// Throws Error if a square of this order has too many points.
void check_order(std::size_t order, const Context& context, std::uint64_t line);

/// Whether a cell of an incidence matrix is marked. None if it cannot be such a cell.
std::optional<bool> incidence_mark(std::string_view cell);

struct IncidenceMatrix {
  std::size_t width = 0;
  /// The marked columns of each row.
  std::vector<std::vector<std::uint32_t>> rows{};
  bool rows_are_points = true;
  /// What the file calls each point, or nothing.
  std::vector<std::string> point_names{};
};

/// Throws Error for a block of the wrong size.
Draft incidence_draft(const IncidenceMatrix& matrix, Context& context, std::uint64_t line);

}  // namespace trigon::reading
