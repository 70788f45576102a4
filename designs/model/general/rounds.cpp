#include <algorithm>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/general.hpp>

#include "model/general/sort_rows.hpp"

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

/// Each block in increasing order, and after it the number of its round in two halves. The rows are sorted.
std::vector<Point> sorted_rows(const BlockList& blocks, const Rounds& rounds) {
  const std::size_t size = blocks.block_size();
  const std::size_t width = size + 2;
  std::vector<Point> rows(blocks.size() * width);
  std::vector<bool> placed(blocks.size());
  Point* row = rows.data();
  for (std::size_t round = 0; round < rounds.size(); ++round) {
    for (const std::uint32_t place : rounds[round]) {
      if (place >= placed.size() || placed[place]) throw Error("the rounds must hold each block once");
      placed[place] = true;
      std::ranges::copy(blocks[place], row);
      std::sort(row, row + size);
      row[size] = static_cast<Point>(round >> 16);
      row[size + 1] = static_cast<Point>(round);
      row += width;
    }
  }
  if (row != rows.data() + rows.size()) throw Error("the rounds must hold each block once");
  model::sort_rows(rows, width, size);
  return rows;
}

}  // namespace

RoundCount count_rounds(const Question& question) {
  const bool frame = question.resolution == Resolution::frame;
  if (question.host.pairs() == 0) return {{0}};
  return frame ? count_frame_rounds(question) : count_full_rounds(question);
}

void GeneralDesign::sort() {
  if (rounds.empty()) return blocks.sort();
  const std::size_t size = blocks.block_size();
  std::vector<Point> rows = sorted_rows(blocks, rounds);
  for (std::vector<std::uint32_t>& round : rounds) round.clear();
  // A block's rank is the place of its first copy among the sorted blocks. The rows close up into blocks.
  std::uint32_t rank = 0;
  for (std::uint32_t place = 0; place < blocks.size(); ++place) {
    const Point* row = &rows[place * (size + 2)];
    if (std::mismatch(row, row + size, &rows[rank * size]).first != row + size) rank = place;
    rounds[std::size_t{row[size]} << 16 | row[size + 1]].push_back(rank);
    for (std::size_t i = 0; i < size; ++i) rows[place * size + i] = row[i];
  }
  rows.resize(blocks.size() * size);
  blocks = BlockList(blocks.block_size(), std::move(rows));
  std::ranges::sort(rounds);
  // The copies of a block go to its rounds in order.
  std::vector<std::uint32_t> copies(blocks.size());
  for (std::vector<std::uint32_t>& round : rounds) {
    for (std::uint32_t& place : round) place += copies[place]++;
  }
}

}  // namespace trigon
