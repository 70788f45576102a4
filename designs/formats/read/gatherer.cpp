#include "formats/read/gatherer.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "formats/read/develop.hpp"
#include "formats/table/row.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

/// Drops rows such as `a,b,c` and `Steiner triple system`, which have the shape of a block. In a design of
/// more than one block every point is in two, so a row of words that occur nowhere else is none of them.
void drop_headings(Draft& draft, Context& context) {
  const BlockList& blocks = draft.blocks;
  if (blocks.empty() || !wordy(blocks[0])) return;
  if (blocks.size() == 1 && context.options.format == InputFormat::detect && !context.options.type &&
      !draft.type && !context.onto) {
    context.input.fail(draft.line, fmt::format("the line can be read two ways, as a heading with nothing "
                                               "under it or as one block; for the block, give --from {}",
                                               draft.single_characters ? "words" : "blocks"));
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
  // In a partial design on names, a point may well be in one block alone.
  if (headings == 0 || body.empty() || (context.onto && !std::ranges::all_of(body, is_number))) return;
  context.warn("heading", draft.line, "taken as a heading, since its words occur in no block");
  std::erase_if(draft.part_starts, [&](std::size_t start) { return start <= headings; });
  for (std::size_t& start : draft.part_starts) start -= headings;
  draft.blocks = BlockList(blocks.block_size(), {body.begin(), body.end()});
}

std::optional<GroupType> type_in_comment(std::string_view text) {
  if (text.find('^') == std::string_view::npos) return std::nullopt;
  try {
    return GroupType::parse(text);
  } catch (const Error&) {
    return std::nullopt;  // A remark that happens to start with the word.
  }
}

}  // namespace

void Gatherer::add(std::span<const Label> block, std::uint64_t line) {
  if (draft_.line == 0) draft_.line = line;
  if (blocks() == settled_) {
    paragraph_line_ = line;
    if (settled_ > 0) draft_.part_starts.push_back(settled_);
  }
  if (context_.options.modulus) {
    develop(block, context_, line, draft_.blocks);
  } else {
    context_.append(draft_.blocks, block, line);
  }
}

void Gatherer::may_end() {
  const std::size_t added = blocks() - settled_;
  if (added == 0 || (added == 1 && wordy(draft_.blocks[settled_]) && !draft_.single_characters)) return;
  // Under a header, the next header ends the design.
  if (settled_ > 0 && !draft_.block_count && !draft_.type) {
    const std::size_t clashes = count_clashes();
    // One clashing block may be a fault or the start of another design. What follows it will tell.
    if (added == 1 && clashes == 1 &&
        (settled_ > 1 || !std::ranges::equal(draft_.blocks[0], draft_.blocks[1])))
      return;
    if (2 * clashes > std::min(added, settled_)) finish_first(settled_);
  }
  if (objection_) context_.input.fail(objection_->first, objection_->second);
  settled_ = blocks();
}

void Gatherer::end() {
  may_end();
  if (objection_ && blocks() > settled_) context_.input.fail(objection_->first, objection_->second);
  if (blocks() > 0 || draft_.type || draft_.block_count) finish_first(blocks());
}

std::optional<Draft> Gatherer::take() {
  if (finished_.empty()) return std::nullopt;
  Draft draft = std::move(finished_.front());
  finished_.pop_front();
  return draft;
}

void Gatherer::read_comment(std::string_view comment, std::uint64_t line) {
  comment = trim(comment);
  const std::size_t stop = std::min(comment.find_first_of(" :\t"), comment.size());
  const std::string key = lower_case(comment.substr(0, stop));
  const std::string_view value = trim(comment.substr(std::min(stop + 1, comment.size())));
  if (key == "type") {
    if (std::optional<GroupType> type = type_in_comment(value)) {
      if (blocks() > 0 || draft_.type) end();
      draft_.type = std::move(type);
      draft_.line = line;
    }
  }
  // The rest count only in the header that a type starts.
  if (!draft_.type || blocks() > 0 || value.empty()) return;
  Row row;
  if (!row.split(value)) return;
  const auto digits = [](const Field& field) { return std::ranges::all_of(field.text, is_digit); };
  if (key == "automorphisms" && row.fields.size() == 1 && digits(row.fields[0])) {
    draft_.notes.automorphisms = BigInt(std::string(row.fields[0].text), 10);
  } else if (key == "names" && std::cmp_equal(row.fields.size(), draft_.type->points())) {
    draft_.notes.point_names.clear();
    for (const Field& field : row.fields) draft_.notes.point_names.emplace_back(field.text);
  } else if (key == "groups" && std::cmp_equal(row.fields.size(), draft_.type->points()) &&
             std::ranges::all_of(row.fields, digits) && value.find('|') != std::string_view::npos) {
    auto& groups = draft_.groups.emplace();
    for (const Field& field : row.fields) {
      if (groups.empty() || field.separator == '|') groups.emplace_back();
      groups.back().push_back(context_.label(field.text, line));
    }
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
  drop_headings(draft_, context_);
  finished_.push_back(std::exchange(draft_, std::move(rest)));
  objection_.reset();
  covered_.clear();
  settled_ = marked_ = 0;
}

}  // namespace trigon::reading
