// Which blocks of a file make each round. Rounds that it lists or names are claims, which the verifier
// checks. Parts that it merely sets off are rounds only if they fit.

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/error.hpp>
#include <trigon/round_order.hpp>
#include <trigon/verify_general.hpp>

#include "formats/points/resolve.hpp"

namespace trigon::reading {
namespace {

struct RoundSplit {
  Rounds rounds{};
  /// One for each round, or none. Their `start` is not used.
  std::vector<RoundMark> marks{};
};

void append_places(std::vector<std::uint32_t>& round, std::size_t start, std::size_t stop) {
  while (start < stop) round.push_back(static_cast<std::uint32_t>(start++));
}

/// With `by_name`, a name that comes again goes on with its round, as it does in the columns of a table.
RoundSplit split_at_marks(const std::vector<RoundMark>& marks, std::size_t blocks, bool by_name) {
  RoundSplit split;
  std::map<std::string_view, std::size_t> known;
  if (marks[0].start > 0) {
    append_places(split.rounds.emplace_back(), 0, marks[0].start);
    split.marks.emplace_back();
  }
  for (std::size_t i = 0; i < marks.size(); ++i) {
    const auto& [start, name, absent] = marks[i];
    const std::size_t stop = i + 1 < marks.size() ? marks[i + 1].start : blocks;
    if (start == stop && absent.empty()) continue;
    const std::size_t fresh = split.rounds.size();
    const std::size_t round = by_name && !name.empty() ? known.try_emplace(name, fresh).first->second : fresh;
    if (round == fresh) {
      split.rounds.emplace_back();
      split.marks.push_back({0, name});
    }
    append_places(split.rounds[round], start, stop);
    split.marks[round].absent.insert(split.marks[round].absent.end(), absent.begin(), absent.end());
  }
  return split;
}

Rounds split_at_starts(std::span<const std::size_t> starts, std::size_t blocks) {
  Rounds parts(starts.size() + 1);
  for (std::size_t i = 0; i < parts.size(); ++i)
    append_places(parts[i], i == 0 ? 0 : starts[i - 1], i < starts.size() ? starts[i] : blocks);
  return parts;
}

/// Each part that makes whole rows of `width` blocks gives way to its columns.
Rounds columns_of_parts(const Rounds& parts, std::size_t width) {
  Rounds columns;
  for (const std::vector<std::uint32_t>& part : parts) {
    const std::size_t count = width > 0 && part.size() % width == 0 ? width : 1;
    const std::size_t first = columns.size();
    columns.resize(first + count);
    for (std::size_t i = 0; i < part.size(); ++i) columns[first + i % count].push_back(part[i]);
  }
  return columns;
}

/// Weighs ways to split the blocks. It only guides the reading: the verifier has the last word.
class RoundJudge {
 public:
  RoundJudge(const GeneralDesign& design, std::optional<Resolution> stated)
      : design_(design), groups_(design.question.host.groups()), stated_(stated) {
    const Question frame{.host = design.question.host,
                         .block_size = design.question.block_size,
                         .resolution = Resolution::frame};
    if (groups_ == nullptr || design.question.role != Role::decomposition) return;
    if (stated == Resolution::frame || count_rounds(frame).obstacle.empty()) holes_ = groups_->type().sizes();
  }

  /// That whose rounds have so many blocks.
  [[nodiscard]] Resolution kind_of_size(std::size_t blocks) const {
    const int size = design_.question.block_size;
    const std::int64_t rest = design_.points() - static_cast<std::int64_t>(blocks) * size;
    if (rest == 0 || (design_.question.role == Role::packing && rest > 0 && rest < size))
      return Resolution::resolvable;
    return std::ranges::find(holes_, rest) != holes_.end() ? Resolution::frame : Resolution::none;
  }

  [[nodiscard]] std::size_t well_sized(const Rounds& rounds, Resolution kind) const {
    return std::ranges::count(rounds, kind, [&](const auto& round) { return kind_of_size(round.size()); });
  }

  /// That which is stated, or else which half of the rounds have the size for.
  [[nodiscard]] Resolution kind_of(const Rounds& rounds) const {
    if (stated_) return *stated_;
    for (const Resolution kind : {Resolution::resolvable, Resolution::frame}) {
      if (2 * well_sized(rounds, kind) >= rounds.size()) return kind;
    }
    return Resolution::none;
  }

  [[nodiscard]] bool fits(const Rounds& rounds) const {
    const Resolution kind = kind_of(rounds);
    if (kind == Resolution::none || well_sized(rounds, kind) < rounds.size()) return false;
    std::vector<std::size_t> last_round_of(design_.points(), rounds.size());
    for (std::size_t round = 0; round < rounds.size(); ++round) {
      for (const std::uint32_t place : rounds[round]) {
        if (place >= design_.blocks.size()) return false;
        for (const Point point : design_.blocks[place]) {
          if (point >= design_.points() || std::exchange(last_round_of[point], round) == round) return false;
        }
      }
      if (kind == Resolution::frame && !misses_one_group(last_round_of, round)) return false;
    }
    return true;
  }

 private:
  [[nodiscard]] bool misses_one_group(const std::vector<std::size_t>& last_round_of,
                                      std::size_t round) const {
    std::optional<int> hole;
    for (int x = 0; x < design_.points() && !hole; ++x) {
      if (last_round_of[x] != round) hole = groups_->group_of(x);
    }
    for (int x = 0; x < design_.points(); ++x) {
      if ((last_round_of[x] != round) != (groups_->group_of(x) == hole)) return false;
    }
    return true;
  }

  const GeneralDesign& design_;
  const Groups* groups_;
  std::optional<Resolution> stated_;
  /// The sizes of the groups, if this can be a frame.
  std::span<const int> holes_;
};

/// The rounds that the file lists or names, if it does.
std::optional<RoundSplit> claimed_split(Draft& draft, std::size_t blocks, const RoundJudge& judge,
                                        const Context& context) {
  if (context.options.modulus) return std::nullopt;
  if (draft.rounds) {
    if (draft.marks.size() != draft.rounds->size()) draft.marks.clear();
    return RoundSplit{std::move(*draft.rounds), std::move(draft.marks)};
  }
  if (draft.marks.empty()) return std::nullopt;
  RoundSplit named = split_at_marks(draft.marks, blocks, true);
  // The days of the week come again in a second week.
  RoundSplit runs = split_at_marks(draft.marks, blocks, false);
  const auto misfits = [&](const RoundSplit& split) {
    return judge.well_sized(split.rounds, Resolution::none);
  };
  if (misfits(runs) < misfits(named)) return runs;
  // One name is a title, unless all the blocks can be one round.
  if (named.rounds.size() < 2 && misfits(named) > 0) return std::nullopt;
  return named;
}

/// The rounds into which the layout falls. Where some are `required`, parts that do not fit will do.
std::optional<RoundSplit> evident_split(const Draft& draft, const BlockList& blocks, const RoundJudge& judge,
                                        bool required, const Context& context) {
  const std::vector<std::size_t>& starts = draft.part_starts;
  const bool base_rounds = context.options.modulus && (required || !draft.marks.empty());
  if (!required && !base_rounds &&
      (starts.empty() || (judge.kind_of_size(starts[0]) == Resolution::none &&
                          judge.kind_of_size(starts.size() + 1) == Resolution::none)))
    return std::nullopt;
  const Rounds whole = split_at_starts({}, blocks.size());
  const Rounds parts = split_at_starts(starts, blocks.size());
  std::vector<Rounds> ways = {parts, columns_of_parts(whole, parts[0].size())};
  // The translates of a base block follow each other, so those of a base round are columns.
  if (base_rounds) {
    ways.push_back(columns_of_parts(parts, *context.options.modulus));
    ways.push_back(columns_of_parts(whole, *context.options.modulus));
  }
  if (required) ways.push_back(consecutive_rounds(blocks));
  for (Rounds& way : ways) {
    if ((required || way.size() < blocks.size()) && judge.fits(way)) return RoundSplit{std::move(way)};
  }
  if (required && !starts.empty() && !base_rounds) return RoundSplit{parts};
  return std::nullopt;
}

/// Those who are said to sit a round out must be just those whom it leaves out.
void compare_absent(const RoundSplit& split, std::span<const Point> point_of, GeneralDesignRecord& record) {
  const GeneralDesign& design = record.design;
  for (std::size_t round = 0; round < split.marks.size(); ++round) {
    if (split.marks[round].absent.empty()) continue;
    std::vector<bool> playing(max_points + 1);
    std::vector<bool> listed(max_points + 1);
    for (const std::uint32_t place : split.rounds[round]) {
      for (const Point point : design.blocks[place]) playing[std::min<int>(point, max_points)] = true;
    }
    for (const Label label : split.marks[round].absent)
      listed[std::min<int>(point_of[label], max_points)] = true;
    std::vector<std::string> wrong;
    for (int x = 0; x < design.points(); ++x) {
      if (playing[x] == listed[x])
        wrong.push_back(record.labels.empty() ? std::to_string(x) : record.labels[x]);
    }
    if (wrong.empty()) continue;
    const std::string& name = split.marks[round].name;
    record.conflicts.push_back(fmt::format("the list of those who sit out {} is wrong about {}",
                                           name.empty() ? fmt::format("round {}", round + 1) : name,
                                           fmt::join(wrong, ", ")));
  }
}

/// Throws Error for what has no meaning for these blocks.
void require_meaning(const Question& question, Resolution resolution, const Draft& draft,
                     const Context& context) try {
  require_well_formed(
      {question.host, question.block_size, question.role, false, {}, {}, resolution, question.avoid});
} catch (const Error& error) {
  context.input.fail(draft.line, error.what());
}

}  // namespace

void settle_structure(Draft draft, std::span<const Point> point_of, GeneralDesignRecord& record,
                      Context& context) {
  GeneralDesign& design = record.design;
  const ReadOptions& options = context.options;
  const Claims& claims = draft.claims;
  design.question.avoid = {options.avoid.pasch || claims.avoid.pasch,
                           options.avoid.mitre || claims.avoid.mitre};
  const std::optional<Resolution> stated = options.resolution ? options.resolution : claims.resolution;
  if (design.question.avoid.any() || stated)
    require_meaning(design.question, stated.value_or(Resolution::none), draft, context);
  const bool required = stated || claims.resolved;
  if (stated == Resolution::none ||
      (!required && !draft.rounds && draft.marks.empty() && draft.part_starts.empty()))
    return;
  if (claims.resolution.value_or(Resolution::none) != Resolution::none && claims.resolution != stated)
    record.conflicts.push_back(
        fmt::format("the file says {}, not {}", to_string(*claims.resolution), to_string(*stated)));

  const RoundJudge judge(design, stated);
  std::optional<RoundSplit> split = claimed_split(draft, design.blocks.size(), judge, context);
  if (!split) split = evident_split(draft, design.blocks, judge, required, context);
  if (!split) {
    if (required) {
      record.conflicts.emplace_back(
          "the file shows no rounds, and its blocks do not fall into any in their order; "
          "\"trigon resolve\" looks for some");
    }
    return;
  }
  const Resolution kind = judge.kind_of(split->rounds);
  if (!required && (!options.shown_rounds || design.bound)) {
    if (kind == Resolution::resolvable && judge.fits(split->rounds)) record.rounds = std::move(split->rounds);
  } else if (!required && kind == Resolution::none) {
    context.warn(
        "rounds", draft.line,
        "its rounds do not have the size of rounds that hold every point, so the blocks are taken alone");
  } else {
    compare_absent(*split, point_of, record);
    design.question.resolution = kind == Resolution::none ? Resolution::resolvable : kind;
    record.rounds = design.rounds = std::move(split->rounds);
    for (RoundMark& mark : split->marks) record.round_names.push_back(std::move(mark.name));
  }
}

}  // namespace trigon::reading
