#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "formats/requests/cells.hpp"
#include "formats/text/rows.hpp"

namespace trigon::reading {
namespace {

enum class ColumnRole : std::uint8_t { from, to, units, aside, unknown };

/// Goes by the letters and digits of a heading, less the word "node".
ColumnRole role_of(std::string_view heading) {
  std::string word = lower_case(heading.substr(0, heading.find_first_of("([")));
  std::erase_if(word, [](char letter) { return !is_letter(letter) && !is_digit(letter); });
  const std::size_t node = word.find("node");
  if (node != std::string::npos) word.erase(node, 4);
  const auto among = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
  };
  if (among({"from", "source", "src", "origin", "start", "left", "u", "a", "s", "i", "aend"}))
    return ColumnRole::from;
  if (among({"to", "target", "destination", "dest", "dst", "end", "right", "v", "b", "z", "t", "d", "j",
             "zend"})) {
    return ColumnRole::to;
  }
  if (node != std::string::npos && among({"1", "2"})) return word == "1" ? ColumnRole::from : ColumnRole::to;
  if (among({"units", "unit", "demand", "count", "amount", "traffic", "requests", "weight", "quantity", "qty",
             "volume", "circuits", "value"})) {
    return ColumnRole::units;
  }
  return among({"id", "index", "no", "unnamed0", "wavelength", "name", "note", "notes", "comment",
                "comments"}) ||
                 heading.empty()
             ? ColumnRole::aside
             : ColumnRole::unknown;
}

struct ListColumns {
  std::size_t first_row = 0;
  std::size_t from = 0;
  std::size_t to = 1;
  std::optional<std::size_t> units = 2;
  /// A row that is wider than this is refused.
  std::size_t width = 3;
  bool units_named = false;
};

/// The columns that a row names, if it names those of both nodes and is not a request itself.
std::optional<ListColumns> named_columns(const RequestsTable& table, std::size_t row, const NodeIndex& index,
                                         std::vector<std::string>& warnings) {
  std::array<std::vector<std::size_t>, 5> by_role;
  for (std::size_t column = 0; column < table.width(row); ++column) {
    by_role[static_cast<std::size_t>(role_of(table.cell(row, column)))].push_back(column);
  }
  const auto& [from, to, units, aside, unknown] = by_role;
  if (from.size() != 1 || to.size() != 1) return std::nullopt;
  if (index.find(table.cell(row, from[0])) || index.find(table.cell(row, to[0]))) return std::nullopt;
  if (units.size() > 1) table.fail(row, "two columns could hold the units; keep one");
  ListColumns columns{row + 1, from[0], to[0], std::nullopt, table.width(row)};
  if (!units.empty()) columns.units = units[0];
  for (const std::size_t column : unknown) {
    const bool numbers = row + 1 < table.rows() && number_in(table.cell(row + 1, column));
    if (!columns.units && numbers && column == std::max(from[0], to[0]) + 1) {
      columns.units = column;
    } else {
      warnings.push_back(
          table.at(row, fmt::format("passed over the column {}", excerpt(table.cell(row, column)))));
    }
  }
  columns.units_named = columns.units.has_value();
  // A header may leave the third column without a name.
  if (!columns.units && columns.width == 2) {
    columns.units = 2;
    columns.width = 3;
  }
  return columns;
}

/// Titles and a header end within this many rows.
constexpr std::size_t most_heading_rows = 10;

std::optional<ListColumns> find_header(const RequestsTable& table, const NodeIndex& index,
                                       std::vector<std::string>& warnings) {
  for (std::size_t row = 0; row < std::min(table.rows(), most_heading_rows); ++row) {
    if (std::optional<ListColumns> columns = named_columns(table, row, index, warnings)) return columns;
    if (index.find(table.cell(row, 0)) && index.find(table.cell(row, 1))) break;
  }
  return std::nullopt;
}

/// Without a known header the columns go by position. Titles are passed over, and one row of headings.
ListColumns unnamed_columns(const RequestsTable& table, const NodeIndex& index,
                            std::vector<std::string>& warnings) {
  const auto could_be_node = [&](std::string_view cell) { return number_in(cell) || index.find(cell); };
  ListColumns columns;
  bool headed = false;
  for (std::size_t& row = columns.first_row; row + 1 < table.rows() && row < most_heading_rows; ++row) {
    if (could_be_node(table.cell(row, 0)) || could_be_node(table.cell(row, 1))) break;
    if (table.filled(row) > 1 && table.width(row) <= 3) {
      if (number_in(table.cell(row, 2)) || std::exchange(headed, true)) break;
    }
    warnings.push_back(table.at(row, fmt::format("passed over the heading {}", excerpt(table.cell(row, 0)))));
  }
  return columns;
}

}  // namespace

bool has_list_header(const RequestsTable& table, const RequestsOptions& options) {
  std::vector<std::string> warnings;
  return find_header(table, NodeIndex(options.nodes, options.node_names), warnings).has_value();
}

TrafficReading read_request_list(const RequestsTable& table, const RequestsOptions& options) {
  const NodeIndex index(options.nodes, options.node_names);
  TrafficReading reading{{{}, options.node_names}};
  const std::optional<ListColumns> header = find_header(table, index, reading.warnings);
  const ListColumns columns = header ? *header : unnamed_columns(table, index, reading.warnings);
  if (columns.first_row == table.rows()) table.fail(table.rows() - 1, "no requests follow the header");
  bool warned = false;
  for (std::size_t row = columns.first_row; row < table.rows(); ++row) {
    if (table.width(row) > columns.width) {
      table.fail(
          row, fmt::format(
                   "{} columns, where a list of requests has two nodes and perhaps a number of units, and a "
                   "matrix has {} rows of {}",
                   table.width(row), options.nodes, options.nodes));
    }
    const Node from = index.at(table, row, columns.from);
    const Node to = index.at(table, row, columns.to);
    const bool has_units = columns.units && !table.cell(row, *columns.units).empty();
    if (!has_units && columns.units_named && !std::exchange(warned, true)) {
      reading.warnings.push_back(table.at(row, "a row without units counts as one request"));
    }
    reading.add(from, to, has_units ? units_at(table, row, *columns.units) : 1, table, row);
  }
  return reading;
}

}  // namespace trigon::reading
