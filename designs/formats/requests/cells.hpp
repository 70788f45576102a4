#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <trigon/read_requests.hpp>

#include "formats/requests/table.hpp"

namespace trigon::reading {

/// Finds the node that a cell stands for: by its name, in any letter case where that is clear, or by its
/// number, unless some names are numbers themselves.
class NodeIndex {
 public:
  NodeIndex(int nodes, const std::vector<std::string>& names);

  [[nodiscard]] std::optional<Node> find(std::string_view cell) const;
  /// Fails at the row if the cell is not a node.
  [[nodiscard]] Node at(const RequestsTable& table, std::size_t row, std::size_t column) const;

 private:
  int nodes_;
  bool by_number_ = true;
  std::unordered_map<std::string, Node> by_name_;
  /// Absent where two names differ only in case.
  std::unordered_map<std::u32string, std::optional<Node>> by_lower_case_;
};

/// The number of requests in a cell. Fails at the row unless that is a whole number within the limit.
std::int64_t units_at(const RequestsTable& table, std::size_t row, std::size_t column);

/// One way of reading a table.
struct TrafficReading {
  Traffic traffic;
  std::vector<std::string> warnings{};

  /// Fails at the row for a request from a node to itself, or past the limit on requests.
  void add(Node first, Node second, std::int64_t units, const RequestsTable& table, std::size_t row);
};

/// Each throws Error if the table is not of its form.
TrafficReading read_request_list(const RequestsTable& table, const RequestsOptions& options);
TrafficReading read_request_matrix(const RequestsTable& table, const RequestsOptions& options);

/// Whether the table has the rows and columns of a matrix for this many nodes.
bool has_matrix_shape(const RequestsTable& table, int nodes);
/// Whether a row near the top names the columns of a list.
bool has_list_header(const RequestsTable& table, const RequestsOptions& options);

}  // namespace trigon::reading
