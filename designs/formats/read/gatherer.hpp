#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/read/draft.hpp"
#include "formats/read/pair_tally.hpp"

namespace trigon::reading {

/// Collects loose blocks into designs. A blank line may part two designs, or only set off some blocks of one,
/// such as a parallel class. So a paragraph starts a new design when most of it repeats pairs of the last.
class Gatherer {
 public:
  explicit Gatherer(Context& context)
      : context_(context), draft_(context.new_draft(0)), covered_(context.index, context.input) {}

  /// Adds a block, or under ReadOptions::modulus its orbit.
  void add(std::span<const Label> block, std::uint64_t line);
  /// Ends a paragraph.
  void may_end();
  /// Throws Error for `line` if the next paragraph proves to go on with the same design.
  void must_end(std::uint64_t line, std::string cause) { objection_.emplace(line, std::move(cause)); }
  void end();
  /// Takes back a row that proved to be a title.
  void forget_blocks() {
    draft_.blocks.truncate(0);
    draft_.part_starts.clear();
    settled_ = 0;
  }
  /// Says that the next blocks are in the round of this name, which may be empty.
  void mark_round(std::string_view name);
  /// Ends a paragraph and marks a round, unless the name is empty or that of the present round.
  void start_round(std::string_view name);
  /// Says who sits out the round of this name, or else the present one.
  void sit_out(std::string_view round, std::span<const std::string_view> names, std::uint64_t line);
  /// Acts on a comment that is part of a header, or names a round.
  void read_comment(std::string_view comment, std::uint64_t line);

  /// The design being gathered, for what a header says about it.
  Draft& draft() { return draft_; }
  [[nodiscard]] std::size_t blocks() const { return draft_.blocks.size(); }
  /// The next finished design.
  std::optional<Draft> take();
  [[nodiscard]] bool ready() const { return !finished_.empty(); }

 private:
  std::size_t count_clashes();
  [[nodiscard]] bool is_further_round() const;
  void finish_first(std::size_t count);

  Context& context_;
  Draft draft_;
  std::deque<Draft> finished_;
  /// The blocks before this index are one design. The rest are the open paragraph.
  std::size_t settled_ = 0;
  std::uint64_t paragraph_line_ = 0;
  std::optional<std::pair<std::uint64_t, std::string>> objection_;
  /// The pairs of the first `marked_` blocks.
  PairTally covered_;
  std::size_t marked_ = 0;
};

/// The block reads like a row of headings: it starts with a word, and has another.
constexpr bool wordy(std::span<const Label> block) {
  return !is_number(block[0]) && !std::ranges::all_of(block.subspan(1), is_number);
}

}  // namespace trigon::reading
