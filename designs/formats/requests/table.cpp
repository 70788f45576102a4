#include "formats/requests/table.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include <fmt/core.h>

#include "formats/text/limits.hpp"
#include "formats/text/rows.hpp"

namespace trigon::reading {
namespace {

/// Where semicolons or tabs separate the columns, a comma belongs to its cell, as in 2,5 or 1,000.
std::vector<std::string> cells_with_commas(const Row& row) {
  std::vector<std::string> cells;
  std::uint32_t column = 0;
  for (const Field& field : row.fields) {
    const std::uint32_t marks = field.column - std::exchange(column, field.column);
    const bool joined = !cells.empty() && (marks == 0 || (marks == 1 && field.separator == ','));
    if (joined) {
      cells.back() += marks == 0 ? ' ' : ',';
    } else {
      cells.resize(cells.size() + marks + (cells.empty() ? 1 : 0));
    }
    cells.back() += field.text;
  }
  return cells;
}

std::vector<std::string> request_cells(const Row& row) {
  const auto follows_comma = [](const Field& field) { return field.separator == ','; };
  const auto follows_other_mark = [](const Field& field) {
    return field.separator != ',' && field.separator != ' ';
  };
  const auto is_number = [](const Field& field) { return number_in(field.text).has_value(); };
  const std::span<const Field> later = std::span(row.fields).subspan(1);
  if (std::ranges::any_of(later, follows_comma) && std::ranges::any_of(later, follows_other_mark)) {
    return cells_with_commas(row);
  }
  std::vector<std::string> cells;
  const bool one_column = row.fields.front().column == row.fields.back().column;
  if (row.columns == 1 || (one_column && std::ranges::all_of(row.fields, is_number))) {
    // Spaces separate the cells. Tabs before the first are an indent, unless the row is a lone cell of a
    // matrix.
    if (row.fields.size() == 1) cells.resize(row.fields[0].column);
    for (const Field& field : row.fields) cells.emplace_back(field.text);
    return cells;
  }
  for (const std::string_view cell : row.cells()) cells.emplace_back(cell);
  cells.resize(row.fields.back().column + 1);
  return cells;
}

/// A cell that starts with # would pass for a comment, and its request would be lost or changed.
void refuse_hidden_cell(const TextInput& input, const Row& row, std::span<const std::string> node_names) {
  if (row.comment.empty()) return;
  const std::size_t start = row.comment.data() - row.text.data() - 1;
  const std::string_view rest = row.text.substr(start);
  if (!rest.starts_with('#')) return;
  const bool in_column = start > 0 && (row.text[start - 1] == ',' || row.text[start - 1] == ';');
  const auto starts_rest = [&](const std::string& name) { return rest.starts_with(name); };
  if (in_column || std::ranges::any_of(node_names, starts_rest)) {
    input.fail(row.line, fmt::format("{} may be a cell or a comment; put a cell in quotes", excerpt(rest)));
  }
}

}  // namespace

std::optional<std::int64_t> number_in(std::string_view cell) {
  if (const std::optional<std::int64_t> number = whole_number(cell)) return number;
  const std::size_t mark = cell.find_first_not_of("0123456789");
  if (mark == 0 || mark == std::string_view::npos) return std::nullopt;
  const std::string_view rest = cell.substr(mark);
  if (rest == ",0" || rest == ",00") return whole_number(cell.substr(0, mark));
  if (!rest.starts_with("E+") && !rest.starts_with("e+")) return std::nullopt;
  return whole_number(fmt::format("{}.0{}", cell.substr(0, mark), rest));
}

RequestsTable::RequestsTable(TextInput& input, std::span<const std::string> node_names)
    : input_(input), margin_(max_line_fields) {
  constexpr std::size_t most_cells = 110'000'000;
  constexpr std::size_t most_text = 1024 * mebibyte;
  for (Row row; read_row(input, row);) {
    refuse_hidden_cell(input, row, node_names);
    if (row.fields.empty()) continue;
    const std::vector<std::string> cells = request_cells(row);
    rows_.push_back(
        {row.line, static_cast<std::uint32_t>(starts_.size() - 1), static_cast<std::uint32_t>(cells.size())});
    for (const std::string& cell : cells) {
      text_ += trim(cell);
      starts_.push_back(static_cast<std::uint32_t>(text_.size()));
    }
    if (starts_.size() > most_cells || text_.size() > most_text) {
      input.fail(row.line, fmt::format("the file passes the limit of {} cells or 1 GiB", most_cells));
    }
    const auto first = std::ranges::find_if(cells, [](const std::string& cell) { return !cell.empty(); });
    margin_ = std::min<std::size_t>(margin_, first - cells.begin());
  }
}

std::string_view RequestsTable::cell(std::size_t row, std::size_t column) const {
  if (column >= width(row)) return {};
  const std::size_t index = rows_[row].first_cell + margin_ + column;
  return std::string_view(text_).substr(starts_[index], starts_[index + 1] - starts_[index]);
}

std::size_t RequestsTable::filled(std::size_t row) const {
  std::size_t count = 0;
  for (std::size_t column = 0; column < width(row); ++column) count += cell(row, column).empty() ? 0 : 1;
  return count;
}

std::string RequestsTable::at(std::size_t row, std::string_view text) const {
  return fmt::format("{}: line {}: {}", input_.name(), line(row), text);
}

}  // namespace trigon::reading
