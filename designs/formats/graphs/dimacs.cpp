// The DIMACS form of a graph: `p edge N M`, and then `e U V` for each edge, counted from 1.

#include <algorithm>
#include <array>
#include <map>

#include <fmt/core.h>

#include "formats/graphs/graph_forms.hpp"
#include "formats/table/row.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

/// The next line that is no comment. False at the end.
bool next_statement(std::string_view& text, Row& row) {
  while (!text.empty()) {
    ++row.line;
    const std::string_view line = take_line(text);
    const bool comment = line.starts_with('c') || line.starts_with('C');
    if (!comment && row.split(line) && !row.fields.empty()) return true;
  }
  return false;
}

}  // namespace

std::optional<LabelledGraph> read_dimacs(std::string_view text, const TextInput& input,
                                         const GraphOptions& options) {
  Row row;
  if (!next_statement(text, row) || lower_case(row.fields[0].text) != "p" || row.fields.size() != 4 ||
      !is_word(row.fields[1].text))
    return std::nullopt;
  const auto number = [&](std::size_t place, std::int64_t least, std::int64_t most) {
    const std::int64_t value = whole_number(row.fields[place].text).value_or(-1);
    if (value < least || value > most)
      input.fail(row.line, fmt::format("{} is not a number from {} to the limit of {}",
                                       excerpt(row.fields[place].text), least, most));
    return value;
  };
  const auto points = static_cast<int>(number(2, 1, max_points));
  const std::int64_t announced = number(3, 0, std::int64_t{max_points} * max_points);
  // How often each pair is listed in each direction.
  std::map<std::pair<Point, Point>, std::array<int, 2>> listed;
  std::int64_t lines = 0;
  while (next_statement(text, row)) {
    const std::string kind = lower_case(row.fields[0].text);
    if (kind == "n") continue;  // The weight of a vertex.
    if ((kind != "e" && kind != "a") || row.fields.size() < 3 || row.fields.size() > 4)
      input.fail(row.line, fmt::format("an edge is written as e U V, unlike {}", excerpt(row.text)));
    const auto from = static_cast<Point>(number(1, 1, points) - 1);
    const auto to = static_cast<Point>(number(2, 1, points) - 1);
    if (from == to) input.fail(row.line, fmt::format("the graph has a loop at point {}", from + 1));
    const auto copies = static_cast<int>(row.fields.size() == 4 ? number(3, 0, max_multiplicity) : 1);
    int& count = listed[std::minmax(from, to)][from < to ? 0 : 1];
    count = std::min(count + copies, max_multiplicity + 1);
    ++lines;
  }
  if (announced != lines && announced != std::ssize(listed) && announced != 2 * lines)
    input.fail(row.line, fmt::format("{} edges are announced, but there are {}", announced, lines));
  std::vector<Host::Edge> edges;
  edges.reserve(listed.size());
  for (const auto& [ends, counts] : listed) {
    edges.push_back(
        {ends.first, ends.second,
         options.both_ways == BothWays::sum ? counts[0] + counts[1] : std::max(counts[0], counts[1])});
  }
  return LabelledGraph{Host(points, std::move(edges)), counted_from_one(points)};
}

}  // namespace trigon::reading
