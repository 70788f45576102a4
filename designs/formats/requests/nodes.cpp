#include "formats/requests/nodes.hpp"

#include <algorithm>
#include <bit>
#include <clocale>
#include <cwctype>

#include <fmt/format.h>

#include "formats/text/limits.hpp"
#include "formats/text/words.hpp"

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

std::optional<std::int64_t> number_in(std::string_view cell) {
  if (const std::optional<std::int64_t> number = whole_number(cell)) return number;
  const std::size_t mark = cell.find_first_not_of("0123456789");
  if (mark == 0 || mark == std::string_view::npos) return std::nullopt;
  const std::string_view rest = cell.substr(mark);
  if (rest == ",0" || rest == ",00") return whole_number(cell.substr(0, mark));
  if (!rest.starts_with("E+") && !rest.starts_with("e+")) return std::nullopt;
  return whole_number(fmt::format("{}.0{}", cell.substr(0, mark), rest));
}

NodeIndex::NodeIndex(int nodes, const std::vector<std::string>& names) : nodes_(nodes) {
  for (const std::string& name : names) add(name);
}

void NodeIndex::add(std::string_view name) {
  const auto node = static_cast<Node>(names_.size());
  by_name_.emplace(names_.emplace_back(name), node);
  const auto [entry, fresh] = by_lower_case_.emplace(folded_name(name), node);
  if (!fresh) entry->second.reset();
  by_number_ = by_number_ && !number_in(name);
}

NodeIndex NodeIndex::from_cells(const Table& table, std::span<const std::size_t> rows, std::size_t first,
                                std::size_t second) {
  std::int64_t highest = 1;
  for (const std::size_t row : rows) {
    for (const std::size_t column : {first, second}) {
      const std::string_view cell = table.cell(row, column);
      if (!cell.empty()) highest = std::max(highest, number_in(cell).value_or(max_points));
    }
  }
  if (highest < max_points) return {static_cast<int>(highest) + 1, {}};
  NodeIndex index(0, {});
  index.by_number_ = false;
  for (const std::size_t row : rows) {
    for (const std::size_t column : {std::min(first, second), std::max(first, second)}) {
      const std::string_view cell = table.cell(row, column);
      if (cell.empty() || index.find(cell)) continue;
      if (index.nodes_ == max_points || cell.size() > max_name_bytes) {
        table.fail(
            row, fmt::format("the nodes pass the limit of {} names of {} bytes", max_points, max_name_bytes));
      }
      index.add(cell);
      ++index.nodes_;
    }
  }
  const auto numbers = std::ranges::count_if(
      index.names_, [](const std::string& name) { return number_in(name).has_value(); });
  if (numbers == 0 || numbers == index.nodes_) return index;
  const auto word =
      std::ranges::find_if(index.names_, [](const std::string& name) { return !number_in(name); });
  table.fail(rows[0], fmt::format("some nodes are numbers, but {} is not; list the nodes with --nodes A,B,C",
                                  excerpt(*word)));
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

Node NodeIndex::at(const Table& table, std::size_t row, std::size_t column) const {
  const std::string_view cell = table.cell(row, column);
  if (const std::optional<Node> node = find(cell)) return *node;
  if (cell.empty()) table.fail(row, "a request needs two nodes");
  if (const std::optional<std::int64_t> number = number_in(cell); number && by_number_) {
    table.fail(row,
               fmt::format("node {} is out of range: the nodes are 0 to {}{}", *number, nodes_ - 1,
                           *number == nodes_ ? "; if the file counts from 1, say --nodes 1,2,3,..." : ""));
  }
  table.fail(
      row,
      by_name_.empty()
          ? fmt::format("{} is not a node number; to use names, list them with --nodes A,B,C, or leave out N",
                        excerpt(cell))
          : fmt::format("{} is not one of the nodes' names", excerpt(cell)));
}

}  // namespace trigon::reading
