#include "formats/read/misfit.hpp"

#include <algorithm>
#include <unordered_set>

#include "formats/points/resolve.hpp"
#include "formats/read/pair_tally.hpp"

namespace trigon::reading {

double misfit_of(const Draft& draft, Context& context, bool unfinished) {
  if (context.onto) {
    const Groups groups(*context.onto);
    return share_at_fault(place(draft, context).blocks, &groups, false, context);
  }
  if (unfinished) return share_at_fault(draft.blocks, nullptr, false, context);
  // The type that is asked for says whether a design is right, and not how it is written.
  const Resolved design = resolve(draft, std::nullopt, context);
  return share_at_fault(design.blocks, &design.groups, true, context);
}

bool is_scattered(const Draft& draft, const Context& context) {
  const std::span<const Label> labels = draft.blocks.flat();
  if (labels.empty() || labels.size() > max_points || !draft.symbols.empty() || draft.single_characters)
    return false;
  const std::size_t points = context.onto ? context.onto->points() : labels.size();
  return std::unordered_set<Label>(labels.begin(), labels.end()).size() == labels.size() &&
         std::ranges::max(labels) > points;
}

bool is_one_block_thrice(const Draft& draft, const Context& context) {
  const BlockList& blocks = draft.blocks;
  return !context.onto && context.options.type != GroupType({3, 3, 3}) && blocks.size() == 3 &&
         blocks.block_size() == 3 && std::ranges::is_permutation(blocks[0], blocks[1]) &&
         std::ranges::is_permutation(blocks[0], blocks[2]) && blocks[0][0] != blocks[1][0];
}

}  // namespace trigon::reading
