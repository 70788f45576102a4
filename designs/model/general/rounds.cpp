#include <algorithm>
#include <limits>
#include <numeric>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/general.hpp>

namespace trigon {
namespace {

RoundCount count_full_rounds(const Question& question) {
  const int points = question.points();
  const int size = question.block_size;
  const std::int64_t degree = question.host.degree(0);
  if (points % size != 0)
    return {
        {},
        fmt::format("A round splits the {} points into blocks, and {} does not divide that.", points, size)};
  for (int x = 1; x < points; ++x) {
    if (question.host.degree(x) == degree) continue;
    return {{},
            fmt::format("Each round takes the same number of pairs from every point, but point 0 is in {} "
                        "and point {} in {}.",
                        degree, x, question.host.degree(x))};
  }
  if (degree % (size - 1) != 0)
    return {{},
            fmt::format("Each round takes {0} of a point's {1} pairs, and {0} does not divide {1}.", size - 1,
                        degree)};
  return {{degree / (size - 1)}};
}

/// A point of a group of size g is in index * (v - g) / (k - 1) blocks, one in each round that does not miss
/// that group. Summed over two groups or more, that leaves index * g / (k - 1) rounds to miss it.
RoundCount count_frame_rounds(const Question& question) {
  const int size = question.block_size;
  RoundCount count;
  for (const int group : question.host.groups()->type().sizes()) {
    const std::int64_t shares = std::int64_t{question.host.index()} * group;
    if (shares % (size - 1) != 0)
      return {{},
              fmt::format("A group of size {} would be missed by {}/{} rounds.", group, shares, size - 1)};
    if (const int rest = question.points() - group; rest % size != 0) {
      return {{},
              fmt::format("A round splits the {} points outside a group of size {} into blocks, and {} does "
                          "not divide that.",
                          rest, group, size)};
    }
    count.rounds.push_back(shares / (size - 1));
  }
  return count;
}

/// The round of each block.
std::vector<std::uint32_t> invert_rounds(const Rounds& rounds, std::size_t blocks) {
  constexpr std::uint32_t no_round = std::numeric_limits<std::uint32_t>::max();
  std::vector<std::uint32_t> round_of(blocks, no_round);
  std::size_t placed = 0;
  for (std::uint32_t round = 0; round < rounds.size(); ++round) {
    for (const std::uint32_t place : rounds[round]) {
      if (place >= blocks || round_of[place] != no_round) throw Error("the rounds must hold each block once");
      round_of[place] = round;
      ++placed;
    }
  }
  if (placed != blocks) throw Error("the rounds must hold each block once");
  return round_of;
}

}  // namespace

RoundCount count_rounds(const Question& question) {
  const bool frame = question.resolution == Resolution::frame;
  if (question.host.pairs() == 0) return {{0}};
  return frame ? count_frame_rounds(question) : count_full_rounds(question);
}

void GeneralDesign::sort() {
  if (rounds.empty()) return blocks.sort();
  const std::vector<std::uint32_t> round_of = invert_rounds(rounds, blocks.size());
  const int size = blocks.block_size();
  std::vector<Point> points(blocks.flat().begin(), blocks.flat().end());
  for (auto block = points.begin(); block != points.end(); block += size) std::sort(block, block + size);
  const BlockList unsorted(size, std::move(points));
  blocks.sort();
  // A block's rank is the place of its first copy among the sorted blocks. Those that start with x begin at
  // starts[x].
  std::vector<std::uint32_t> starts(blocks.empty() ? 1 : blocks[blocks.size() - 1][0] + 2);
  for (const auto block : blocks) ++starts[block[0] + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (std::vector<std::uint32_t>& round : rounds) round.clear();
  for (std::size_t place = 0; place < unsorted.size(); ++place) {
    const auto block = unsorted[place];
    std::uint32_t low = starts[block[0]];
    for (std::uint32_t high = starts[block[0] + 1]; low < high;) {
      const std::uint32_t middle = std::midpoint(low, high);
      if (std::ranges::lexicographical_compare(blocks[middle], block)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    rounds[round_of[place]].push_back(low);
  }
  for (std::vector<std::uint32_t>& round : rounds) std::ranges::sort(round);
  std::ranges::sort(rounds);
  // The copies of a block go to its rounds in order.
  std::vector<std::uint32_t> copies(blocks.size());
  for (std::vector<std::uint32_t>& round : rounds) {
    for (std::uint32_t& place : round) place += copies[place]++;
  }
}

}  // namespace trigon
