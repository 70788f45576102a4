#include "formats/table/empty_lines.hpp"

#include <numeric>

namespace trigon::reading {

std::optional<std::vector<std::size_t>> drop_empty_lines(const std::vector<bool>& filled, std::size_t wanted,
                                                         Edge edge) {
  std::vector<std::size_t> kept(filled.size());
  std::iota(kept.begin(), kept.end(), 0);
  if (kept.size() <= wanted) return kept;
  // An empty row sets a title off.
  if (edge == Edge::title && !filled[0]) kept.erase(kept.begin());
  std::size_t excess = kept.size() - wanted;
  std::size_t empty = 0;
  std::size_t runs = 0;
  std::size_t trailing = 0;
  for (const std::size_t place : kept) {
    runs += !filled[place] && trailing == 0 ? 1 : 0;
    trailing = filled[place] ? 0 : trailing + 1;
    empty += filled[place] ? 0 : 1;
  }
  // Spreadsheets add empty rows below the data, and separators after it.
  const bool at_end = trailing >= excess && (excess != 1 || edge == Edge::separator_may_trail);
  if (empty < excess || (empty > excess && runs > 1 && !at_end)) return std::nullopt;
  for (std::size_t place = kept.size(); place-- > 0 && excess > 0;) {
    if (filled[kept[place]]) continue;
    kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(place));
    --excess;
  }
  return kept;
}

}  // namespace trigon::reading
