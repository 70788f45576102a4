#include "formats/requests/demands.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "formats/text/words.hpp"
#include "model/grooming/node_name.hpp"

namespace trigon::reading {

std::optional<mpq_class> decimal_in(std::string_view text) {
  constexpr std::int64_t most_digits = 100;
  const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
  std::optional<std::int64_t> exponent = mark == text.size() ? 0 : whole_number(text.substr(mark + 1));
  std::string digits(text.substr(text.starts_with('+') ? 1 : 0, mark - (text.starts_with('+') ? 1 : 0)));
  if (!exponent || *exponent > most_digits || *exponent < -most_digits || std::ssize(digits) > most_digits)
    return std::nullopt;
  if (const std::size_t point = digits.find_first_of(".,"); point != std::string::npos) {
    digits.erase(point, 1);
    *exponent -= static_cast<std::int64_t>(digits.size() - point);
  }
  if (digits.empty() || !std::ranges::all_of(digits, is_digit)) return std::nullopt;
  BigInt scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, std::abs(*exponent));
  const mpq_class value(BigInt(digits, 10));
  return *exponent < 0 ? mpq_class(value / scale) : mpq_class(value * scale);
}

std::int64_t TrafficSurvey::requests_at(std::size_t row, std::size_t column) const {
  const std::string_view cell = table.cell(row, column);
  // Three digits after a mark may be a fraction or thousands.
  const std::size_t mark = cell.find_first_of(".,");
  const bool grouped = mark > 0 && mark <= 3 && mark + 4 == cell.size() && cell[0] != '0' && decimal_in(cell);
  if (grouped && (cell[mark] == ',' || (!unit && cell.ends_with("000")))) {
    table.fail(row, fmt::format(
                        "{0} may mean {1} or {2}{3} units; write it without the mark, or with other decimals",
                        excerpt(cell), cell.ends_with("000") ? cell.substr(0, mark) : cell,
                        cell.substr(0, mark), cell.substr(mark + 1)));
  }
  std::int64_t requests = unit ? -1 : number_in(cell).value_or(-1);
  const std::optional<mpq_class> demand = requests >= 0 ? std::nullopt : decimal_in(cell);
  if (unit && demand) {
    const mpq_class ratio = *demand / *unit;
    const BigInt rounded = (ratio.get_num() + ratio.get_den() - 1) / ratio.get_den();
    if (rounded.fits_slong_p()) requests = rounded.get_si();
  }
  if (requests >= 0 && requests <= max_listed_requests) return requests;
  table.fail(row, unit
                      ? fmt::format("{} is not a demand of 0 to {} units", excerpt(cell), max_listed_requests)
                      : fmt::format("{} is not a whole number of units from 0 to {}{}", excerpt(cell),
                                    max_listed_requests,
                                    demand ? "; --unit U rounds each demand up to units of U" : ""));
}

std::vector<std::size_t> TrafficSurvey::rows(bool with_empty, std::vector<std::string>& warnings) const {
  for (const std::size_t title : frame.titles) {
    warnings.push_back(
        table.at(title, fmt::format("passed over the heading {}", excerpt(table.filled(title)[0]))));
  }
  std::vector<std::size_t> found;
  for (std::size_t row = frame.first_row; row < table.rows(); ++row) {
    if (table.look(row).comment || (table.extent(row) == 0 && !with_empty)) continue;
    const std::string_view first = table.cell(row, frame.margin());
    if (is_total(first) && std::ranges::find(options.node_names, first) == options.node_names.end()) {
      warnings.push_back(table.at(row, "passed over the row of totals"));
    } else {
      found.push_back(row);
    }
  }
  return found;
}

void Demands::add(const Demand& demand, const Table& table) {
  if (demand.requests == 0) return;
  if (demand.from == demand.to) {
    table.fail(demand.row, fmt::format("a request from node {} to itself",
                                       wording::node_name(demand.from, nodes.names())));
  }
  listed.push_back(demand);
}

Traffic traffic_of(Demands demands, const Table& table, const RequestsOptions& options) {
  // What runs towards the lower node, which in most files is little or nothing.
  std::map<std::pair<Node, Node>, std::int64_t> backward;
  for (const Demand& demand : demands.listed) {
    if (demand.from > demand.to) backward[{demand.to, demand.from}] += demand.requests;
  }
  const BothWays rule = options.both_ways.value_or(demands.both_ways);
  bool settled = options.both_ways || rule == BothWays::max;
  Traffic traffic{{}, demands.nodes.names(), demands.nodes.nodes()};
  for (auto [from, to, requests, row] : demands.listed) {
    if (const auto back = backward.find({from, to}); back != backward.end()) {
      const std::int64_t shared = rule == BothWays::max ? std::min(requests, back->second) : 0;
      requests -= shared;
      back->second -= shared;
      if (!std::exchange(settled, true)) {
        demands.warnings.push_back(table.at(
            row, fmt::format("{} and {} are listed in both directions, and the two are added up; if one "
                             "request serves both, give --both-ways max",
                             wording::node_name(from, traffic.node_names),
                             wording::node_name(to, traffic.node_names))));
      }
    }
    if (std::ssize(traffic.requests) + requests > max_listed_requests) {
      table.fail(row, fmt::format("the traffic passes the limit of {} requests", max_listed_requests));
    }
    traffic.requests.insert(traffic.requests.end(), requests, {std::min(from, to), std::max(from, to)});
  }
  for (const std::string& warning : demands.warnings) {
    if (options.warn) options.warn(warning);
  }
  return traffic;
}

}  // namespace trigon::reading
