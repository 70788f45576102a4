#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include <trigon/draw.hpp>
#include <trigon/error.hpp>

#include "formats/draw/canvas.hpp"
#include "model/arguments.hpp"
#include "model/grooming/node_name.hpp"

namespace trigon {
namespace {

constexpr int block_row_height = 13;

/// Draws sorted blocks in as few rows as they need, from `top` down, and returns where those end.
int draw_blocks(drawing::Canvas& canvas, const BlockList& blocks, int top, std::optional<std::size_t> round) {
  std::vector<Request> stretches;
  stretches.reserve(blocks.size());
  for (const auto block : blocks) stretches.push_back({block.front(), block.back()});
  const std::vector<int> rows = drawing::assign_rows(stretches, 1);
  int bottom = top + block_row_height;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const int y = top + 20 + block_row_height * rows[i];
    const std::string_view colour = drawing::colour(round.value_or(blocks[i][0]));
    canvas.line(canvas.x(blocks[i].front()), y, canvas.x(blocks[i].back()), y, colour, 2);
    for (const Point point : blocks[i]) canvas.dot(canvas.x(point), y, 4, colour);
    bottom = std::max(bottom, y + block_row_height);
  }
  return bottom;
}

}  // namespace

void draw(std::ostream& out, const Design& design, std::span<const std::string> names) {
  draw(out, to_general(design), names);
}

void draw(std::ostream& out, const GeneralDesign& design, std::span<const std::string> names) {
  if (std::ssize(design.blocks) > max_drawn) {
    throw Error(fmt::format("the design passes the limit of {} blocks for a drawing", max_drawn));
  }
  arguments::require_in_range(design.blocks.flat(), design.points());
  for (const std::vector<std::uint32_t>& round : design.rounds) {
    if (!round.empty() && std::ranges::max(round) >= design.blocks.size())
      throw Error("a round has a block that the design does not");
  }
  const Groups* groups = design.question.host.groups();
  Permutation place(design.points());
  std::iota(place.begin(), place.end(), Point{0});
  if (groups != nullptr) place = map_onto_runs(*groups, groups->type());
  std::vector<std::string> labels(design.points());
  for (int point = 0; point < design.points(); ++point)
    labels[place[point]] = wording::node_name(point, names);

  std::vector<std::string> headings = {design.question.to_string(),
                                       wording::counted(design.points(), "point") + " and " +
                                           wording::counted(std::ssize(design.blocks), "block")};
  if (!design.rounds.empty()) headings[1] += " in " + wording::counted(std::ssize(design.rounds), "round");
  drawing::Canvas canvas(headings, labels,
                         groups != nullptr ? groups->type().sizes() : std::span<const int>{});
  int bottom = canvas.top();
  if (design.rounds.empty())
    bottom = draw_blocks(canvas, design.blocks.relabelled(place), bottom, std::nullopt);
  for (std::size_t round = 0; round < design.rounds.size(); ++round) {
    BlockList blocks(design.blocks.block_size());
    for (const std::uint32_t index : design.rounds[round]) blocks.push_back(design.blocks[index]);
    if (round > 0)
      canvas.line(8, bottom + 3, canvas.x(design.points() - 1) + 8, bottom + 3, drawing::faint, 1);
    canvas.text(canvas.x(0) - 10, bottom + 24, fmt::format("Round {}", round + 1), "end", 10);
    bottom = draw_blocks(canvas, blocks.relabelled(place), bottom, round);
  }
  canvas.write(out, bottom, bottom + 12);
}

}  // namespace trigon
