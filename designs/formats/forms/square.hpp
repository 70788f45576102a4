#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "formats/read/draft.hpp"

namespace trigon::reading {

/// What a cell of a Latin square holds: a symbol, or nothing.
using Cell = std::optional<Label>;

/// An empty cell, or one of `. - _ * ? -1`, is a hole.
Cell read_cell(std::string_view text, Context& context, std::uint64_t line);

/// The design of type n^3 for the cells of a square, row by row. Row r is point r, column c is n + c, and the
/// symbols in order are 2n to 3n - 1.
Draft square_draft(std::span<const Cell> cells, int order, Context& context, std::uint64_t line);

/// The n with n² = `cells`, if there is one.
std::optional<int> square_order(std::size_t cells);

/// Throws Error if a square of this order has too many points.
void check_order(std::size_t order, const Context& context, std::uint64_t line);

}  // namespace trigon::reading
