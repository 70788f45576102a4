#include <trigon/read_requests.hpp>

#include <algorithm>
#include <unordered_set>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "formats/requests/cells.hpp"
#include "formats/text/rows.hpp"

namespace trigon {
namespace {

using reading::RequestsTable;
using reading::TrafficReading;

template <typename Read>
std::optional<TrafficReading> try_reading(const Read& read, const RequestsTable& table,
                                          const RequestsOptions& options) {
  try {
    return read(table, options);
  } catch (const Error&) {
    return std::nullopt;
  }
}

bool same_requests(std::vector<Request> first, std::vector<Request> second) {
  std::ranges::sort(first);
  std::ranges::sort(second);
  return first == second;
}

/// Only on very few nodes can a table have the shape of both forms. If it reads as neither, the fault is
/// reported for the likelier one.
TrafficReading read_either_form(const RequestsTable& table, const RequestsOptions& options) {
  if (!reading::has_matrix_shape(table, options.nodes)) return reading::read_request_list(table, options);
  std::size_t widest = 0;
  for (std::size_t row = table.rows() - options.nodes; row < table.rows(); ++row)
    widest = std::max(widest, table.width(row));
  std::optional<TrafficReading> matrix = try_reading(reading::read_request_matrix, table, options);
  if (!matrix) {
    const bool list = widest <= 3 || reading::has_list_header(table, options);
    return (list ? reading::read_request_list : reading::read_request_matrix)(table, options);
  }
  std::optional<TrafficReading> list = try_reading(reading::read_request_list, table, options);
  // A faulty list must not pass for a matrix whose rows stop short.
  if (!list && widest < static_cast<std::size_t>(options.nodes) && widest <= 3)
    return reading::read_request_list(table, options);
  // A list may give a node no traffic with itself, but that is far likelier to be the last row of a matrix.
  const std::size_t last = table.rows() - 1;
  if (!list || table.cell(last, 0) == table.cell(last, 1)) return std::move(*matrix);
  if (widest <= 2 || widest < static_cast<std::size_t>(options.nodes) ||
      same_requests(list->traffic.requests, matrix->traffic.requests)) {
    return std::move(*list);
  }
  table.fail(0, "this can be read as a list of requests or as a matrix; say --from list or --from matrix");
}

Traffic read_traffic(reading::TextInput& input, const RequestsOptions& options) {
  require_well_formed({.nodes = options.nodes});
  if (!options.node_names.empty() && std::ssize(options.node_names) != options.nodes) {
    throw Error(fmt::format("there are {} names for {} nodes", options.node_names.size(), options.nodes));
  }
  const RequestsTable table(input, options.node_names);
  if (table.rows() == 0) throw Error(fmt::format("{} holds no requests", input.name()));
  TrafficReading result = options.form == RequestsForm::list ? reading::read_request_list(table, options)
                          : options.form == RequestsForm::matrix
                              ? reading::read_request_matrix(table, options)
                              : read_either_form(table, options);
  for (const std::string& warning : result.warnings) {
    if (options.warn) options.warn(warning);
  }
  return std::move(result.traffic);
}

}  // namespace

Traffic read_requests(const std::string& path, const RequestsOptions& options, const Control* control) {
  reading::TextInput input(path, control);
  return read_traffic(input, options);
}

Traffic parse_requests(std::string bytes, const RequestsOptions& options) {
  reading::TextInput input(std::move(bytes), "requests", nullptr);
  return read_traffic(input, options);
}

std::vector<std::string> parse_node_names(std::string_view list) {
  std::vector<std::string> names;
  std::unordered_set<std::string_view> seen;
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    const std::string_view name = reading::trim(list.substr(start, end - start));
    if (name.empty()) throw Error(fmt::format("node {} has an empty name", names.size()));
    if (!seen.insert(name).second) throw Error(fmt::format("two nodes are named {}", reading::excerpt(name)));
    names.emplace_back(name);
    start = end + 1;
  }
  return names;
}

}  // namespace trigon
