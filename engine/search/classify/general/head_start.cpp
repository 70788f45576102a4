#include "search/classify/general/head_start.hpp"

#include <algorithm>

#include "triples/kernel/leave.hpp"

namespace trigon::general {
namespace {

labelling::Structure table_of_thirds(const Space& space, std::span<const std::uint32_t> options) {
  labelling::Structure structure(*space.question().host.groups());
  for (const std::uint32_t option : options) {
    const std::span<const Point> block = space.blocks_of(option);
    structure.add({block[0], block[1], block[2]});
  }
  return structure;
}

}  // namespace

bool needs_head_start(const Question& question) {
  return question.points() > counting::max_leave_points && question.is_triple_gdd() &&
         !question.constrained();
}

std::optional<std::vector<std::uint32_t>> options_to_close_pasch(const Stage& stage,
                                                                 const cover::Part& part) {
  const Root& root = *stage.trail.root;
  const labelling::Structure structure = table_of_thirds(root.space, part.taken);
  const int points = structure.points();
  const Point y = stage.trail.flags[1].point;
  const Point* const with_x = structure.row(stage.trail.flags[0].point);
  const Point* const with_y = structure.row(y);
  for (int z = 0; z < points; ++z) {
    if (with_y[z] >= points) continue;
    const Point first = with_x[z];
    const Point second = with_x[with_y[z]];
    if (first >= points || second >= points || with_y[first] != structure.open()) continue;
    const std::uint32_t item = root.space.translation.pairs().of(y, first);
    std::vector<std::uint32_t> options = part.tightest(root.problem, std::array{item}).value();
    const auto closing = std::ranges::find_if(options, [&](std::uint32_t option) {
      return std::ranges::count(root.space.blocks_of(option), second) != 0;
    });
    if (closing == options.end()) continue;
    std::iter_swap(closing, options.end() - 1);
    return options;
  }
  return std::nullopt;
}

PaschScores score_by_pasches(const Space& space, std::span<const std::uint32_t> options) {
  const labelling::Structure structure = table_of_thirds(space, options);
  const int points = structure.points();
  PaschScores scores{std::vector<std::uint64_t>(points, 0), std::vector<std::uint64_t>(points, 0)};
  for (int x = 0; x < points; ++x) {
    const Point* const with_x = structure.row(x);
    for (int y = 0; y < x; ++y) {
      const Point* const with_y = structure.row(y);
      std::uint64_t count = 0;
      for (int z = 0; z < points; ++z) {
        if (with_x[z] >= points || with_y[z] >= points) continue;
        count +=
            static_cast<std::uint64_t>(with_x[with_y[z]] == with_y[with_x[z]] && with_x[with_y[z]] < points);
      }
      for (const int point : {x, y}) {
        if (3 * count >= std::uint64_t(points)) scores.most[point] = std::max(scores.most[point], count);
        scores.fickle[point] += labelling::scramble(count);
      }
    }
  }
  std::uint64_t whole = 0;
  for (const std::uint64_t score : scores.fickle) whole += labelling::scramble(score);
  for (std::uint64_t& score : scores.fickle) score = labelling::scramble(score + whole);
  return scores;
}

}  // namespace trigon::general
