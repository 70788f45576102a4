#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <trigon/grooming.hpp>

#include "formats/table/table.hpp"

namespace trigon::reading {

/// The whole number in a cell, which a spreadsheet may have saved as `2.0`, `2,0` or `2E+00`.
std::optional<std::int64_t> number_in(std::string_view cell);

/// Finds the node that a cell stands for: by its name, in any letter case where that is clear, or by its
/// number, unless some names are numbers themselves.
class NodeIndex {
 public:
  NodeIndex(int nodes, const std::vector<std::string>& names);
  /// The nodes that two columns hold: the numbers up to the highest, or names in the order in which they
  /// come.
  static NodeIndex from_cells(const Table& table, std::span<const std::size_t> rows, std::size_t first,
                              std::size_t second);

  [[nodiscard]] int nodes() const { return nodes_; }
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] std::optional<Node> find(std::string_view cell) const;
  /// Fails at the row if the cell is not a node.
  [[nodiscard]] Node at(const Table& table, std::size_t row, std::size_t column) const;

 private:
  void add(std::string_view name);

  int nodes_;
  std::vector<std::string> names_;
  bool by_number_ = true;
  std::unordered_map<std::string, Node> by_name_;
  /// Absent where two names differ only in case.
  std::unordered_map<std::u32string, std::optional<Node>> by_lower_case_;
};

}  // namespace trigon::reading
