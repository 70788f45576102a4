#include "formats/read/gatherer.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "formats/read/develop.hpp"
#include "formats/read/header.hpp"
#include "formats/table/round_names.hpp"

namespace trigon::reading {
namespace {

/// Drops rows such as `a,b,c` and `Steiner triple system`, which have the shape of a block. In a design of
/// more than one block every point is in two, so a row of words that occur nowhere else is none of them.
void drop_headings(Draft& draft, Context& context) {
  const BlockList& blocks = draft.blocks;
  if (blocks.empty() || !wordy(blocks[0]) || !draft.claims.labels.empty()) return;
  if (blocks.size() == 1 && context.options.format == InputFormat::detect && !context.options.type &&
      !draft.type && !context.may_be_sparse(draft)) {
    // A lone word is far more often a remark than a design.
    if (draft.single_characters) return draft.blocks.truncate(0);
    context.input.fail(draft.line,
                       "the line can be read two ways, as a heading with nothing under it or as one block; "
                       "for the block, give --from blocks");
  }
  if (draft.single_characters) return;
  std::unordered_map<Label, std::size_t> uses;
  for (const Label label : blocks.flat()) uses[label] += is_number(label) ? 0 : 1;
  const auto is_heading = [&](std::span<const Label> block) {
    return wordy(block) && std::ranges::all_of(block, [&](Label label) { return uses[label] <= 1; });
  };
  std::size_t headings = 0;
  while (headings < blocks.size() && is_heading(blocks[headings])) ++headings;
  const std::span<const Label> body = blocks.flat().subspan(headings * blocks.block_size());
  // In a partial design on names, a point may well be in one block alone, and a named round has no heading.
  const bool in_round = !draft.marks.empty() && draft.marks[0].start == 0;
  if (headings == 0 || body.empty() ||
      ((context.may_be_sparse(draft) || in_round) && !std::ranges::all_of(body, is_number)))
    return;
  context.warn("heading", draft.line, "taken as a heading, since its words occur in no block");
  std::erase_if(draft.part_starts, [&](std::size_t start) { return start <= headings; });
  for (std::size_t& start : draft.part_starts) start -= headings;
  for (RoundMark& mark : draft.marks) mark.start -= std::min(mark.start, headings);
  draft.blocks = BlockList(blocks.block_size(), {body.begin(), body.end()});
}

}  // namespace

void Gatherer::add(std::span<const Label> block, std::uint64_t line) {
  if (draft_.line == 0) draft_.line = line;
  if (blocks() == settled_) {
    paragraph_line_ = line;
    if (settled_ > 0) draft_.part_starts.push_back(settled_);
  }
  if (context_.options.modulus) {
    develop(block, *context_.options.modulus, context_, line, draft_.blocks);
  } else {
    context_.append(draft_.blocks, block, line);
  }
}

void Gatherer::may_end() {
  const std::size_t added = blocks() - settled_;
  if (added == 0 || (added == 1 && wordy(draft_.blocks[settled_]) && !draft_.single_characters)) return;
  // Under a header, the next header ends the design.
  if (settled_ > 0 && !draft_.block_count && !draft_.headed()) {
    const std::size_t clashes = count_clashes();
    // One clashing block may be a fault or the start of another design. What follows it will tell.
    if (added == 1 && clashes == 1 &&
        (settled_ > 1 || !std::ranges::equal(draft_.blocks[0], draft_.blocks[1])))
      return;
    if (2 * clashes > std::min(added, settled_) && !is_further_round()) finish_first(settled_);
  }
  if (objection_) context_.input.fail(objection_->first, objection_->second);
  settled_ = blocks();
}

void Gatherer::end() {
  may_end();
  if (objection_ && blocks() > settled_) context_.input.fail(objection_->first, objection_->second);
  if (blocks() > 0 || draft_.headed() || draft_.block_count) finish_first(blocks());
}

std::optional<Draft> Gatherer::take() {
  if (finished_.empty()) return std::nullopt;
  Draft draft = std::move(finished_.front());
  finished_.pop_front();
  return draft;
}

void Gatherer::mark_round(std::string_view name) {
  std::vector<RoundMark>& marks = draft_.marks;
  // Of headings with nothing between them, the last counts.
  if (!marks.empty() && marks.back().start == blocks() && marks.back().absent.empty()) marks.pop_back();
  marks.push_back({blocks(), std::string(name)});
}

void Gatherer::start_round(std::string_view name) {
  if (name.empty() || (!draft_.marks.empty() && draft_.marks.back().name == name)) return;
  may_end();
  mark_round(name);
}

void Gatherer::sit_out(std::string_view round, std::span<const std::string_view> names, std::uint64_t line) {
  start_round(round);
  if (draft_.marks.empty())
    context_.input.fail(line, "this line says who sits out, but no round has been named");
  std::vector<Label>& absent = draft_.marks.back().absent;
  if (absent.size() + names.size() > max_points)
    context_.input.fail(line, fmt::format("those who sit out pass the limit of {} points", max_points));
  for (const std::string_view name : names) absent.push_back(context_.label(name, line));
  // It is a schedule, in which some need never meet.
  if (!draft_.headed() && absent.size() < context_.points_in_block() &&
      context_.options.resolution != Resolution::frame)
    draft_.claims.role = Role::packing;
}

/// The open paragraph has no more points than a round, and a name that does not start the count again.
bool Gatherer::is_further_round() const {
  const std::vector<RoundMark>& marks = draft_.marks;
  return !marks.empty() && !marks.back().name.empty() && marks.back().name != marks[0].name &&
         (blocks() - settled_) * context_.points_in_block() <= covered_.labels();
}

void Gatherer::read_comment(std::string_view comment, std::uint64_t line) {
  if (std::optional<Draft> header = header_opened_by(comment)) {
    if (blocks() > 0 || draft_.headed()) end();
    context_.expect(header->claims);
    covered_ = PairTally(context_.index, context_.input);
    draft_.line = line;
    draft_.marks.clear();
    draft_.blocks = BlockList(context_.block_size);
    draft_.type = std::move(header->type);
    draft_.points = header->points;
    draft_.claims = std::move(header->claims);
  } else if (const std::string_view round = round_name_at(comment); !round.empty()) {
    start_round(round);
  } else if (draft_.headed() && blocks() == 0) {
    read_header_line(comment, draft_, context_, line);
  }
}

std::size_t Gatherer::count_clashes() {
  for (; marked_ < settled_; ++marked_) covered_.add(draft_.blocks[marked_]);
  std::size_t clashes = 0;
  for (std::size_t i = settled_; i < blocks(); ++i)
    clashes += covered_.has_room_for(draft_.blocks[i]) ? 0 : 1;
  return clashes;
}

void Gatherer::finish_first(std::size_t count) {
  const std::span<const Label> later = draft_.blocks.flat().subspan(count * draft_.blocks.block_size());
  Draft rest{.line = later.empty() ? 0 : paragraph_line_,
             .blocks = BlockList(context_.block_size, {later.begin(), later.end()}),
             .single_characters = draft_.single_characters};
  draft_.blocks.truncate(count);
  std::erase_if(draft_.part_starts, [&](std::size_t start) { return start >= count; });
  const auto moved =
      std::ranges::find_if(draft_.marks, [&](const RoundMark& mark) { return mark.start >= count; });
  for (const RoundMark& mark : std::span(moved, draft_.marks.end())) {
    if (!later.empty()) rest.marks.push_back({mark.start - count, mark.name, mark.absent});
  }
  if (!later.empty()) draft_.marks.erase(moved, draft_.marks.end());
  drop_headings(draft_, context_);
  develop_as_claimed(draft_, context_);
  if (!draft_.blocks.empty() || count == 0) finished_.push_back(std::move(draft_));
  draft_ = std::move(rest);
  objection_.reset();
  covered_.clear();
  settled_ = marked_ = 0;
}

}  // namespace trigon::reading
