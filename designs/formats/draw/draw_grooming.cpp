#include <algorithm>
#include <map>

#include <fmt/core.h>

#include <trigon/bounds.hpp>
#include <trigon/draw.hpp>
#include <trigon/error.hpp>
#include <trigon/verify_grooming.hpp>
#include <trigon/write_grooming.hpp>

#include "formats/draw/canvas.hpp"
#include "model/arguments.hpp"
#include "model/grooming/node_name.hpp"

namespace trigon {
namespace {

using drawing::Canvas;

constexpr std::string_view merge_colour = "#f08c00";
constexpr int lane_height = 5;

/// The nodes at which one part of a wavelength ends and the next starts, for sorted requests.
std::vector<Node> merge_nodes(std::span<const Request> requests) {
  std::vector<Node> merges;
  int reach = -1;
  for (const auto& [left, right] : requests) {
    if (left == reach) merges.push_back(left);
    reach = std::max<int>(reach, right);
  }
  return merges;
}

/// Returns the height that it took. Each request is a line in a lane of the band, and each ADM a box across
/// it.
int draw_wavelength(Canvas& canvas, const Grooming& grooming, std::size_t index, int y) {
  std::vector<Request> requests(grooming.wavelengths[index].begin(), grooming.wavelengths[index].end());
  std::ranges::sort(requests);
  const bool path = grooming.problem.topology == Topology::path;
  // On the ring a request holds its share of the wavelength all the way round, so it has a lane to itself.
  const std::vector<int> lanes = drawing::assign_rows(requests, path ? 0 : max_points);
  const int height = lane_height * (lanes.empty() ? 2 : std::max(2, 1 + std::ranges::max(lanes))) + 2;
  const std::string_view colour = drawing::colour(index);
  std::map<Node, bool> merge_at;
  for (const auto& [left, right] : requests) merge_at[left] = merge_at[right] = false;
  for (const Node node : path ? merge_nodes(requests) : std::vector<Node>{}) merge_at[node] = true;
  for (const auto& [node, merge] : merge_at) {
    canvas.box(canvas.x(node) - 5, y, 10, height, merge ? merge_colour : drawing::paper, drawing::ink);
  }
  for (std::size_t i = 0; i < requests.size(); ++i) {
    const int lane = y + 3 + lane_height * lanes[i];
    canvas.line(canvas.x(requests[i].left) + 2, lane, canvas.x(requests[i].right) - 2, lane, colour, 2);
  }
  canvas.text(36, y + height / 2 + 4, std::to_string(index), "end", 10);
  return height + 6;
}

void draw_legend(Canvas& canvas, bool path, int y) {
  canvas.line(16, y, 44, y, drawing::colour(0), 2);
  canvas.text(50, y + 4, "request", "start");
  canvas.box(116, y - 6, 10, 12, drawing::paper, drawing::ink);
  canvas.text(132, y + 4, "ADM", "start");
  if (!path) return;
  canvas.box(180, y - 6, 10, 12, merge_colour, drawing::ink);
  canvas.text(196, y + 4, "merge: one ADM ends a piece and starts the next", "start");
}

}  // namespace

void draw(std::ostream& out, const Grooming& grooming, std::span<const std::string> names) {
  arguments::require_in_range(grooming);
  const GroomingProblem& problem = grooming.problem;
  if (request_count(problem) > max_drawn || std::ssize(grooming.wavelengths) > max_drawn) {
    throw Error(fmt::format("the grooming passes the limit of {} requests for a drawing", max_drawn));
  }
  std::vector<std::string> headings = {"Grooming of " + describe(problem), summarize(grooming)};
  const std::int64_t claimed = grooming.optimal ? require_valid(grooming) : grooming.lower_bound.value_or(0);
  if (claimed > lower_bounds(problem).adms) headings[1] += " (as claimed)";
  std::vector<int> runs;
  if (grooming.type && grooming.type->points() == problem.nodes) {
    headings[1] += ", from a design of type " + grooming.type->to_string();
    runs = grooming.type->sizes();
  }
  std::vector<std::string> labels(problem.nodes);
  for (int node = 0; node < problem.nodes; ++node) labels[node] = wording::node_name(node, names);
  Canvas canvas(headings, labels, runs);
  const bool path = problem.topology == Topology::path;
  const int left = canvas.x(0) - (path ? 0 : 16);
  const int right = canvas.x(problem.nodes - 1) + (path ? 0 : 16);
  canvas.line(left, canvas.top(), right, canvas.top(), drawing::ink, 2);
  if (!path) {
    for (const int x : {left, right}) canvas.line(x, canvas.top(), x, canvas.top() + 9, drawing::ink, 2);
    canvas.line(left, canvas.top() + 9, right, canvas.top() + 9, drawing::ink, 2);
  }
  int y = canvas.top() + 18;
  for (std::size_t index = 0; index < grooming.wavelengths.size(); ++index) {
    y += draw_wavelength(canvas, grooming, index, y);
  }
  const std::vector<std::int64_t> adms = adms_by_node(grooming);
  canvas.text(8, y + 16, "ADMs", "start", 11);
  for (int node = 0; node < problem.nodes; ++node)
    canvas.text(canvas.x(node), y + 16, std::to_string(adms[node]));
  draw_legend(canvas, path, y + 42);
  canvas.write(out, y, y + 60);
}

}  // namespace trigon
