// Requests as a list: two nodes a row, and perhaps a demand.

#include <algorithm>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "formats/requests/demands.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

struct ListColumns {
  std::size_t from;
  std::size_t to;
  std::optional<std::size_t> units{};
  /// A row that is wider than this is refused.
  std::size_t width = 0;
  /// They are given at the header, or at the first row.
  std::vector<std::string> warnings{};
};

Demands read_list(const TrafficSurvey& survey, const ListColumns& columns) {
  const auto& [table, frame, options, unit] = survey;
  std::vector<std::string> warnings;
  const std::vector<std::size_t> rows = survey.rows(false, warnings);
  if (rows.empty()) table.fail(table.rows() - 1, "no requests follow the header");
  for (const std::string& warning : columns.warnings)
    warnings.push_back(table.at(frame.header.value_or(rows[0]), warning));
  Demands demands{options.nodes > 0 ? NodeIndex(options.nodes, options.node_names)
                                    : NodeIndex::from_cells(table, rows, columns.from, columns.to),
                  {},
                  std::move(warnings)};
  if (const std::vector<std::string>& names = demands.nodes.names(); options.nodes == 0 && !names.empty()) {
    constexpr std::size_t most_shown = 20;
    demands.warnings.push_back(table.at(
        rows[0],
        fmt::format("the nodes are taken in the order in which they come, unless --nodes gives another: {}{}",
                    fmt::join(std::span(names).first(std::min(names.size(), most_shown)), ", "),
                    names.size() > most_shown ? ", and so on" : "")));
  }
  bool warned = !columns.units || *columns.units >= frame.columns.size() ||
                frame.columns[*columns.units].heading.empty();
  for (const std::size_t row : rows) {
    if (table.extent(row) > columns.width) {
      table.fail(
          row,
          fmt::format(
              "{} columns, where a list of requests has two nodes and perhaps a number of units, or a header "
              "that names them, and a matrix has a row and a column for each node",
              table.extent(row) - frame.margin()));
    }
    const Node from = demands.nodes.at(table, row, columns.from);
    const Node to = demands.nodes.at(table, row, columns.to);
    const bool has_units = columns.units && !table.cell(row, *columns.units).empty();
    if (!has_units && !std::exchange(warned, true))
      demands.warnings.push_back(table.at(row, "a row without units counts as one request"));
    demands.add({from, to, has_units ? survey.requests_at(row, *columns.units) : 1, row}, table);
  }
  return demands;
}

/// Of several columns that speak of one end, as `source` and `source region` do, the one with the plainest
/// heading.
std::optional<std::size_t> plainest(const Frame& frame, Heading meaning) {
  std::vector<std::size_t> places = frame.find(meaning);
  const auto length = [&](std::size_t place) { return frame.columns[place].heading.size(); };
  std::ranges::sort(places, {}, length);
  if (places.empty() || (places.size() > 1 && length(places[0]) == length(places[1]))) return std::nullopt;
  return places[0];
}

/// The column of the demands, by the headings, beside those of the nodes.
ListColumns named_columns(const TrafficSurvey& survey, std::size_t from, std::size_t to) {
  const Frame& frame = survey.frame;
  ListColumns columns{from, to, std::nullopt, frame.columns.size()};
  std::vector<std::size_t> units;
  std::vector<std::size_t> others;
  for (std::size_t place = 0; place < frame.columns.size(); ++place) {
    const Column& column = frame.columns[place];
    // Before the nodes, `Demand` may head the names of the demands.
    const bool index =
        column.running &&
        (column.heading.empty() || column.meaning == Heading::index || !column.numeric ||
         (place < std::min(from, to) && frame.filled_rows > 2 && lower_case(column.heading) == "demand"));
    if (place == from || place == to || (column.empty && column.meaning != Heading::units)) continue;
    const bool unheaded =
        column.heading.empty() && place == std::max(from, to) + 1 && place + 1 == frame.columns.size();
    if ((column.meaning == Heading::units && !(index && place < std::max(from, to))) || unheaded) {
      units.push_back(place);
    } else if (!(index && column.meaning != Heading::units) && lower_case(column.heading) != "wavelength") {
      others.push_back(place);
    }
  }
  if (units.size() > 1) {
    survey.table.fail(*frame.header, fmt::format("{} and {} could both hold the units; keep one",
                                                 frame.column_name(units[0]), frame.column_name(units[1])));
  }
  const auto could_hold_units = [&](std::size_t place) {
    return frame.columns[place].numeric && frame.columns[place].meaning == Heading::unknown;
  };
  if (units.empty() && survey.unit && std::ranges::count_if(others, could_hold_units) == 1) {
    units.push_back(*std::ranges::find_if(others, could_hold_units));
    std::erase(others, units[0]);
  }
  if (!units.empty()) columns.units = units[0];
  if (columns.units && frame.columns[units[0]].meaning != Heading::units)
    columns.warnings.push_back(frame.column_name(units[0]) + " is taken as the units");
  for (const std::size_t place : others) {
    const bool hint = units.empty() && frame.columns[place].numeric;
    columns.warnings.push_back(fmt::format("passed over {}{}", frame.column_name(place),
                                           hint ? "; if it holds the units, head it \"units\"" : ""));
  }
  return columns;
}

/// The nodes and the units stand in that order, from the column `first`.
ListColumns columns_by_position(const TrafficSurvey& survey, std::size_t first) {
  const Frame& frame = survey.frame;
  ListColumns columns{first, first + 1, first + 2, first + 3};
  if (first > frame.margin())
    columns.warnings.push_back(
        fmt::format("passed over {}, which numbers the rows", frame.column_name(first - 1)));
  // Two headings over three columns may not stand over their own.
  const bool adrift = frame.header && survey.table.width(*frame.header) < frame.columns.size();
  if (!frame.header || frame.columns.size() <= first + 2 || (adrift && first == frame.margin())) {
    if (frame.header)
      columns.warnings.push_back(
          fmt::format("passed over the heading {}", excerpt(survey.table.filled(*frame.header)[0])));
    return columns;
  }
  const Heading third = frame.columns[first + 2].meaning;
  if (third != Heading::unknown || frame.columns.size() > first + 3) {
    ListColumns named = named_columns(survey, first, first + 1);
    named.warnings.push_back(fmt::format("{} and {} are taken as the nodes", frame.column_name(first),
                                         frame.column_name(first + 1)));
    return named;
  }
  columns.warnings.push_back(frame.column_name(first + 2) + " is taken as the units");
  return columns;
}

/// As in a matrix on the nodes A and B, which are also headings of a list.
bool headings_label_rows(const TrafficSurvey& survey) {
  const Frame& frame = survey.frame;
  const std::size_t margin = frame.margin();
  if (!frame.header || frame.filled_rows < 2 || frame.columns.size() != margin + 1 + frame.filled_rows ||
      frame.columns[margin].numeric)
    return false;
  std::size_t column = margin;
  for (std::size_t row = frame.first_row; row < survey.table.rows(); ++row) {
    if (!survey.table.has_data(row)) continue;
    if (++column == frame.columns.size() || frame.columns[column].heading != survey.table.cell(row, margin))
      return false;
  }
  return true;
}

}  // namespace

void offer_request_lists(const TrafficSurvey& survey, std::vector<TrafficReading>& readings) {
  const auto& [table, frame, options, unit] = survey;
  const std::size_t margin = frame.margin();
  const bool data_frame = frame.running_header && *frame.header + 1 == frame.first_row &&
                          margin < frame.columns.size() && frame.columns[margin].heading.empty();
  if (options.form == RequestsForm::matrix || (frame.doubtful && !data_frame)) return;
  if (options.form == RequestsForm::detect && headings_label_rows(survey)) return;
  const std::optional<std::size_t> from = plainest(frame, Heading::from);
  const std::optional<std::size_t> to = plainest(frame, Heading::to);
  const std::size_t width = frame.columns.size() - margin;
  // Over three columns, two headings leave out either an index or the units.
  const bool open =
      width == 3 && frame.columns[margin].heading.empty() && frame.header && table.width(*frame.header) == 2;
  if (from && to && !open && options.form != RequestsForm::indexed) {
    readings.push_back({{"a list of requests", "list", -1, false, 0.1}, [&survey, from, to] {
                          return read_list(survey, named_columns(survey, *from, *to));
                        }});
    return;
  }
  const Column first = width == 0 ? Column{} : frame.columns[margin];
  const bool said = frame.header && !open && width > 2 &&
                    (first.meaning == Heading::index || (first.heading.empty() && first.running));
  const bool indexed = options.form == RequestsForm::indexed ||
                       (options.form == RequestsForm::detect &&
                        (said || (first.running && width > 2 && frame.filled_rows > 2) ||
                         (open && (first.running || frame.filled_rows == 1))));
  // Along a path both nodes count up, and a few rows may do so by chance.
  const bool suspect =
      indexed && (width > 3 || open || (frame.filled_rows >= 4 && !frame.columns[margin + 1].running));
  if (options.form != RequestsForm::indexed && !(said && indexed)) {
    readings.push_back(
        {{"a list of requests", "list", 0, false, width <= 3 ? 0.2 : 0.9}, [&survey, margin, indexed] {
           ListColumns columns = columns_by_position(survey, margin);
           if (indexed)
             columns.warnings.emplace_back(
                 "the first column is taken as nodes; if it numbers the rows, give --from indexed");
           return read_list(survey, columns);
         }});
  }
  if (!indexed) return;
  readings.push_back(
      {{"a list with numbered rows", "indexed", said || suspect ? 0 : 1, false, said ? 0.1 : 0.6},
       [&survey, margin] { return read_list(survey, columns_by_position(survey, margin + 1)); }});
}

}  // namespace trigon::reading
