// Requests as a matrix, with or without labels.

#include <algorithm>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "formats/requests/demands.hpp"
#include "formats/table/empty_lines.hpp"
#include "formats/text/words.hpp"
#include "model/grooming/node_name.hpp"

namespace trigon::reading {
namespace {

/// Where the numbers and the labels of a matrix stand.
struct MatrixPlaces {
  std::vector<std::size_t> rows{};
  std::size_t first_column = 0;
  /// The column before that labels the rows.
  bool labelled = false;
  /// The row that labels the columns, and where its labels start.
  std::optional<std::size_t> header{};
  std::size_t first_label = 0;
  std::vector<std::string> warnings{};
};

std::optional<MatrixPlaces> find_matrix(const TrafficSurvey& survey, bool labelled) {
  const auto& [table, frame, options, unit] = survey;
  MatrixPlaces places{.labelled = labelled};
  const std::vector<std::size_t> rows = survey.rows(!labelled, places.warnings);
  std::vector<bool> filled;
  std::size_t extent = 0;
  for (const std::size_t row : rows) {
    filled.push_back(table.extent(row) > 0);
    extent = std::max(extent, table.extent(row));
  }
  const std::size_t margin = std::ranges::find(frame.columns, false, &Column::empty) - frame.columns.begin();
  const auto used = static_cast<std::size_t>(std::ranges::count(filled, true));
  const std::size_t nodes = options.nodes > 0 ? options.nodes
                            : labelled        ? used
                                              : std::max(used, extent - std::min(margin, extent));
  const bool titled = !frame.titles.empty() && !frame.header;
  const auto kept = drop_empty_lines(filled, nodes, titled ? Edge::title : Edge::nothing);
  if (!kept || kept->size() != nodes || nodes < 2 || nodes > max_points) return std::nullopt;
  for (const std::size_t place : *kept) places.rows.push_back(rows[place]);
  places.first_column = labelled ? margin + 1 : std::min(margin, extent - std::min(extent, nodes));
  // A header may be the last title, if the rows stop short.
  places.header = frame.header;
  if (!places.header && !frame.titles.empty() && table.filled(frame.titles.back()).size() >= nodes) {
    places.header = frame.titles.back();
    places.warnings.erase(places.warnings.begin() + std::ssize(frame.titles) - 1);
  }
  if (places.header) {
    const std::size_t labels = table.filled(*places.header).size();
    if (labels != nodes && !(labelled && labels == nodes + 1)) return std::nullopt;
    // Under a number in the corner, only a plain count makes labels of the first row and column.
    if (labels > nodes && number_in(table.cell(*places.header, margin)) &&
        !(frame.running_header && frame.columns[margin].running))
      return std::nullopt;
    places.first_label = table.extent(*places.header) - nodes;
  } else if (frame.doubtful ||
             (extent + 1 < places.first_column + nodes && frame.width < places.first_column + nodes)) {
    return std::nullopt;
  }
  // A faulty list must not pass for a matrix whose rows stop short.
  if (!places.header && extent <= 3 && std::max(extent, frame.width) < places.first_column + nodes)
    return std::nullopt;
  return extent > places.first_column + nodes ? std::nullopt : std::optional(std::move(places));
}

class MatrixReader {
 public:
  MatrixReader(const TrafficSurvey& survey, const MatrixPlaces& places)
      : survey_(survey),
        table_(survey.table),
        places_(places),
        demands_{node_index(), {}, places.warnings, BothWays::max} {
    row_of_.resize(places.rows.size());
    std::iota(row_of_.begin(), row_of_.end(), 0);
    if (places.labelled) row_of_ = places_of_nodes(false);
    column_of_ = places.header ? places_of_nodes(true) : row_of_;
    if (!places.labelled) row_of_ = column_of_;
  }

  Demands read() {
    const auto nodes = static_cast<Node>(row_of_.size());
    for (Node left = 0; left < nodes; ++left) {
      for (Node right = left; right < nodes; ++right) {
        const std::int64_t forward = requests(left, right);
        const std::int64_t backward = requests(right, left);
        if (forward != backward && forward > 0 && backward > 0 && !survey_.options.both_ways) {
          const std::vector<std::string>& names = demands_.nodes.names();
          table_.fail(
              row(right),
              fmt::format(
                  "{0} to {1} has {2} units, but {1} to {0} has {3}, on line {4}. A request runs both "
                  "ways: give each pair once, or say --both-ways max or --both-ways sum",
                  wording::node_name(right, names), wording::node_name(left, names), backward, forward,
                  table_.look(row(left)).line));
        }
        demands_.add({left, right, forward, row(left)}, table_);
        demands_.add({right, left, backward, row(right)}, table_);
      }
    }
    return std::move(demands_);
  }

 private:
  /// The row and column of the i-th label, across the top or down the side.
  [[nodiscard]] std::pair<std::size_t, std::size_t> label_place(std::size_t i, bool across) const {
    return across ? std::pair(*places_.header, places_.first_label + i)
                  : std::pair(places_.rows[i], places_.first_column - 1);
  }

  /// Without names of their own, the nodes take those of the labels, unless those are their numbers.
  [[nodiscard]] NodeIndex node_index() const {
    const auto nodes = static_cast<int>(places_.rows.size());
    NodeIndex given(nodes, survey_.options.node_names);
    if (!given.names().empty() || (!places_.header && !places_.labelled)) return given;
    std::vector<std::string> labels;
    for (int i = 0; i < nodes; ++i) {
      const auto [row, column] = label_place(i, !places_.labelled);
      labels.emplace_back(table_.cell(row, column));
    }
    return std::ranges::all_of(labels,
                               [&](const std::string& label) { return given.find(label).has_value(); })
               ? given
               : NodeIndex(nodes, labels);
  }

  [[nodiscard]] std::vector<std::size_t> places_of_nodes(bool across) const {
    const std::size_t nodes = places_.rows.size();
    std::vector<std::size_t> place(nodes, nodes);
    for (std::size_t i = 0; i < nodes; ++i) {
      const auto [row, column] = label_place(i, across);
      if (std::exchange(place[demands_.nodes.at(table_, row, column)], i) != nodes) {
        table_.fail(row, fmt::format("the label {} is used twice", excerpt(table_.cell(row, column))));
      }
    }
    return place;
  }

  [[nodiscard]] std::size_t row(Node node) const { return places_.rows[row_of_[node]]; }

  [[nodiscard]] std::int64_t requests(Node from, Node to) const {
    const std::size_t column = places_.first_column + column_of_[to];
    const std::string_view cell = table_.cell(row(from), column);
    // Off the diagonal, a value that is missing or unknown is not known to be 0.
    const bool none =
        is_one_of(cell, {"", "-", "x", "X", ".", "\u2013", "\u2014"}) || (from == to && is_hole(cell));
    return none ? 0 : survey_.requests_at(row(from), column);
  }

  const TrafficSurvey& survey_;
  const Table& table_;
  const MatrixPlaces& places_;
  Demands demands_;
  std::vector<std::size_t> row_of_;
  std::vector<std::size_t> column_of_;
};

}  // namespace

void offer_request_matrices(const TrafficSurvey& survey, std::vector<TrafficReading>& readings) {
  const auto& [table, frame, options, unit] = survey;
  if (options.form != RequestsForm::detect && options.form != RequestsForm::matrix) return;
  for (const bool labelled : {false, true}) {
    const std::optional<MatrixPlaces> places = find_matrix(survey, labelled);
    if (!places) continue;
    const bool named_rows = labelled && !frame.columns[places->first_column - 1].numeric;
    // Two rows of two numbers are far more often a list. A list may give a node no traffic with itself, but
    // that is far more often the last row of a matrix.
    const std::size_t last = places->rows.back();
    const bool numbered_corner = places->header && number_in(table.cell(*places->header, 0));
    const int doubt = numbered_corner ? 2
                      : (!table.cell(last, 0).empty() && table.cell(last, 0) == table.cell(last, 1)) ||
                              (places->header && labelled)
                          ? -2
                      : (places->rows.size() == 2 && !places->header) || (labelled && !named_rows) ? 1
                                                                                                   : 0;
    const bool likely =
        labelled == !frame.columns[std::min(frame.margin(), frame.columns.size() - 1)].numeric;
    readings.push_back({{"a matrix", "matrix", doubt, false,
                         labelled && places->header && !numbered_corner ? 0.15
                         : likely                                       ? 0.4
                                                                        : 0.5},
                        [&survey, places] { return MatrixReader(survey, *places).read(); }});
  }
}

}  // namespace trigon::reading
