#include <algorithm>

#include <fmt/core.h>

#include <trigon/draw.hpp>
#include <trigon/error.hpp>

#include "formats/draw/canvas.hpp"
#include "model/grooming/node_name.hpp"

namespace trigon {

void draw(std::ostream& out, const Design& design, std::span<const std::string> names) {
  constexpr int row_height = 13;
  if (std::ssize(design.blocks) > max_drawn) {
    throw Error(fmt::format("the design passes the limit of {} blocks for a drawing", max_drawn));
  }
  const Permutation place = map_onto_runs(design.groups, design.type());
  std::vector<std::string> labels(design.points());
  for (int point = 0; point < design.points(); ++point)
    labels[place[point]] = wording::node_name(point, names);
  const std::vector<Block> blocks = relabel(design, place).blocks;
  std::vector<Request> stretches;
  stretches.reserve(blocks.size());
  for (const Block& block : blocks) stretches.push_back({block[0], block[2]});
  const std::vector<int> rows = drawing::assign_rows(stretches, 1);

  const std::vector<std::string> headings = {
      "3-GDD of type " + design.type().to_string(),
      wording::counted(design.points(), "point") + " and " + wording::counted(std::ssize(blocks), "block")};
  drawing::Canvas canvas(headings, labels, design.type().sizes());
  int bottom = canvas.top() + row_height;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const int y = canvas.top() + 20 + row_height * rows[i];
    const std::string_view colour = drawing::colour(blocks[i][0]);
    canvas.line(canvas.x(blocks[i][0]), y, canvas.x(blocks[i][2]), y, colour, 2);
    for (const Point point : blocks[i]) canvas.dot(canvas.x(point), y, 4, colour);
    bottom = std::max(bottom, y + row_height);
  }
  canvas.write(out, bottom, bottom + 12);
}

}  // namespace trigon
