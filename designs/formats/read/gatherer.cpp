#include "formats/read/gatherer.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "formats/text/rows.hpp"

namespace trigon::reading {
namespace {

/// Drops rows such as `a,b,c` and `Steiner triple system`, which have the shape of a block. In a design of
/// more than one block every point is in two, so a row of words that occur nowhere else is none of them.
void drop_headings(Draft& draft, Context& context) {
  if (std::ranges::none_of(draft.blocks, wordy)) return;
  if (draft.blocks.size() == 1 && context.options.format == InputFormat::detect && !context.options.type &&
      !draft.type && !context.partial) {
    context.input.fail(draft.line, fmt::format("the line can be read two ways, as a heading with nothing "
                                               "under it or as one block; for the block, give --from {}",
                                               draft.single_characters ? "words" : "blocks"));
  }
  if (draft.single_characters) return;
  std::unordered_map<Label, std::size_t> uses;
  for (const Block& block : draft.blocks) {
    for (const Label label : block) uses[label] += is_number(label) ? 0 : 1;
  }
  const auto heading = [&](const Block& block) {
    return wordy(block) && std::ranges::all_of(block, [&](Label label) { return uses[label] <= 1; });
  };
  const auto numeric = [](const Block& block) { return std::ranges::all_of(block, is_number); };
  if (std::ranges::all_of(draft.blocks, heading)) return;
  // In a partial design on names, a point may well be in one block alone.
  if (context.partial &&
      !std::ranges::all_of(draft.blocks, [&](const Block& b) { return heading(b) || numeric(b); })) {
    return;
  }
  const auto body = std::ranges::find_if_not(draft.blocks, heading);
  if (body == draft.blocks.begin()) return;
  if (!numeric(*body)) {
    context.warn("heading", draft.line, "taken as a heading, since its words occur in no block");
  }
  draft.blocks.erase(draft.blocks.begin(), body);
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

void Gatherer::add(const Block& block, std::uint64_t line) {
  if (draft_.line == 0) draft_.line = line;
  if (blocks() == settled_) paragraph_line_ = line;
  if (context_.options.modulus) {
    develop(block, context_, line, draft_.blocks);
  } else {
    context_.append(draft_.blocks, block, line);
  }
}

void Gatherer::may_end() {
  const std::size_t added = blocks() - settled_;
  if (added == 0 || (added == 1 && wordy(draft_.blocks.back()) && !draft_.single_characters)) return;
  // Under a header, the next header ends the design.
  if (settled_ > 0 && !draft_.block_count && !draft_.type) {
    const std::size_t clashes = count_clashes();
    // One clashing block may be a fault or the start of another design. What follows it will tell.
    if (added == 1 && clashes == 1 && (settled_ > 1 || draft_.blocks[0] != draft_.blocks[1])) return;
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
  if (!split_row(value, row)) return;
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

std::size_t Gatherer::pair_index(Label x, Label y) {
  const auto number = [&](Label label) -> std::size_t {
    if (label >= number_of_.size()) number_of_.resize(label + 1, 0);
    if (number_of_[label] == 0) number_of_[label] = ++numbered_;
    if (numbered_ > 2 * max_points) {
      context_.input.fail(draft_.line, fmt::format("the design passes the limit of {} points", max_points));
    }
    return number_of_[label];
  };
  const auto [low, high] = std::minmax({number(x), number(y)});
  const std::size_t index = high * (high + 1) / 2 + low;
  if (index >= covered_.size()) covered_.resize((high + 1) * (high + 2) / 2, false);
  return index;
}

std::size_t Gatherer::count_clashes() {
  const auto pairs = [&](const Block& b) {
    return std::array{pair_index(b[0], b[1]), pair_index(b[0], b[2]), pair_index(b[1], b[2])};
  };
  for (; marked_ < settled_; ++marked_) {
    for (const std::size_t pair : pairs(draft_.blocks[marked_])) covered_[pair] = true;
  }
  std::size_t clashes = 0;
  for (std::size_t i = settled_; i < blocks(); ++i) {
    clashes += std::ranges::any_of(pairs(draft_.blocks[i]), [&](std::size_t pair) { return covered_[pair]; })
                   ? 1
                   : 0;
  }
  return clashes;
}

void Gatherer::finish_first(std::size_t count) {
  Draft rest{.single_characters = draft_.single_characters};
  rest.blocks.assign(draft_.blocks.begin() + static_cast<std::ptrdiff_t>(count), draft_.blocks.end());
  if (!rest.blocks.empty()) rest.line = paragraph_line_;
  draft_.blocks.resize(count);
  drop_headings(draft_, context_);
  finished_.push_back(std::exchange(draft_, std::move(rest)));
  objection_.reset();
  covered_.clear();
  number_of_.clear();
  numbered_ = 0;
  settled_ = marked_ = 0;
}

}  // namespace trigon::reading
