#include "formats/table/table.hpp"

#include <fmt/format.h>

#include "formats/table/round_names.hpp"
#include "formats/text/limits.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {

void Table::add(const Row& row, Cut cut) {
  if (row.fields.empty() && !row.comment.empty()) {
    in_round_ = in_round_ || !round_name_at(row.comment).empty();
    Row inner;
    if (rows() >= max_title_rows || cut == Cut::characters || !inner.split(row.comment)) return;
    inner.cut(cut, scratch_);
    if (inner.fields.size() > 1)
      add({.line = row.line, .delimiter = inner.delimiter, .comment = true}, scratch_);
  } else if (!row.is_rule()) {
    in_round_ = in_round_ || !round_name_at(row.caption).empty();
    row.cut(cut, scratch_);
    if (scratch_.empty() && row.fields.empty()) return;
    // A row that cannot be cut this way is one cell.
    if (scratch_.empty()) scratch_.push_back(row.text);
    add({row.line, row.delimiter, row.is_wordy(), row.gives_sizes(), is_word(row.caption), false, in_round_},
        scratch_);
  }
}

void Table::add(const Look& look, std::span<const std::string_view> cells) {
  constexpr std::size_t most_cells = 110'000'000;
  constexpr std::size_t most_text = 1024 * mebibyte;
  std::size_t extent = cells.size();
  while (extent > 0 && cells[extent - 1].empty()) --extent;
  rows_.push_back({look, static_cast<std::uint32_t>(starts_.size() - 1), static_cast<std::uint32_t>(extent),
                   static_cast<std::uint32_t>(cells.size())});
  for (const std::string_view cell : cells.first(extent)) {
    text_ += cell;
    starts_.push_back(static_cast<std::uint32_t>(text_.size()));
  }
  if (starts_.size() + rows_.size() > most_cells || text_.size() > most_text) {
    input_->fail(look.line, fmt::format("the table passes the limit of {} cells or 1 GiB", most_cells));
  }
}

std::string_view Table::cell(std::size_t row, std::size_t column) const {
  if (column >= extent(row)) return {};
  const std::size_t index = rows_[row].first_cell + column;
  return std::string_view(text_).substr(starts_[index], starts_[index + 1] - starts_[index]);
}

std::vector<std::string_view> Table::filled(std::size_t row) const {
  std::vector<std::string_view> cells;
  for (std::size_t column = 0; column < extent(row); ++column) {
    if (!cell(row, column).empty()) cells.push_back(cell(row, column));
  }
  return cells;
}

std::string Table::at(std::size_t row, std::string_view text) const {
  return fmt::format("{}: line {}: {}", input_->name(), look(row).line, text);
}

bool is_total(std::string_view first_cell) {
  if (first_cell.ends_with(':')) first_cell.remove_suffix(1);
  return first_cell.size() >= 5 && is_letter(first_cell[0]) &&
         is_one_of(lower_case(first_cell), {"total", "totals", "grand total"});
}

}  // namespace trigon::reading
