#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trigon/control.hpp>
#include <trigon/grooming.hpp>

namespace trigon {

enum class RequestsForm : std::uint8_t {
  detect,
  /// Two nodes a row, and perhaps a number of units.
  list,
  /// A square table of units, symmetric or with each pair on one side of the diagonal.
  matrix,
  /// A list whose first column numbers its rows.
  indexed
};

/// What it means that a pair of nodes has traffic in both directions.
enum class BothWays : std::uint8_t { sum, max };

struct RequestsOptions {
  /// 0 takes the nodes from `node_names`, or else from the file.
  int nodes = 0;
  /// A name for each node, in path order, or none.
  std::vector<std::string> node_names{};
  RequestsForm form = RequestsForm::detect;
  /// Told of rows and columns that were passed over.
  std::function<void(std::string_view)> warn{};
  /// A positive decimal number U: a demand d is then ceil(d / U) requests. Without it demands are whole
  /// numbers.
  std::optional<std::string> unit{};
  /// Without it, a list adds the two directions up, and those of a matrix must agree.
  std::optional<BothWays> both_ways{};
};

struct Traffic {
  /// In the order of the file, with one entry for each unit.
  std::vector<Request> requests;
  /// Those of the options, or else those of the file.
  std::vector<std::string> node_names{};
  int nodes = 0;
};

/// Reads a requests file, or standard input for `-`, in the forms of docs/grooming.md. Throws Error with the
/// file, the line and the cause.
Traffic read_requests(const std::string& path, const RequestsOptions& options,
                      const Control* control = nullptr);
/// The same for the bytes of a file.
Traffic parse_requests(std::string bytes, const RequestsOptions& options);

/// Splits `A,B,C`, where a name in quotes may hold commas. Throws Error for a name that is empty or repeated.
std::vector<std::string> parse_node_names(std::string_view list);

}  // namespace trigon
