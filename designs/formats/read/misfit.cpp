#include "formats/read/misfit.hpp"

#include <algorithm>
#include <unordered_set>

#include "formats/points/resolve.hpp"
#include "formats/read/pair_tally.hpp"

namespace trigon::reading {

double misfit_of(const Draft& draft, Context& context, bool unfinished) {
  const Role role = context.role_of(draft);
  if (context.onto) {
    const Host host = context.options.graph ? context.options.graph->host : Host(*context.onto);
    return share_at_fault(place(draft, context).blocks, &host, role, false, context);
  }
  if (unfinished) return share_at_fault(draft.blocks, nullptr, role, false, context);
  if (draft.blocks.empty() && !draft.headed() && draft.block_count != 0) return 1;
  // The type that is asked for says whether a design is right, and not how it is written. But only the type
  // shows which pairs a covering may leave out.
  const GeneralDesign design =
      resolve(draft, role == Role::covering ? context.options.type : std::nullopt, context).design;
  const double misfit = share_at_fault(design.blocks, &design.question.host, role, true, context);
  // Holes make a square incomplete, but hardly less of a square, and so it is with a schedule of few rounds.
  return draft.marks_holes || (draft.marks.size() > 1 && draft.blocks.size() >= 2 * draft.marks.size())
             ? std::max(misfit / 5,
                        share_at_fault(design.blocks, &design.question.host, role, false, context))
             : misfit;
}

bool is_scattered(const Draft& draft, const Context& context) {
  const std::span<const Label> labels = draft.blocks.flat();
  if (labels.empty() || labels.size() > max_points || !draft.symbols.empty() || draft.single_characters)
    return false;
  // So are the blocks of a round, and the start of a large design may be part of its first.
  if (!draft.marks.empty() || (context.sample && !context.onto)) return false;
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
