#include <trigon/block_list.hpp>

#include <algorithm>
#include <cstring>
#include <numeric>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "model/general/sort_rows.hpp"

namespace trigon {
namespace {

[[noreturn, gnu::noinline]] void refuse_block_size(std::size_t found, std::size_t wanted) {
  throw Error(fmt::format("a block has {} points, not {}", found, wanted));
}

void require_block_size(std::size_t found, std::size_t wanted) {
  if (found != wanted) refuse_block_size(found, wanted);
}

}  // namespace

/// A stable counting sort on each position, from the last.
void model::sort_rows(std::vector<Point>& rows, std::size_t width, std::size_t keys) {
  if (rows.empty()) return;
  std::vector<Point> other(rows.size());
  std::vector<std::size_t> next(std::ranges::max(rows) + 2);
  for (std::size_t position = keys; position-- > 0; rows.swap(other)) {
    std::ranges::fill(next, 0);
    for (std::size_t at = position; at < rows.size(); at += width) next[rows[at] + 1] += width;
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (const Point* row = rows.data(); row != rows.data() + rows.size(); row += width) {
      Point* to = &other[next[row[position]]];
      next[row[position]] += width;
      // Rows are a few points long, and a call to copy them would cost more than this loop.
      for (const Point point : std::span(row, width)) *to++ = point;
    }
  }
}

BlockList::BlockList(int block_size, std::vector<Point> points)
    : block_size_(block_size), points_(std::move(points)) {
  if (block_size < 1) throw Error(fmt::format("a block cannot have {} points", block_size));
  if (points_.size() % block_size_ != 0) require_block_size(points_.size() % block_size_, block_size_);
}

BlockList::BlockList(std::span<const Block> triples) : points_(3 * triples.size()) {
  static_assert(sizeof(Block) == 3 * sizeof(Point));
  if (!triples.empty()) std::memcpy(points_.data(), triples.data(), triples.size_bytes());
}

[[gnu::flatten]] void BlockList::push_back(std::span<const Point> block) {
  require_block_size(block.size(), block_size_);
  for (const Point point : block) points_.push_back(point);
}

void BlockList::append(const BlockList& other) {
  if (!other.empty()) require_block_size(other.block_size_, block_size_);
  points_.insert(points_.end(), other.points_.begin(), other.points_.end());
}

void BlockList::sort() {
  bool sorted = true;
  for (Point* block = points_.data(); block != points_.data() + points_.size(); block += block_size_) {
    if (!std::is_sorted(block, block + block_size_)) std::sort(block, block + block_size_);
    sorted = sorted && (block == points_.data() || !std::lexicographical_compare(block, block + block_size_,
                                                                                 block - block_size_, block));
  }
  if (!sorted) model::sort_rows(points_, block_size_, block_size_);
}

BlockList BlockList::relabelled(std::span<const Point> permutation) const {
  BlockList image = *this;
  for (Point& point : image.points_) point = permutation[point];
  image.sort();
  return image;
}

std::vector<Block> BlockList::triples() const {
  if (!empty()) require_block_size(block_size_, 3);
  std::vector<Block> blocks(size());
  if (!empty()) std::memcpy(blocks.data(), points_.data(), blocks.size() * sizeof(Block));
  return blocks;
}

}  // namespace trigon
