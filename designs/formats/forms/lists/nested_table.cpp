#include "formats/forms/lists/nested_table.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include <fmt/format.h>

#include <trigon/error.hpp>

#include "formats/forms/meanings.hpp"
#include "formats/read/develop.hpp"
#include "formats/read/misfit.hpp"
#include "formats/table/evidence.hpp"

namespace trigon::reading {
namespace {

struct TableReading {
  InputFormat format;
  Evidence evidence;
  std::function<Draft()> draft;
};

/// That of every list, or 0.
std::size_t common_width(const Lists& lists) {
  const std::size_t width = lists.ends[0];
  for (std::size_t row = 0; row < lists.size(); ++row) {
    if (lists.ends[row] != (row + 1) * width) return 0;
  }
  return width;
}

Draft as_blocks(const Lists& lists, Context& context, std::uint64_t line) {
  if (lists.odd_line != 0) context.input.fail(lists.odd_line, context.wrong_size("this one", lists.odd_size));
  if (std::ranges::any_of(
          lists.labels, [&](Label label) { return !is_number(label) && context.spelling(label).empty(); })) {
    context.input.fail(line, "a point cannot be negative, or have an empty name");
  }
  Draft draft{.line = line, .blocks = BlockList(context.block_size, lists.labels)};
  if (context.options.modulus) develop_each(draft.blocks, *context.options.modulus, context, line);
  return draft;
}

Draft as_square(const Lists& lists, Context& context, std::uint64_t line) {
  std::vector<Cell> cells;
  cells.reserve(lists.labels.size());
  for (const Label label : lists.labels)
    cells.push_back(is_number(label) ? label : read_cell(context.spelling(label), context, line));
  return square_draft(cells, lists.ends[0], context, line);
}

Draft as_incidence(const Lists& lists, bool rows_are_points, Context& context, std::uint64_t line) {
  IncidenceMatrix matrix{lists.ends[0], std::vector<std::vector<std::uint32_t>>(lists.size()),
                         rows_are_points};
  for (std::size_t i = 0; i < lists.labels.size(); ++i) {
    if (lists.labels[i] == 1)
      matrix.rows[i / matrix.width].push_back(static_cast<std::uint32_t>(i % matrix.width));
  }
  return incidence_draft(matrix, context, line);
}

/// Those that the shape of the table allows.
std::vector<TableReading> readings_of_table(const Lists& lists, Context& context, std::uint64_t line) {
  std::vector<TableReading> readings = {{InputFormat::blocks, {"a list of blocks", "blocks"}, [&, line] {
                                           return as_blocks(lists, context, line);
                                         }}};
  const std::size_t width = common_width(lists);
  if (width == 0 || context.options.modulus) return readings;
  const std::size_t room = context.square_to_fill().value_or(0);
  const std::size_t highest = std::ranges::max(lists.labels);
  if (lists.odd_line != 0) readings.clear();
  if (context.may_be_square() &&
      ((lists.size() == width && width > 1) || (width == room && lists.size() < room))) {
    readings.push_back({InputFormat::latin,
                        {"a Latin square", "latin", width == 3 && lists.size() < 3 ? 1 : 0, width == 3},
                        [&, line] { return as_square(lists, context, line); }});
  }
  if (context.may_be_square() && width == 3 && lists.size() > 1 &&
      highest <= (context.onto ? room : square_order(lists.size()).value_or(0))) {
    readings.push_back({InputFormat::cells, {"rows, columns and symbols", "cells", 1}, [&, line] {
                          return cell_list_draft(lists.labels, std::nullopt, context, line);
                        }});
  }
  for (const bool rows_are_points : {true, false}) {
    if (highest != 1 || width < 3) break;
    readings.push_back(
        {InputFormat::incidence,
         {"an incidence matrix", "incidence", rows_are_points ? 1 : 2, width < 5},
         [&, rows_are_points, line] { return as_incidence(lists, rows_are_points, context, line); }});
  }
  return readings;
}

}  // namespace

void append_list(Lists& lists, std::span<const std::string> atoms, Context& context, std::uint64_t line) {
  context.check_lists(lists.size(), lists.labels, line);
  // A hole keeps its place under a name that no point can have.
  for (const std::string& atom : atoms) {
    const bool hole = atom == "-1" && !context.options.modulus;
    lists.labels.push_back(context.label(hole ? "" : atom, line));
  }
  lists.ends.push_back(static_cast<std::uint32_t>(lists.labels.size()));
  if (atoms.size() != context.points_in_block() && lists.odd_line == 0) {
    lists.odd_line = line;
    lists.odd_size = atoms.size();
  }
}

bool is_block_of_pairs(const Lists& lists, const Context& context) {
  return context.block_size > 2 && lists.size() == context.points_in_block() && common_width(lists) == 2;
}

std::vector<std::string> name_pairs(const Lists& lists, const Context& context) {
  std::vector<std::string> names;
  for (const auto& pair : lists.split())
    names.push_back(context.spelling(pair[0]) + '_' + context.spelling(pair[1]));
  return names;
}

Draft table_draft(const Lists& lists, Context& context, std::uint64_t line) {
  std::vector<TableReading> readings = readings_of_table(lists, context, line);
  if (readings.empty()) return as_blocks(lists, context, line);
  const auto asked = std::ranges::find(readings, context.options.format, &TableReading::format);
  if (asked != readings.end() && asked->format != InputFormat::incidence) return asked->draft();
  if (readings.size() == 1) return readings[0].draft();
  const bool was_muted = std::exchange(context.muted, true);
  for (TableReading& reading : readings) {
    try {
      const Draft draft = reading.draft();
      reading.evidence.misfit = is_one_block_thrice(draft, context) ? 0 : misfit_of(draft, context);
    } catch (const Error&) {
      reading.evidence.misfit = 1;  // The error comes again if this reading is taken.
    }
  }
  context.muted = was_muted;
  const auto same = [](const TableReading&, const TableReading&) { return false; };
  return likeliest(readings, fmt::format("{}: line {}", context.input.name(), line), same).draft();
}

std::optional<Draft> flat_square_draft(const std::vector<std::string>& atoms, Context& context,
                                       std::uint64_t line) {
  const std::size_t order = square_order(atoms.size()).value_or(0);
  // A row of a larger square has no symbol twice, and one of an incidence matrix has two symbols.
  const std::set<std::string_view> symbols(atoms.begin(), atoms.end());
  if (order < 3 || symbols.size() > order + 1 ||
      (context.onto ? context.square_to_fill() == atoms.size() : symbols.size() < 3))
    return std::nullopt;
  std::vector<Cell> cells;
  cells.reserve(atoms.size());
  for (const std::string& atom : atoms) cells.push_back(read_cell(atom, context, line));
  return square_draft(cells, order, context, line);
}

}  // namespace trigon::reading
