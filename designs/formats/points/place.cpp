// A partial design need not use its first or last point, so its numbers are taken as written unless the file
// shows that they start from 1.

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "formats/points/numbering.hpp"
#include "formats/points/resolve.hpp"

namespace trigon::reading {
namespace {

int first_point_of(const Draft& draft, const UsedLabels& used, const GroupType& type, Context& context) {
  if (draft.first_point) return *draft.first_point;
  if (context.options.first_point) return *context.options.first_point;
  if (used.lowest() == 0) return 0;
  if (used.highest() == (draft.type ? draft.type->points() : draft.points)) return 1;
  if (used.highest() == type.points()) {
    context.warn("base", draft.line,
                 fmt::format("there is a point {}, so the file counts from 1; its point 1 is point 0 here",
                             used.highest()));
    return 1;
  }
  if (!draft.type) {
    context.warn(
        "base", draft.line,
        "the points are taken as written, counted from 0; if the file counts from 1, give --from 1-based");
  }
  return 0;
}

/// Puts the i-th group of a smaller design at the start of the i-th group of `type`, if each has room.
std::optional<Permutation> map_group_by_group(const Groups& groups, const GroupType& type) {
  if (groups.type().sorted() == type.sorted()) return map_onto_runs(groups, type);
  if (groups.type().group_count() > type.group_count()) return std::nullopt;
  Permutation map(groups.points());
  int start = 0;
  auto size = type.sizes().begin();
  for (const auto& list : groups.lists()) {
    if (std::ssize(list) > *size) return std::nullopt;
    for (int i = 0; i < std::ssize(list); ++i) map[list[i]] = static_cast<Point>(start + i);
    start += *size++;
  }
  return map;
}

/// Moves a design that has groups of its own into those of `type`. False if its points can stay as they are.
bool place_by_groups(Draft& draft, const GroupType& type, Context& context) {
  const bool square = !draft.square_labels.empty();
  if (!draft.groups && !draft.type) return false;
  DesignRecord record = resolve(draft, context);
  const Design& design = record.design;
  const bool in_range = std::ranges::all_of(
      design.blocks, [&](const Block& b) { return std::ranges::max(b) < design.points(); });
  const bool fits = design.points() <= type.points() && crosses_groups(design.blocks, Groups(type));
  if (!in_range || (!square && fits) || design.groups == Groups(type)) return false;
  const std::optional<Permutation> map = map_group_by_group(design.groups, type);
  if (!map && square) {
    context.input.fail(draft.line, fmt::format("a Latin square of order {} does not fit in type {}",
                                               design.points() / 3, type.to_string()));
  }
  if (!map) return false;
  if (!square)
    context.warn("groups", draft.line,
                 "the points are renumbered, to put each group into a group of the type");
  draft.blocks = std::move(record.design.blocks);
  Numbering{type.points(), *map}.apply(draft.blocks);
  return true;
}

}  // namespace

std::vector<Block> place(Draft draft, const GroupType& type, Context& context) {
  if (draft.block_count && *draft.block_count != std::ssize(draft.blocks)) {
    context.input.fail(draft.line, fmt::format("{} blocks are announced, but there are {}",
                                               *draft.block_count, draft.blocks.size()));
  }
  const UsedLabels used(draft, context);
  if (used.numeric()) draft.first_point = first_point_of(draft, used, type, context);
  if (place_by_groups(draft, type, context)) return std::move(draft.blocks);
  if (used.count() > type.points()) {
    context.input.fail(draft.line, fmt::format("the design has {} points, but type {} has {}", used.count(),
                                               type.to_string(), type.points()));
  }
  if (!used.numeric()) {
    const Numbering numbering = used.by_rank(used.count(), context);
    const auto huge = [](const std::string& name) {
      return name.find_first_not_of("0123456789") == std::string::npos && name.size() >= 5;
    };
    if (const auto name = std::ranges::find_if(numbering.labels, huge); name != numbering.labels.end()) {
      context.input.fail(draft.line,
                         fmt::format("type {} has no point {}", type.to_string(), excerpt(*name)));
    }
    context.warn(
        "names", draft.line,
        fmt::format("the names become points in their order, from {} as 0 to {} as {}",
                    excerpt(numbering.labels.front()), excerpt(numbering.labels.back()), used.count() - 1));
    numbering.apply(draft.blocks);
    return std::move(draft.blocks);
  }
  const int first = *draft.first_point;
  if (used.count() > 0 && (used.lowest() < first || used.highest() - first >= type.points())) {
    context.input.fail(draft.line, fmt::format("type {} has the points {} to {}, so point {} is out of range",
                                               type.to_string(), first, type.points() - 1 + first,
                                               used.lowest() < first ? used.lowest() : used.highest()));
  }
  used.by_value(first, type.points(), context).apply(draft.blocks);
  return std::move(draft.blocks);
}

}  // namespace trigon::reading
