#include "formats/requests/cells.hpp"

#include <algorithm>
#include <bit>
#include <clocale>
#include <cwctype>

#include <fmt/core.h>

#include "formats/text/rows.hpp"
#include "model/grooming/node_name.hpp"

namespace trigon::reading {
namespace {

/// Lower case in any alphabet, or just in A to Z on a system without the C.UTF-8 locale.
std::u32string folded_name(std::string_view name) {
  static auto* const unicode = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  std::u32string folded;
  for (const unsigned char byte : lower_case(name)) {
    if (byte >> 6 == 2 && !folded.empty()) {
      folded.back() = folded.back() << 6 | (byte & 0x3fU);
    } else {
      folded += static_cast<char32_t>(byte & 0x7fU >> std::countl_one(byte));
    }
  }
  for (char32_t& letter : folded) letter = unicode == nullptr ? letter : ::towlower_l(letter, unicode);
  return folded;
}

}  // namespace

NodeIndex::NodeIndex(int nodes, const std::vector<std::string>& names) : nodes_(nodes) {
  for (std::size_t node = 0; node < names.size(); ++node) {
    by_name_.emplace(names[node], node);
    const auto [entry, fresh] = by_lower_case_.emplace(folded_name(names[node]), node);
    if (!fresh) entry->second.reset();
    by_number_ = by_number_ && !number_in(names[node]);
  }
}

std::optional<Node> NodeIndex::find(std::string_view cell) const {
  const std::optional<std::int64_t> number = number_in(cell);
  if (number && by_number_) {
    return *number >= 0 && *number < nodes_ ? std::optional(static_cast<Node>(*number)) : std::nullopt;
  }
  if (const auto named = by_name_.find(std::string(cell)); named != by_name_.end()) return named->second;
  // A spreadsheet may have respelled a name that is a number, and marks text with an apostrophe.
  std::string_view text = cell.substr(cell.starts_with('\'') ? 1 : 0);
  const auto folded = by_lower_case_.find(folded_name(number ? std::to_string(*number) : std::string(text)));
  return folded == by_lower_case_.end() ? std::nullopt : folded->second;
}

Node NodeIndex::at(const RequestsTable& table, std::size_t row, std::size_t column) const {
  const std::string_view cell = table.cell(row, column);
  if (const std::optional<Node> node = find(cell)) return *node;
  if (cell.empty()) table.fail(row, "a request needs two nodes");
  if (const std::optional<std::int64_t> number = number_in(cell); number && by_number_) {
    table.fail(row,
               fmt::format("node {} is out of range: the nodes are 0 to {}{}", *number, nodes_ - 1,
                           *number == nodes_ ? "; if the file counts from 1, say --nodes 1,2,3,..." : ""));
  }
  table.fail(row, by_name_.empty()
                      ? fmt::format("{} is not a node number; to use names, list them with --nodes A,B,C",
                                    excerpt(cell))
                      : fmt::format("{} is not one of the nodes' names", excerpt(cell)));
}

std::int64_t units_at(const RequestsTable& table, std::size_t row, std::size_t column) {
  const std::string_view cell = table.cell(row, column);
  const std::optional<std::int64_t> units = number_in(cell);
  if (!units || *units < 0 || *units > max_listed_requests) {
    table.fail(row, fmt::format("{} is not a whole number of units from 0 to {}", excerpt(cell),
                                max_listed_requests));
  }
  if (cell.size() > 4 && cell.find('.') == cell.size() - 4 && cell.ends_with("000") && *units > 0) {
    table.fail(row, fmt::format("{0} may mean {1} or {1}000 units; write it without the point", excerpt(cell),
                                *units));
  }
  return *units;
}

void TrafficReading::add(Node first, Node second, std::int64_t units, const RequestsTable& table,
                         std::size_t row) {
  if (units == 0) return;
  if (first == second) {
    table.fail(row, fmt::format("a request from node {} to itself", node_name(first, traffic.node_names)));
  }
  if (std::ssize(traffic.requests) + units > max_listed_requests) {
    table.fail(row, fmt::format("the traffic passes the limit of {} requests", max_listed_requests));
  }
  traffic.requests.insert(traffic.requests.end(), units, {std::min(first, second), std::max(first, second)});
}

}  // namespace trigon::reading
