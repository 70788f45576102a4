#include "formats/table/cells.hpp"

#include <algorithm>
#include <utility>

#include <trigon/group_type.hpp>

#include "formats/text/words.hpp"

namespace trigon::reading {

bool is_figure(std::string_view cell) {
  return whole_number(cell) ||
         (is_digit(cell[0]) && cell.find_first_not_of("0123456789.,") == std::string_view::npos);
}

bool follows(std::string_view cell, std::string_view next) {
  if (cell.size() == 1 && next.size() == 1)
    return (is_digit(cell[0]) || is_letter(cell[0])) && next[0] == cell[0] + 1;
  if (const std::optional<std::int64_t> number = whole_number(cell)) {
    return *number < max_points * std::int64_t{max_points} && whole_number(next) == *number + 1;
  }
  const auto split = [](std::string_view text) {
    const std::size_t stop = text.find_last_of("0123456789") + 1;
    const std::size_t start = stop == 0 ? 0 : text.find_last_not_of("0123456789", stop - 1) + 1;
    return std::pair(text.substr(0, start),
                     whole_number(text.substr(start, std::min<std::size_t>(stop - start, 9))));
  };
  const auto [stem, number] = split(cell);
  return number && split(next) == std::pair(stem, std::optional(*number + 1));
}

bool is_running(std::span<const std::string_view> cells) {
  for (std::size_t i = 1; i < cells.size(); ++i) {
    if (!follows(cells[i - 1], cells[i]) && (i < 3 || cells[i] != cells[0])) return false;
  }
  return cells.size() > 1;
}

std::vector<std::string_view> words_in(std::string_view cell) {
  std::vector<std::string_view> words;
  for (std::size_t start = 0; start < cell.size();) {
    const std::size_t stop = std::min(cell.find_first_of(" ,;-/", start), cell.size());
    if (stop > start) words.push_back(cell.substr(start, stop - start));
    start = stop + 1;
  }
  return words;
}

}  // namespace trigon::reading
