#pragma once

// From the cells of a table to requests.

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trigon/big_int.hpp>
#include <trigon/read_requests.hpp>

#include "formats/requests/nodes.hpp"
#include "formats/table/evidence.hpp"
#include "formats/table/frame.hpp"

namespace trigon::reading {

/// The exact value of a decimal number that is not negative, such as `2.5`, `2,5` or `1e3`.
std::optional<mpq_class> decimal_in(std::string_view text);

/// The traffic from one node to another, as one row or cell gives it.
struct Demand {
  Node from;
  Node to;
  std::int64_t requests;
  std::size_t row;
};

/// What one reading finds in a table.
struct Demands {
  NodeIndex nodes;
  std::vector<Demand> listed{};
  std::vector<std::string> warnings{};
  /// For a pair that has traffic in both directions, unless the options say.
  BothWays both_ways = BothWays::sum;

  /// Fails at the row for a request from a node to itself.
  void add(const Demand& demand, const Table& table);
};

/// One frame of a requests file.
struct TrafficSurvey {
  const Table& table;
  const Frame& frame;
  const RequestsOptions& options;
  const std::optional<mpq_class>& unit;

  /// The number of requests for the demand in a cell. Fails at the row unless that is one within the limit.
  [[nodiscard]] std::int64_t requests_at(std::size_t row, std::size_t column) const;
  /// The rows of the data, with or without the empty ones. Titles and totals get a warning.
  [[nodiscard]] std::vector<std::size_t> rows(bool with_empty, std::vector<std::string>& warnings) const;
};

/// One way in which a requests file might be read. Its misfit is the one to have if `read` throws Error.
struct TrafficReading {
  Evidence evidence;
  std::function<Demands()> read;
};

/// The survey must outlive the readings.
void offer_request_lists(const TrafficSurvey& survey, std::vector<TrafficReading>& readings);
void offer_request_matrices(const TrafficSurvey& survey, std::vector<TrafficReading>& readings);

/// Settles the pairs that are listed both ways, and lists each request. Fails past the limit on them.
Traffic traffic_of(Demands demands, const Table& table, const RequestsOptions& options);

/// Reads the whole of the input.
Traffic read_traffic(TextInput& input, RequestsOptions options);

/// If the input is a network of SNDlib, in its native form or XML, puts its demands into `table` under a
/// header and returns its nodes.
std::optional<std::vector<std::string>> read_sndlib(TextInput& input, Table& table);

}  // namespace trigon::reading
