#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include <trigon/read.hpp>
#include <trigon/read_requests.hpp>

namespace trigon {

struct GraphOptions {
  /// For a table. DIMACS, graph6 and sparse6 always show what they are.
  RequestsForm form = RequestsForm::detect;
  /// For a pair that is listed in both directions. Without it an edge list has that edge twice, and a matrix
  /// or DIMACS has it once.
  std::optional<BothWays> both_ways{};
  /// Told of each choice that the file left open, and of rows and columns that were passed over.
  std::function<void(std::string_view)> warn{};
};

/// Reads a graph or multigraph from a file, or standard input for `-`: an edge list, a matrix, graph6,
/// sparse6 or DIMACS. Throws Error with the file, the line and the cause.
LabelledGraph read_graph(const std::string& path, const GraphOptions& options = {},
                         const Control* control = nullptr);
/// The same for the bytes of a file.
LabelledGraph parse_graph(std::string bytes, const GraphOptions& options = {});

}  // namespace trigon
