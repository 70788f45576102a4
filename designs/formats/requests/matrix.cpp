#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "formats/requests/cells.hpp"
#include "formats/text/rows.hpp"
#include "model/grooming/node_name.hpp"

namespace trigon::reading {
namespace {

/// Where the numbers of a matrix stand. They fill the last rows of the table.
struct MatrixFrame {
  std::size_t first_row = 0;
  /// 1 if the rows have labels.
  std::size_t first_column = 0;
  /// If the row above labels the columns, where its labels start.
  std::optional<std::size_t> first_label{};
};

bool means_no_traffic(std::string_view cell) {
  return cell.empty() || cell == "-" || cell == "x" || cell == "X" || cell == "." || cell == "\u2013" ||
         cell == "\u2014";
}

std::optional<MatrixFrame> find_frame(const RequestsTable& table, std::size_t nodes) {
  if (table.rows() < nodes) return std::nullopt;
  MatrixFrame frame{table.rows() - nodes};
  std::size_t widest = 0;
  bool named_rows = true;
  for (std::size_t row = frame.first_row; row < table.rows(); ++row) {
    widest = std::max(widest, table.width(row));
    named_rows = named_rows && !number_in(table.cell(row, 0)) && !means_no_traffic(table.cell(row, 0));
  }
  std::size_t titles = frame.first_row;
  if (titles > 0 && table.filled(titles - 1) >= nodes && table.width(titles - 1) <= nodes + 1) {
    frame.first_label = table.width(--titles) - nodes;
  }
  frame.first_column = named_rows || widest > nodes || frame.first_label == 1U ? 1 : 0;
  if (widest > nodes + 1 || (!frame.first_label && widest + 1 < nodes + frame.first_column))
    return std::nullopt;
  for (std::size_t row = 0; row < titles; ++row) {
    if (number_in(table.cell(row, 0)) && table.filled(row) > 1) return std::nullopt;
  }
  return frame;
}

/// The labels of a matrix become the names of the nodes, unless they are the nodes' numbers.
std::vector<std::string> names_from_labels(const RequestsTable& table, const MatrixFrame& frame, int nodes) {
  if (!frame.first_label && frame.first_column == 0) return {};
  const NodeIndex numbers(nodes, {});
  std::vector<std::string> labels;
  bool all_numbers = true;
  for (int i = 0; i < nodes; ++i) {
    labels.emplace_back(frame.first_label ? table.cell(frame.first_row - 1, *frame.first_label + i)
                                          : table.cell(frame.first_row + i, 0));
    all_numbers = all_numbers && numbers.find(labels.back());
  }
  return all_numbers ? std::vector<std::string>{} : labels;
}

class MatrixReader {
 public:
  MatrixReader(const RequestsTable& table, const MatrixFrame& frame, const RequestsOptions& options)
      : table_(table), frame_(frame), row_of_(options.nodes), column_of_(options.nodes) {
    std::vector<std::string>& names = reading_.traffic.node_names = options.node_names;
    if (names.empty()) names = names_from_labels(table, frame, options.nodes);
    const NodeIndex index(options.nodes, names);
    std::iota(row_of_.begin(), row_of_.end(), 0);
    if (frame.first_column == 1) row_of_ = places(index, frame.first_row, 0, false);
    column_of_ = frame.first_label ? places(index, frame.first_row - 1, *frame.first_label, true) : row_of_;
    if (frame.first_column == 0) row_of_ = column_of_;
  }

  TrafficReading read() {
    const auto nodes = static_cast<Node>(row_of_.size());
    for (Node left = 0; left < nodes; ++left) {
      for (Node right = left; right < nodes; ++right) {
        const std::int64_t forward = units(left, right);
        const std::int64_t backward = units(right, left);
        if (forward != backward && forward > 0 && backward > 0) {
          const std::vector<std::string>& names = reading_.traffic.node_names;
          table_.fail(
              row(right),
              fmt::format(
                  "{0} to {1} has {2} units, but {1} to {0} has {3}, on line {4}. A request runs both "
                  "ways: make the matrix symmetric, or give each pair once",
                  node_name(right, names), node_name(left, names), backward, forward,
                  table_.line(row(left))));
        }
        reading_.add(left, right, std::max(forward, backward), table_, row(left));
      }
    }
    return std::move(reading_);
  }

 private:
  /// For each node, its place among the labels that start at this cell and run across or down.
  [[nodiscard]] std::vector<std::size_t> places(const NodeIndex& index, std::size_t first_row,
                                                std::size_t first_column, bool across) const {
    const std::size_t nodes = row_of_.size();
    std::vector<std::size_t> place(nodes, nodes);
    for (std::size_t i = 0; i < nodes; ++i) {
      const std::size_t label_row = across ? first_row : first_row + i;
      const std::size_t column = across ? first_column + i : first_column;
      if (std::exchange(place[index.at(table_, label_row, column)], i) != nodes) {
        table_.fail(label_row,
                    fmt::format("the label {} is used twice", excerpt(table_.cell(label_row, column))));
      }
    }
    return place;
  }

  [[nodiscard]] std::size_t row(Node node) const { return frame_.first_row + row_of_[node]; }

  [[nodiscard]] std::int64_t units(Node from, Node to) const {
    const std::size_t column = frame_.first_column + column_of_[to];
    return means_no_traffic(table_.cell(row(from), column)) ? 0 : units_at(table_, row(from), column);
  }

  const RequestsTable& table_;
  MatrixFrame frame_;
  std::vector<std::size_t> row_of_;
  std::vector<std::size_t> column_of_;
  TrafficReading reading_;
};

}  // namespace

bool has_matrix_shape(const RequestsTable& table, int nodes) {
  return find_frame(table, nodes).has_value();
}

TrafficReading read_request_matrix(const RequestsTable& table, const RequestsOptions& options) {
  const std::optional<MatrixFrame> frame = find_frame(table, options.nodes);
  if (!frame) table.fail(0, fmt::format("a matrix for {0} nodes has {0} rows of {0} numbers", options.nodes));
  return MatrixReader(table, *frame, options).read();
}

}  // namespace trigon::reading
