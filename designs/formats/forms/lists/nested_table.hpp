#pragma once

// A list of lists, and what it means.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "formats/read/draft.hpp"

namespace trigon::reading {

/// Lists of points, in one array.
struct Lists {
  std::vector<Label> labels;
  std::vector<std::uint32_t> ends;
  /// The first list that is not of the size of a block, for the message.
  std::uint64_t odd_line = 0;
  std::size_t odd_size = 0;

  [[nodiscard]] std::size_t size() const { return ends.size(); }
  [[nodiscard]] std::vector<std::vector<Label>> split() const {
    std::vector<std::vector<Label>> lists;
    for (std::size_t i = 0; i < ends.size(); ++i) {
      lists.emplace_back(labels.begin() + (i == 0 ? 0 : ends[i - 1]), labels.begin() + ends[i]);
    }
    return lists;
  }
};

void append_list(Lists& lists, std::span<const std::string> atoms, Context& context, std::uint64_t line);

/// The lists are one block whose points are pairs, as in Sage's `[(0,0), (0,1), (1,2)]`.
bool is_block_of_pairs(const Lists& lists, const Context& context);
std::vector<std::string> name_pairs(const Lists& lists, const Context& context);

/// The design for blocks, the rows or the cells of a Latin square, or an incidence matrix, whichever fits.
/// Throws Error for any other shape.
Draft table_draft(const Lists& lists, Context& context, std::uint64_t line);
/// The design for the n² cells of a Latin square in one list, if that is what it is.
std::optional<Draft> flat_square_draft(const std::vector<std::string>& atoms, Context& context,
                                       std::uint64_t line);

}  // namespace trigon::reading
