// An edge list or a matrix is the same table as a list or matrix of requests, so one reader serves both.

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "formats/graphs/graph_forms.hpp"
#include "formats/requests/demands.hpp"
#include "formats/text/limits.hpp"
#include "formats/text/words.hpp"

namespace trigon {
namespace reading {
namespace {

/// Says of a graph what that reader says of traffic, and leaves what is quoted from the file as it is.
std::string in_terms_of_graphs(std::string_view message, std::string_view file) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 14> terms = {{
      {"; --unit U rounds each demand up to units of U", ""},
      {"; list the nodes with --nodes A,B,C", ""},
      {", unless --nodes gives another", ""},
      {"; if the file counts from 1, say --nodes 1,2,3,...", ""},
      {"; to use names, list them with --nodes A,B,C, or leave out N", ""},
      {"if one request serves both", "if they are one edge"},
      {"--from", "--graph-from"},
      {"A request", "An edge"},
      {"a request", "an edge"},
      {"request", "edge"},
      {"the traffic", "the graph"},
      {"the units", "the multiplicities"},
      {" units", " edges"},
      {"node", "point"},
  }};
  std::string result(message.starts_with(file) ? file : "");
  message.remove_prefix(result.size());
  for (bool quoted = false; !message.empty();) {
    quoted = quoted != (message[0] == '"');
    const auto* term = std::ranges::find_if(
        terms, [&](const auto& pair) { return !quoted && message.starts_with(pair.first); });
    result += term == terms.end() ? message.substr(0, 1) : term->second;
    message.remove_prefix(term == terms.end() ? 1 : term->first.size());
  }
  return result;
}

/// Puts each inner list of `[(0, 1), (1, 2)]` on a line of its own, and drops the `{}` that NetworkX writes
/// after each edge.
std::string without_brackets(std::string text) {
  const std::string_view start = trim(text);
  if (start.find_first_of("([{") != 0 && text.find(" {}\n") == std::string::npos) return text;
  for (char& letter : text) {
    if (std::string_view("([{,").find(letter) != std::string_view::npos) letter = ' ';
    if (std::string_view(")]}").find(letter) != std::string_view::npos) letter = '\n';
  }
  return text;
}

/// What a table of plain numbers is like below its first row.
struct NumberRows {
  std::vector<std::int64_t> first{};
  /// Where the first row stands in the text.
  std::string_view first_line{};
  std::int64_t rows = 0;
  std::int64_t lowest = max_points;
  std::int64_t highest = 0;
  /// Every row has as many cells as the first row's first number says, and those of its numbers that occur
  /// again.
  bool square = true;
  std::array<bool, 2> recurs{};
};

std::optional<NumberRows> number_rows(std::string_view text) {
  NumberRows table;
  for (Row row; !text.empty();) {
    const std::string_view line = take_line(text);
    if (!row.split(line)) return std::nullopt;
    if (row.fields.empty()) continue;
    const bool is_first = table.first.empty();
    for (std::size_t place = 0; place < std::min<std::size_t>(row.fields.size(), is_first ? 3 : 2); ++place) {
      const std::optional<std::int64_t> number = whole_number(row.fields[place].text);
      if (!number) return std::nullopt;
      if (is_first) {
        table.first.push_back(*number);
        continue;
      }
      table.lowest = std::min(table.lowest, *number);
      table.highest = std::max(table.highest, *number);
      table.recurs = {table.recurs[0] || *number == table.first.front(),
                      table.recurs[1] || *number == table.first.back()};
    }
    if (is_first && table.first.size() > 2) return std::nullopt;
    if (is_first) table.first_line = line;
    table.rows += is_first ? 0 : 1;
    table.square = table.square && (is_first || std::cmp_equal(row.fields.size(), table.first[0]));
  }
  return table.rows > 0 ? std::optional(table) : std::nullopt;
}

/// Takes `N` or `N M` off the top of the table, where the rest bears it out.
void take_sizes(std::string& text, RequestsOptions& options, const TextInput& input) {
  const std::optional<NumberRows> table = number_rows(text);
  if (!table || table->first[0] < 2 || table->first[0] > max_points) return;
  const auto points = static_cast<int>(table->first[0]);
  const bool matrix = table->square && table->rows == points;
  if (!matrix && table->highest > points) return;
  if (table->first.size() == 2 && !matrix) {
    if (table->first[1] != table->rows || options.form == RequestsForm::list) return;
    if (table->recurs[0] && table->recurs[1] && table->first[0] != table->first[1] && table->lowest > 0) {
      input.fail(1,
                 "the first row may be an edge, or the numbers of points and edges; delete it, or give "
                 "--graph-from list");
    }
    if (table->recurs[0] && table->lowest == 0) return;
    if (options.warn)
      options.warn(fmt::format(
          "{}: the first row is taken as the numbers of points and edges; for an edge, give --from list",
          input.name()));
  }
  options.nodes = points;
  if (options.form == RequestsForm::detect && (!matrix || table->first.size() == 1))
    options.form = matrix ? RequestsForm::matrix : RequestsForm::list;
  if (!matrix && table->highest == points) options.node_names = counted_from_one(points);
  text.erase(table->first_line.data() - text.data(), table->first_line.size());
}

/// Spaces out the rows of a matrix that is written as `0110`.
void spread_digits(std::string& text, RequestsOptions& options) {
  std::string spread;
  std::size_t rows = 0;
  std::size_t width = 0;
  for (std::string_view rest = text; !rest.empty(); spread += '\n') {
    const std::string_view line = take_line(rest);
    if (line.empty() || line.starts_with('#') || (rows == 0 && line[0] != '0' && whole_number(line)))
      continue;
    if (rows++ == 0) width = line.size();
    if (line.size() != width || !std::ranges::all_of(line, is_digit)) return;
    for (const char digit : line) spread.append({digit, ' '});
  }
  if (rows != width || rows == 0) return;
  text = std::move(spread);
  options.form = RequestsForm::matrix;
}

LabelledGraph read_table_graph(std::string text, const TextInput& input, const GraphOptions& options) {
  RequestsOptions table{.form = options.form, .both_ways = options.both_ways};
  if (options.warn)
    table.warn = [&](std::string_view message) { options.warn(in_terms_of_graphs(message, input.name())); };
  spread_digits(text, table);
  take_sizes(text, table, input);
  TextInput rest(std::move(text), input.name(), nullptr);
  try {
    Traffic traffic = read_traffic(rest, std::move(table));
    std::vector<Host::Edge> edges;
    edges.reserve(traffic.requests.size());
    for (const Request ends : traffic.requests) edges.push_back({ends.left, ends.right});
    return {Host(traffic.nodes, std::move(edges)), std::move(traffic.node_names)};
  } catch (const Error& error) {
    throw Error(in_terms_of_graphs(error.what(), input.name()));
  }
}

LabelledGraph read_any_graph(TextInput& input, const GraphOptions& options) {
  const std::string_view text = input.ahead(max_graph_bytes + 1);
  if (text.size() > max_graph_bytes)
    input.fail(1, fmt::format("the graph passes the limit of {} MiB", max_graph_bytes / mebibyte));
  std::optional<LabelledGraph> graph = read_nauty_code(text, input);
  if (!graph) graph = read_dimacs(text, input, options);
  return graph ? std::move(*graph) : read_table_graph(without_brackets(std::string(text)), input, options);
}

}  // namespace

std::vector<std::string> counted_from_one(int points) {
  std::vector<std::string> labels;
  labels.reserve(points);
  for (int point = 1; point <= points; ++point) labels.push_back(std::to_string(point));
  return labels;
}

}  // namespace reading

LabelledGraph read_graph(const std::string& path, const GraphOptions& options, const Control* control) {
  reading::TextInput input(path, control);
  return reading::read_any_graph(input, options);
}

LabelledGraph parse_graph(std::string bytes, const GraphOptions& options) {
  reading::TextInput input(std::move(bytes), "graph", nullptr);
  return reading::read_any_graph(input, options);
}

}  // namespace trigon
