// Block lists: points with separators between them, or words of three characters.

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include <fmt/core.h>

#include "formats/forms/lines/lines.hpp"
#include "formats/read/gatherer.hpp"

namespace trigon::reading {
namespace {

/// The frame of both forms: comments, headers, headings and paragraphs.
class BlockLines : public Form {
 public:
  explicit BlockLines(Context& context) : context_(context), gatherer_(context), headings_(context) {}

  std::optional<Item> next() final {
    while (!gatherer_.ready()) {
      if (take_plain_line()) continue;
      if (!read_row(context_.input, row_)) break;
      read_line();
    }
    if (!gatherer_.ready()) gatherer_.end();
    return gatherer_.take();
  }

 protected:
  /// Puts the points of the row's blocks into `points_`. False if the row is not blocks.
  virtual bool cut_blocks() = 0;
  [[nodiscard]] virtual std::string complaint() const = 0;
  virtual void note_heading() {}

  Context& context_;
  Gatherer gatherer_;
  Row row_;
  std::vector<std::string_view> points_;
  bool takes_numbers_ = false;

 private:
  /// A short cut for what nearly every line of a large file is: three numbers, with a space or comma between.
  bool take_plain_line() {
    if (!takes_numbers_ || in_groups_) return false;
    const std::string_view text = context_.input.buffered();
    constexpr std::size_t most_digits = 5;
    if (text.size() < 3 * (most_digits + 1)) return false;
    Block block{};
    std::size_t next = 0;
    for (int i = 0; i < 3; ++i) {
      const std::size_t start = next;
      int value = 0;
      for (; next < start + most_digits && is_digit(text[next]); ++next)
        value = value * 10 + (text[next] - '0');
      const bool ends = i == 2 ? text[next] == '\n' : text[next] == ' ' || text[next] == ',';
      if (next++ == start || !ends || value > max_points) return false;
      block[i] = static_cast<Label>(value);
    }
    gatherer_.add(block, context_.input.line());
    context_.input.skip_line(next);
    after_gap_ = last_was_named_ = false;
    headings_.data_line();
    return true;
  }
  void read_line() {
    const auto dash = [](const Field& field) { return field.text == "-"; };
    if (std::ranges::all_of(row_.fields, dash) || is_rule(row_)) {
      gatherer_.may_end();
      if (!row_.comment.empty()) gatherer_.read_comment(row_.comment, row_.line);
      after_gap_ = true;
      in_groups_ = false;
      return;
    }
    if (skip_groups()) return;
    points_.clear();
    if (cut_blocks() && !(context_.options.modulus && could_be_heading(row_) && !can_develop(points_[0]))) {
      add_blocks();
    } else if (!read_header()) {
      // Among named points, a short or long row looks like a heading but is a fault.
      if (!could_be_heading(row_) || (!after_gap_ && last_was_named_))
        context_.input.fail(row_.line, complaint());
      gatherer_.may_end();
      // Unlike `Day 2` after `Day 1`, a stray line among blocks may have been one of them.
      const std::string opening = lower_case(row_.fields[0].text);
      if (!after_gap_ && opening != last_opening_ && !row_.fields.back().text.ends_with(':'))
        gatherer_.must_end(row_.line, complaint());
      last_opening_ = opening;
      headings_.skip(row_);
      note_heading();
      after_gap_ = true;
    }
  }

  /// Passes over `Groups: ...`, or the lines under that heading, which may look like blocks.
  bool skip_groups() {
    const std::string_view first = row_.fields[0].text;
    const bool starts = (first.size() == 6 || (first.size() == 7 && first.ends_with(':'))) &&
                        lower_case(first.substr(0, 6)) == "groups";
    if (!starts) return in_groups_ = in_groups_ && !(is_letter(first[0]) && first.size() > 4);
    in_groups_ = row_.fields.size() == 1;
    context_.warn("listed groups", row_.line, "the listed groups are passed over; --type checks their sizes");
    gatherer_.may_end();
    after_gap_ = true;
    return true;
  }

  void add_blocks() {
    const bool several = points_.size() > 3;
    for (std::size_t i = 0; i < points_.size(); i += 3) {
      Block block{};
      for (std::size_t j = 0; j < 3; ++j) block[j] = context_.label(points_[i + j], row_.line);
      // A line of blocks may be a whole design, and a row of words among numbers may head the next.
      if (i == 0 && (several || (wordy(block) && !last_was_named_))) gatherer_.may_end();
      gatherer_.add(block, row_.line);
      last_was_named_ = !is_number(block[0]) || !is_number(block[1]) || !is_number(block[2]);
    }
    // A lone row of words may yet prove to be a title, so a header or a heading can follow it.
    after_gap_ = gatherer_.blocks() == 1 && could_be_heading(row_) && points_[0].size() > 1;
    headings_.data_line();
  }

  /// Reads `v b`, or a lone number such as the order. Only where a design may start, since a block that has
  /// lost a point looks the same.
  bool read_header() {
    const Draft& draft = gatherer_.draft();
    const bool counted = draft.block_count && std::cmp_equal(*draft.block_count, gatherer_.blocks());
    if (row_.fields.size() > 2 || !(after_gap_ || counted)) return false;
    const std::optional<std::int64_t> points = whole_number(row_.fields.front().text);
    const std::optional<std::int64_t> blocks = whole_number(row_.fields.back().text);
    if (!points || !blocks || *points < 1 || *blocks < 0) return false;
    if (row_.fields.size() == 1) {
      gatherer_.may_end();
      headings_.skip(row_);
      return true;
    }
    if (*points < 3 || (*points <= max_points && *blocks > *points * (*points + 1) / 6)) return false;
    if (gatherer_.blocks() == 1 && wordy(draft.blocks[0])) gatherer_.forget_blocks();
    if (gatherer_.blocks() > 0 || draft.block_count) gatherer_.end();
    gatherer_.draft().line = row_.line;
    gatherer_.draft().points = points;
    if (!context_.options.modulus) gatherer_.draft().block_count = blocks;
    return true;
  }

  Headings headings_;
  bool after_gap_ = true;
  bool last_was_named_ = false;
  bool in_groups_ = false;
  /// The first word of the last heading.
  std::string last_opening_;
};

class SeparatedBlocks : public BlockLines {
 public:
  explicit SeparatedBlocks(Context& context) : BlockLines(context) {
    takes_numbers_ = !context.options.modulus;
  }

 private:
  bool cut_blocks() override {
    std::span<const Field> fields = row_.fields;
    // A data frame's headings leave the first cell empty, over the index.
    if (context_.lines_understood == 0 && fields[0].column == 1 && fields[0].separator == ',')
      indexed_ = true;
    if (fields.size() > 3 && is_caption(fields[fields.size() - 4])) {
      if (lower_case(fields[0].text).starts_with("group")) return false;
      fields = fields.last(3);
    }
    if (is_bracketed(fields)) return false;
    if (fields.size() == 3 || in_threes(fields)) {
      for (const Field& field : fields) points_.push_back(field.text);
      return !points_[0].ends_with(':') && !(points_[0].size() == 5 && lower_case(points_[0]) == "total");
    }
    return std::ranges::all_of(fields, [&](const Field& field) { return cut_at_hyphens(field.text); }) ||
           cut_cells();
  }

  /// The `7:` of `Block 7: 0 1 3`, or the index column of a table.
  [[nodiscard]] bool is_caption(const Field& field) const {
    if (field.text.ends_with(':')) return true;
    const bool marked = field.text.ends_with('.') || field.text.ends_with(')');
    return row_.fields.size() == 4 && is_digit(field.text[0]) && (marked || (indexed_ && field.column == 0));
  }

  /// A bracket opens in one field and closes in a later one. Others may be part of a name.
  static bool is_bracketed(std::span<const Field> fields) {
    bool open = false;
    for (const Field& field : fields) {
      int depth = 0;
      for (const char letter : field.quoted ? "" : field.text) {
        if (letter == '(' || letter == '[' || letter == '{') ++depth;
        if (letter == ')' || letter == ']' || letter == '}') --depth;
      }
      if (open && depth < 0) return true;
      open = open || depth > 0;
    }
    return false;
  }

  /// As in `0 1 3, 1 2 4` and `0,1,3 1,2,4`.
  static bool in_threes(std::span<const Field> fields) {
    if (fields.size() % 3 != 0) return false;
    for (std::size_t i = 1; i < fields.size(); ++i) {
      if ((fields[i].separator == fields[1].separator) == (i % 3 == 0)) return false;
    }
    return true;
  }

  bool cut_at_hyphens(std::string_view text) {
    for (int i = 0; i < 3; ++i) {
      const std::size_t stop = i < 2 ? text.find('-') : text.size();
      if (stop == std::string_view::npos || !whole_number(text.substr(0, stop))) return false;
      points_.push_back(text.substr(0, stop));
      text.remove_prefix(std::min(stop + 1, text.size()));
    }
    return true;
  }

  /// A table of names with spaces in them.
  bool cut_cells() {
    points_ = row_.cells();
    std::erase(points_, std::string_view{});
    return points_.size() == 3 && std::ranges::all_of(points_, [](std::string_view cell) {
             return whole_number(cell) || cell.find_first_not_of("0123456789 ") != std::string_view::npos;
           });
  }

  void note_heading() override {
    static constexpr std::array<std::string_view, 6> names = {"block", "id", "index", "no", "row", "triple"};
    indexed_ |=
        row_.fields.size() == 4 && std::ranges::find(names, lower_case(row_.fields[0].text)) != names.end();
  }

  [[nodiscard]] std::string complaint() const override {
    return fmt::format("a block has three points, but {} has {} field{}", excerpt(trim(row_.text)),
                       row_.fields.size(), row_.fields.size() == 1 ? "" : "s");
  }

  /// The headings say that the first column numbers the blocks.
  bool indexed_ = false;
};

class WordBlocks : public BlockLines {
 public:
  explicit WordBlocks(Context& context) : BlockLines(context) { gatherer_.draft().single_characters = true; }

 private:
  bool cut_blocks() override {
    for (const Field& field : row_.fields) {
      word_ = field.text;
      if (word_.ends_with(':') && points_.empty() && row_.fields.size() > 1) continue;
      if (word_.size() > 3 && word_.ends_with('.')) word_.remove_suffix(1);
      if (word_.size() > 12) return false;
      const std::vector<std::string_view> characters = characters_of(word_);
      const auto symbol = [](std::string_view c) {
        return c.size() > 1 || is_digit(c[0]) || is_letter(c[0]);
      };
      if (characters.size() != 3 || !std::ranges::all_of(characters, symbol)) return false;
      points_.insert(points_.end(), characters.begin(), characters.end());
    }
    if (context_.options.modulus) spell_as_numbers();
    return !points_.empty();
  }

  /// In a base block a to z can only be 10 to 35.
  void spell_as_numbers() {
    static constexpr std::string_view numbers = "1011121314151617181920212223242526272829303132333435";
    for (std::string_view& point : points_) {
      if (is_letter(point[0]))
        point = numbers.substr(2 * static_cast<std::size_t>(lower_case(point)[0] - 'a'), 2);
    }
  }

  [[nodiscard]] std::string complaint() const override {
    return fmt::format("a block has three points, but the word {} does not", excerpt(word_));
  }

  std::string_view word_;
};

}  // namespace

std::unique_ptr<Form> blocks_form(Context& context) {
  return std::make_unique<SeparatedBlocks>(context);
}

std::unique_ptr<Form> words_form(Context& context) {
  return std::make_unique<WordBlocks>(context);
}

}  // namespace trigon::reading
