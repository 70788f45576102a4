#include "verify/general/structure.hpp"

#include <algorithm>

namespace trigon::verifying {
namespace {

/// Takes out of `missing` the points that a round may leave out. Returns whether it leaves out all it must.
bool excuse_absent(const Question& question, std::vector<Point>& missing) {
  const Groups* groups = question.host.groups();
  if (question.resolution == Resolution::resolvable) {
    if (question.role == Role::packing && std::ssize(missing) < question.block_size) missing.clear();
    return true;
  }
  if (groups == nullptr || missing.empty()) return false;
  std::vector<int> absent(groups->type().group_count());
  for (const Point point : missing) ++absent[groups->group_of(point)];
  const auto hole = static_cast<int>(std::ranges::max_element(absent) - absent.begin());
  std::erase_if(missing, [&](Point point) { return groups->group_of(point) == hole; });
  return absent[hole] == groups->type().sizes()[hole];
}

}  // namespace

void check_rounds(const GeneralDesign& design, GeneralFaults& faults) {
  std::vector<std::uint8_t> placed(design.blocks.size());
  std::vector<int> times(design.points());
  for (std::size_t index = 0; index < design.rounds.size(); ++index) {
    std::ranges::fill(times, 0);
    for (const std::uint32_t place : design.rounds[index]) {
      if (place >= placed.size() || placed[place] != 0) ++faults.misplaced_blocks;
      if (place >= placed.size()) continue;
      placed[place] = 1;
      for (const Point point : design.blocks[place]) ++times[point];
    }
    GeneralFaults::BrokenRound round{index};
    for (int x = 0; x < design.points(); ++x) {
      if (times[x] != 1) (times[x] == 0 ? round.missing : round.repeated).push_back(static_cast<Point>(x));
    }
    if (!excuse_absent(design.question, round.missing) || !round.missing.empty() || !round.repeated.empty() ||
        design.rounds[index].empty())
      faults.broken_rounds.add(round);
  }
  faults.misplaced_blocks += std::ranges::count(placed, 0);
}

void check_avoided(const GeneralDesign& design, GeneralFaults& faults) {
  const auto points = static_cast<std::size_t>(design.points());
  const auto none = static_cast<Point>(points);
  std::vector<Point> table(points * points, none);
  std::vector<std::vector<Pair>> others(points);
  for (const auto block : design.blocks) {
    for (int turn = 0; turn < 3; ++turn) {
      const Point x = block[turn];
      const Point y = block[(turn + 1) % 3];
      const Point z = block[(turn + 2) % 3];
      table[x * points + y] = table[y * points + x] = z;
      others[z].push_back({x, y});
    }
  }
  const Avoided avoid = design.question.avoid;
  // With abc and ade as blocks, f and g complete bd and ce. A Pasch configuration is met from each of its
  // points, and a mitre from each two of the blocks through its centre; the least stands for them all.
  const auto look = [&](Point a, Point b, Point c, Point d, Point e) {
    const Point f = table[b * points + d];
    const Point g = table[c * points + e];
    if (f == none || g == none) return;
    if (avoid.pasch && f == g && a < std::min({b, c, d, e, f}))
      faults.pasch_configurations.add({a, b, c, d, e, f});
    if (avoid.mitre && table[a * points + f] == g &&
        std::min(f, g) > std::max(std::min(b, c), std::min(d, e)))
      faults.mitres.add({a, b, c, d, e, f, g});
  };
  for (Point a = 0; a < none; ++a) {
    for (std::size_t i = 0; i < others[a].size(); ++i) {
      const auto [b, c] = others[a][i];
      for (std::size_t j = 0; j < i; ++j) {
        const auto [d, e] = others[a][j];
        look(a, b, c, d, e);
        look(a, b, c, e, d);
      }
    }
  }
}

}  // namespace trigon::verifying
