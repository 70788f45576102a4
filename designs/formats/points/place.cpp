// A partial design need not use its first or last point, so its numbers are taken as written unless the file
// shows that they start from 1.

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "formats/points/numbering.hpp"
#include "formats/points/resolve.hpp"
#include "formats/text/words.hpp"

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

/// Names the points that the file does not use, so as to go on with its series: after 1 and 2 come 3 and 4,
/// and between A and D come B and C.
void name_the_rest(std::span<std::string> labels) {
  std::set<std::string> taken(labels.begin(), labels.end());
  const auto first = std::ranges::find_if(labels, [](const std::string& label) { return !label.empty(); });
  const std::string model = first == labels.end() ? "0" : *first;
  const std::string stem = model.substr(0, model.find_last_not_of("0123456789") + 1);
  const bool letters = stem == model && is_letter(model.back()) && model.size() <= 2;
  int next = letters || taken.contains(stem + '0') || first == labels.end() ? 0 : 1;
  for (std::string& label : labels) {
    while (label.empty()) {
      std::string name = (stem == model ? "?" : stem) + std::to_string(next);
      if (letters && next < 26)
        name = model.substr(0, model.size() - 1) + static_cast<char>((model.back() < 'a' ? 'A' : 'a') + next);
      ++next;
      if (taken.insert(name).second) label = std::move(name);
    }
  }
}

/// The blocks under `map`, which takes the points that have `labels` to those of the type.
PartialDesign moved(BlockList blocks, const Permutation& map, const std::vector<std::string>& labels,
                    int points) {
  Numbering{points, map}.apply(blocks);
  PartialDesign partial{std::move(blocks), std::vector<std::string>(points)};
  for (std::size_t point = 0; point < map.size(); ++point) {
    partial.labels[map[point]] = labels.empty() ? std::to_string(point) : labels[point];
  }
  return partial;
}

/// Moves a design that has groups of its own into those of `type`. None if its points can stay as they are.
std::optional<PartialDesign> place_by_groups(const Draft& draft, const GroupType& type, Context& context) {
  const bool square = !draft.symbols.empty();
  if ((!draft.groups && !draft.type) || draft.claims.edges) return std::nullopt;
  GeneralDesignRecord record = resolve(draft, std::nullopt, context);
  BlockList& blocks = record.design.blocks;
  const Groups& groups = *record.design.question.host.groups();
  const int points = groups.points();
  const bool in_range = blocks.empty() || std::ranges::max(blocks.flat()) < points;
  const bool fits = points <= type.points() && crosses_groups(blocks, Groups(type));
  const bool as_written = !square && draft.claims.labels.empty();
  if (!in_range || (as_written && (fits || groups == Groups(type)))) return std::nullopt;
  const std::optional<Permutation> map = map_group_by_group(groups, type);
  if (!map && square) {
    context.input.fail(draft.line, fmt::format("a Latin square of order {} does not fit in type {}",
                                               points / 3, type.to_string()));
  }
  if (!map) return std::nullopt;
  if (!square) {
    context.warn("groups", draft.line,
                 "the points are renumbered, to put each group into a group of the type");
  }
  PartialDesign partial = moved(std::move(blocks), *map, record.labels, type.points());
  if (!square) name_the_rest(partial.labels);
  for (std::span<std::string> rest = partial.labels; const int size : type.sizes()) {
    std::ranges::replace_if(
        rest.first(size), [&](const std::string& label) { return square && label.starts_with("s?"); }, "");
    if (rest[0].empty() && std::ssize(rest) == size && context.square_to_fill()) rest[0] = "s0";
    name_the_rest(rest.first(size));
    rest = rest.subspan(size);
  }
  if (square && context.square_to_fill()) {
    for (const std::string& label : std::span(partial.labels).last(type.sizes()[0])) {
      partial.symbols.push_back(label.substr(label.starts_with('s') ? 1 : 0));
    }
  }
  return partial;
}

/// The numbering becomes that of all the points of the type.
PartialDesign numbered(BlockList blocks, Numbering numbering, int points) {
  numbering.apply(blocks);
  if (!numbering.labels.empty()) numbering.labels.resize(points);
  name_the_rest(numbering.labels);
  return {std::move(blocks), std::move(numbering.labels)};
}

}  // namespace

PartialDesign place(Draft draft, Context& context) {
  const GroupType& type = context.onto.value();
  if (draft.block_count && std::cmp_not_equal(*draft.block_count, draft.blocks.size())) {
    context.input.fail(draft.line, fmt::format("{} blocks are announced, but there are {}",
                                               *draft.block_count, draft.blocks.size()));
  }
  if (!draft.blocks.empty() && draft.blocks.block_size() != context.options.block_size.value_or(3)) {
    context.input.fail(draft.line,
                       fmt::format("these blocks have {} points, but those that are sought have {}",
                                   draft.blocks.block_size(), context.options.block_size.value_or(3)));
  }
  if (context.options.resolution && (draft.rounds || !draft.marks.empty()))
    context.warn("rounds", draft.line, "the blocks are kept, but they may come out in other rounds");
  const UsedLabels used(draft, context);
  if (context.options.graph) {
    Numbering numbering = fixed_numbering(draft, used, context).value();
    if (numbering.points > type.points())
      context.input.fail(draft.line, "the design has more points than the graph");
    return numbered(std::move(draft.blocks), std::move(numbering), type.points());
  }
  if (used.numeric()) draft.first_point = first_point_of(draft, used, type, context);
  if (std::optional<PartialDesign> partial = place_by_groups(draft, type, context))
    return std::move(*partial);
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
    return numbered(std::move(draft.blocks), numbering, type.points());
  }
  const int first = *draft.first_point;
  if (used.count() > 0 && (used.lowest() < first || used.highest() - first >= type.points())) {
    context.input.fail(draft.line, fmt::format("type {} has the points {} to {}, so point {} is out of range",
                                               type.to_string(), first, type.points() - 1 + first,
                                               used.lowest() < first ? used.lowest() : used.highest()));
  }
  Numbering numbering = used.by_value(first, type.points(), context);
  if (!draft.notes.point_names.empty()) numbering.labels = std::move(draft.notes.point_names);
  return numbered(std::move(draft.blocks), std::move(numbering), type.points());
}

}  // namespace trigon::reading
