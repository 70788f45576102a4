#include <trigon/read_requests.hpp>

#include <algorithm>
#include <deque>
#include <unordered_set>

#include <fmt/format.h>

#include <trigon/error.hpp>

#include "formats/requests/demands.hpp"
#include "formats/text/words.hpp"

namespace trigon {
namespace reading {
namespace {

/// A cell that starts with # would pass for a comment, and its request would be lost or changed.
void refuse_hidden_cell(const TextInput& input, const Row& row, std::span<const std::string> node_names,
                        bool has_data) {
  if (row.comment.empty() || row.comment.data() == row.text.data()) return;
  const std::size_t start = row.comment.data() - row.text.data() - 1;
  const std::string_view rest = row.text.substr(start);
  if (!rest.starts_with('#')) return;
  const bool in_column = has_data && start > 0 && (row.text[start - 1] == ',' || row.text[start - 1] == ';');
  const auto starts_rest = [&](const std::string& name) { return rest.starts_with(name); };
  if (in_column || std::ranges::any_of(node_names, starts_rest)) {
    input.fail(row.line, fmt::format("{} may be a cell or a comment; put a cell in quotes", excerpt(rest)));
  }
}

void read_table(TextInput& input, std::span<const std::string> node_names, Table& table) {
  RowReader rows(input, {.markup = markup_of(input.ahead(std::size_t{1} << 14)), .captions = false});
  for (const Row* row = rows.next(); row != nullptr; row = rows.next()) {
    refuse_hidden_cell(input, *row, node_names, !row->is_wordy() || table.rows() > 0);
    // One bar is the border of a matrix whose cells have spaces between them.
    const bool border = row->delimiter == '|' && row->columns == 2 && row->fields.size() > 2 &&
                        (row->fields[0].column == 1 || number_in(row->fields.back().text) ||
                         row->fields.back().text.size() == 1);
    table.add(*row, border ? Cut::fields : Cut::cells);
  }
}

void require_distinct(std::span<const std::string> names) {
  std::unordered_set<std::string_view> seen;
  for (const std::string& name : names) {
    if (name.empty()) throw Error(fmt::format("node {} has an empty name", seen.size()));
    if (!seen.insert(name).second) throw Error(fmt::format("two nodes are named {}", excerpt(name)));
  }
}

struct TrafficTrial {
  Evidence evidence;
  std::optional<Demands> demands{};
  std::string error{};
};

bool same_traffic(const TrafficTrial& one, const TrafficTrial& other, const Table& table) {
  const auto requests = [&](const TrafficTrial& trial) {
    std::vector<Request> all = traffic_of(*trial.demands, table, {}).requests;
    std::ranges::sort(all);
    return all;
  };
  return requests(one) == requests(other);
}

Demands likeliest_demands(const Table& table, const std::vector<Frame>& frames,
                          const RequestsOptions& options, const std::string& file) {
  const std::optional<mpq_class> unit = options.unit ? decimal_in(trim(*options.unit)) : std::nullopt;
  if (options.unit && !(unit > 0))
    throw Error(fmt::format("the unit must be a number above 0, not {}", excerpt(*options.unit)));
  std::deque<TrafficSurvey> surveys;
  std::vector<TrafficReading> readings;
  for (const Frame& frame : frames) {
    const TrafficSurvey& survey = surveys.emplace_back(TrafficSurvey{table, frame, options, unit});
    offer_request_lists(survey, readings);
    offer_request_matrices(survey, readings);
  }
  if (readings.empty()) table.fail(0, "a matrix has a row and a column for each node");
  std::vector<TrafficTrial> trials;
  for (const TrafficReading& reading : readings) {
    TrafficTrial& trial = trials.emplace_back(TrafficTrial{reading.evidence});
    try {
      trial.demands = reading.read();
      trial.evidence.misfit = 0;
    } catch (const Error& error) {
      trial.error = error.what();
    }
  }
  TrafficTrial& best = likeliest(trials, file, [&](const TrafficTrial& one, const TrafficTrial& other) {
    return same_traffic(one, other, table);
  });
  if (!best.demands) throw Error(best.error);
  return std::move(*best.demands);
}

}  // namespace

Traffic read_traffic(TextInput& input, RequestsOptions options) {
  if (options.nodes == 0) options.nodes = static_cast<int>(options.node_names.size());
  if (options.nodes != 0) require_well_formed({.nodes = options.nodes});
  Table table(input);
  std::vector<Frame> frames;
  if (std::optional<std::vector<std::string>> names = read_sndlib(input, table)) {
    require_distinct(*names);
    if (options.node_names.empty()) options.node_names = std::move(*names);
    if (options.nodes == 0) options.nodes = static_cast<int>(options.node_names.size());
    options.form = RequestsForm::list;
    frames = {
        {.first_row = 1,
         .header = 0,
         .columns = {
             {"from", Heading::from, false}, {"to", Heading::to, false}, {"units", Heading::units, false}}}};
  } else {
    read_table(input, options.node_names, table);
  }
  if (!options.node_names.empty() && std::ssize(options.node_names) != options.nodes) {
    throw Error(fmt::format("there are {} names for {} nodes", options.node_names.size(), options.nodes));
  }
  if (frames.empty()) {
    const NodeIndex nodes(options.nodes, options.node_names);
    frames = find_frames(table, [&](std::string_view word) { return nodes.find(word).has_value(); });
  }
  if (frames[0].filled_rows == 0 && frames[0].first_row == 0)
    throw Error(fmt::format("{} holds no requests", input.name()));
  Traffic traffic = traffic_of(likeliest_demands(table, frames, options, input.name()), table, options);
  require_well_formed({.nodes = traffic.nodes});
  return traffic;
}

}  // namespace reading

Traffic read_requests(const std::string& path, const RequestsOptions& options, const Control* control) {
  reading::TextInput input(path, control);
  return reading::read_traffic(input, options);
}

Traffic parse_requests(std::string bytes, const RequestsOptions& options) {
  reading::TextInput input(std::move(bytes), "requests", nullptr);
  return reading::read_traffic(input, options);
}

std::vector<std::string> parse_node_names(std::string_view list) {
  std::vector<std::string> names;
  for (bool more = true; more;) {
    list = reading::trim(list);
    const std::size_t quoted = reading::quoted_length(list);
    const std::size_t end = std::min(list.find(',', quoted), list.size());
    const std::string_view name = reading::trim(list.substr(0, end));
    if (name.size() == quoted) {
      reading::unquote(name, names.emplace_back());
    } else {
      names.emplace_back(name);
    }
    more = end < list.size();
    list.remove_prefix(more ? end + 1 : end);
  }
  reading::require_distinct(names);
  return names;
}

}  // namespace trigon
