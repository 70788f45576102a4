#include <trigon/round_order.hpp>

#include <algorithm>
#include <numeric>

namespace trigon {

BlockList blocks_by_round(const GeneralDesign& design) {
  if (design.rounds.empty()) return design.blocks;
  BlockList blocks(design.blocks.block_size());
  for (const std::vector<std::uint32_t>& round : design.rounds) {
    for (const std::uint32_t place : round) blocks.push_back(design.blocks[place]);
  }
  return blocks;
}

Rounds consecutive_rounds(const BlockList& blocks) {
  Rounds rounds;
  if (blocks.empty()) return rounds;
  std::vector<std::size_t> last_round_of(std::ranges::max(blocks.flat()) + 1, 0);
  for (std::uint32_t place = 0; place < blocks.size(); ++place) {
    if (std::ranges::any_of(blocks[place], [&](Point x) { return last_round_of[x] == rounds.size(); }))
      rounds.emplace_back();
    for (const Point point : blocks[place]) last_round_of[point] = rounds.size();
    rounds.back().push_back(place);
  }
  return rounds;
}

void sort_within_rounds(GeneralDesign& design) {
  if (design.rounds.empty() || design.blocks.empty()) return design.blocks.sort();
  const int size = design.blocks.block_size();
  std::vector<Point> points(design.blocks.flat().begin(), design.blocks.flat().end());
  for (auto block = points.begin(); block != points.end(); block += size) std::sort(block, block + size);
  const BlockList unsorted(size, std::move(points));
  design.blocks.sort();
  if (unsorted != design.blocks) {
    // A stable counting sort of the places, on each position from the last.
    std::vector<std::uint32_t> order(unsorted.size());
    std::vector<std::uint32_t> other(order.size());
    std::vector<std::uint32_t> next(std::ranges::max(unsorted.flat()) + 2);
    std::iota(order.begin(), order.end(), 0);
    for (int position = size; position-- > 0; order.swap(other)) {
      std::ranges::fill(next, 0);
      for (const auto block : unsorted) ++next[block[position] + 1];
      std::partial_sum(next.begin(), next.end(), next.begin());
      for (const std::uint32_t place : order) other[next[unsorted[place][position]]++] = place;
    }
    for (std::uint32_t rank = 0; rank < order.size(); ++rank) other[order[rank]] = rank;
    for (std::vector<std::uint32_t>& round : design.rounds) {
      for (std::uint32_t& place : round) place = other[place];
    }
  }
  for (std::vector<std::uint32_t>& round : design.rounds) std::ranges::sort(round);
}

}  // namespace trigon
