#include "formats/points/resolve.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "formats/points/numbering.hpp"
#include "formats/read/pair_tally.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

void check_points(std::int64_t points, const Draft& draft, const Context& context) {
  if (points < 1) context.input.fail(draft.line, "the design has no points");
  if (points > max_points) {
    context.input.fail(draft.line, fmt::format("{} points pass the limit of {}", points, max_points));
  }
}

/// The number of points that the file itself gives.
std::optional<int> stated_points(const Draft& draft, const Context& context) {
  std::optional<std::int64_t> points = draft.points;
  if (points) check_points(*points, draft, context);
  if (!points && draft.type) points = draft.type->points();
  if (!points && draft.groups) {
    points = 0;
    for (const auto& group : *draft.groups) *points += std::ssize(group);
    check_points(*points, draft, context);
  }
  return points ? std::optional(static_cast<int>(*points)) : std::nullopt;
}

bool valid_under(const Numbering& numbering, BlockList blocks, const Context& context) {
  numbering.apply(blocks);
  const Groups groups = infer_groups(blocks, numbering.points);
  return share_at_fault(blocks, &groups, true, context) == 0;
}

/// The parts of a draft, if there are several and each holds every point once.
Rounds rounds_of(const Draft& draft, int points) {
  const std::size_t count = draft.part_starts.size() + 1;
  if (count < 2 || draft.blocks.flat().size() != count * points) return {};
  Rounds rounds(count);
  std::vector<std::size_t> last_round_of(points, count);
  for (std::size_t place = 0, round = 0; place < draft.blocks.size(); ++place) {
    if (round + 1 < count && place == draft.part_starts[round]) ++round;
    for (const Point point : draft.blocks[place]) {
      if (point >= points || std::exchange(last_round_of[point], round) == round) return {};
    }
    rounds[round].push_back(static_cast<std::uint32_t>(place));
  }
  return rounds;
}

/// As in r1, c1 and sA.
std::vector<std::string> square_labels(const Draft& draft) {
  std::vector<std::string> labels;
  for (const char kind : {'r', 'c'}) {
    for (int i = 0; i < std::ssize(draft.symbols); ++i)
      labels.push_back(kind + std::to_string(i + draft.first_row));
  }
  for (const std::string& symbol : draft.symbols) labels.push_back('s' + symbol);
  return labels;
}

struct Choice {
  Numbering numbering;
  /// The labels say more than which point is which.
  bool names = false;
};

/// Among numbers, a name that is in one block alone is a slip, since a point of a design is in two or more.
void refuse_stray_names(const Draft& draft, const Context& context) {
  std::map<Label, std::size_t> uses;
  std::size_t numbers = 0;
  for (const Label label : draft.blocks.flat()) ++(is_number(label) ? numbers : uses[label]);
  if (draft.single_characters || draft.blocks.size() < 2 || 3 * numbers < 2 * draft.blocks.flat().size())
    return;
  for (const auto& [name, count] : uses) {
    if (count > 1) continue;
    context.input.fail(
        std::max(context.line_of(name), draft.line),
        fmt::format("{} is neither a number within the limit of {} nor a name that another block uses",
                    excerpt(context.spelling(name)), max_points));
  }
}

Choice number_names(const Draft& draft, const UsedLabels& used, std::optional<int> points,
                    const Context& context) {
  check_points(used.count(), draft, context);
  refuse_stray_names(draft, context);
  Numbering numbering = used.by_rank(std::max(points.value_or(0), used.count()), context);
  // A number past the limit is more often a slip than a name, unless it makes a design.
  const auto huge = std::ranges::find_if(numbering.labels, [](const std::string& label) {
    return std::ranges::all_of(label, is_digit) && whole_number(label).value_or(max_points + 1) > max_points;
  });
  if (huge != numbering.labels.end() &&
      (draft.blocks.size() < 2 || !valid_under(numbering, draft.blocks, context))) {
    context.input.fail(draft.line,
                       fmt::format("point {} passes the limit of {} points", excerpt(*huge), max_points));
  }
  return {std::move(numbering), true};
}

Choice number_points(const Draft& draft, std::optional<int> points, Context& context) {
  const UsedLabels used(draft, context);
  if (!used.numeric()) return number_names(draft, used, points, context);
  const std::optional<int> given = draft.first_point ? draft.first_point : context.options.first_point;
  const int first = given.value_or(used.lowest() == 0 || context.options.modulus ? 0 : 1);
  if (used.count() > 0 && used.lowest() < first) {
    context.input.fail(draft.line, "the points of this design are counted from 1, but it has a point 0");
  }
  const int span = used.count() == 0 ? 0 : used.highest() - first + 1;
  if (!given && span > used.count() && (!points || *points == used.count())) {
    // The numbers have gaps. They are names if that makes a design, and else some points are in no block.
    Numbering ranked = used.by_rank(used.count(), context);
    if (span > 2 * used.count() || valid_under(ranked, draft.blocks, context)) {
      context.warn("gaps", draft.line,
                   fmt::format("the {} point numbers have gaps, and are taken as names; to count the missing "
                               "numbers as points, give --from {}-based",
                               used.count(), first));
      return {std::move(ranked), true};
    }
  }
  check_points(points.value_or(span), draft, context);
  return {used.by_value(first, points.value_or(span), context)};
}

std::optional<Groups> stated_groups(const Draft& draft, const Numbering& numbering,
                                    std::vector<std::string>& conflicts) {
  if (!draft.groups) return std::nullopt;
  auto lists = *draft.groups;
  for (auto& list : lists) {
    for (Point& point : list) point = numbering.point_of[point];
  }
  try {
    Groups groups(lists);
    if (groups.points() == numbering.points) return groups;
    conflicts.push_back(fmt::format("the groups hold {} points, not {}", groups.points(), numbering.points));
  } catch (const Error& error) {
    conflicts.emplace_back(error.what());
  }
  return std::nullopt;
}

/// The runs of `type`, unless the blocks show that the same sizes lie elsewhere.
Groups groups_of_type(const GroupType& type, const BlockList& blocks) {
  Groups runs(type);
  if (crosses_groups(blocks, runs)) return runs;
  Groups inferred = infer_groups(blocks, type.points());
  return inferred.type().sorted() == type.sorted() ? inferred : runs;
}

}  // namespace

Resolved resolve(Draft draft, const std::optional<GroupType>& wanted, Context& context) {
  const std::optional<int> stated = stated_points(draft, context);
  const std::optional<GroupType>& type = draft.type ? draft.type : wanted;
  auto [numbering, names] = number_points(draft, !stated && wanted ? wanted->points() : stated, context);
  numbering.apply(draft.blocks);

  std::vector<std::string> conflicts;
  std::optional<Groups> groups = stated_groups(draft, numbering, conflicts);
  if (!groups && type && type->points() == numbering.points) groups = groups_of_type(*type, draft.blocks);
  const bool inferred = !groups;
  if (inferred) groups = infer_groups(draft.blocks, numbering.points);

  if (draft.points && *draft.points != numbering.points) {
    conflicts.push_back(
        fmt::format("{} points are announced, but there are {}", *draft.points, numbering.points));
  }
  if (draft.block_count && std::cmp_not_equal(*draft.block_count, draft.blocks.size())) {
    conflicts.push_back(
        fmt::format("{} blocks are announced, but there are {}", *draft.block_count, draft.blocks.size()));
  }
  for (const std::optional<GroupType>* claim : {&std::as_const(draft.type), &wanted}) {
    if (*claim && **claim != groups->type() && (*claim)->sorted() != groups->type().sorted()) {
      conflicts.push_back(
          fmt::format("the groups have type {}, not {}", groups->type().to_string(), (*claim)->to_string()));
    }
  }

  Rounds rounds = rounds_of(draft, numbering.points);
  Resolved record{
      std::move(*groups), std::move(draft.blocks), std::move(draft.notes), std::move(numbering.labels),
      inferred,           std::move(conflicts),    std::move(rounds)};
  std::vector<std::string>& point_names = record.notes.point_names;
  if (names) point_names = record.labels;
  for (const std::string& name : point_names) context.check_name(name, draft.line);
  if (!point_names.empty() && std::ssize(point_names) != numbering.points) {
    context.input.fail(draft.line,
                       fmt::format("there are {} names for {} points", point_names.size(), numbering.points));
  }
  if (!point_names.empty()) record.labels = point_names;
  if (!draft.symbols.empty()) record.labels = square_labels(draft);
  return record;
}

}  // namespace trigon::reading
