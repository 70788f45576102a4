#pragma once

// What the cells of a table show about their row or column.

#include <span>
#include <string_view>
#include <vector>

namespace trigon::reading {

/// A number. Fractions count too, since a matrix of traffic may hold them.
bool is_figure(std::string_view cell);

/// `next` comes after `cell` in a series such as 7, 8 or B9, B10 or a, b.
bool follows(std::string_view cell, std::string_view next);

/// Each cell follows the last. The count may start again, as it does in a file of many tables.
bool is_running(std::span<const std::string_view> cells);

/// A cell may hold a whole block, as `a b c` does.
std::vector<std::string_view> words_in(std::string_view cell);

}  // namespace trigon::reading
