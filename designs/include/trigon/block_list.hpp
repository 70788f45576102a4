#pragma once

#include <cstddef>
#include <initializer_list>
#include <span>
#include <vector>

#include <trigon/design.hpp>

namespace trigon {

/// Blocks of one size, end to end in one array. A repeated block is listed each time.
class BlockList {
 public:
  /// Enough for a range-based for.
  class Iterator {
   public:
    Iterator(const Point* first, std::size_t size) : first_(first), size_(size) {}

    std::span<const Point> operator*() const { return {first_, size_}; }
    Iterator& operator++() {
      first_ += size_;
      return *this;
    }
    friend bool operator==(const Iterator&, const Iterator&) = default;

   private:
    const Point* first_;
    std::size_t size_;
  };

  BlockList() = default;
  /// `points` holds the blocks end to end. Throws Error for a size below 1, or points left over.
  explicit BlockList(int block_size, std::vector<Point> points = {});
  explicit BlockList(std::span<const Block> triples);

  [[nodiscard]] int block_size() const { return static_cast<int>(block_size_); }
  [[nodiscard]] std::size_t size() const { return points_.size() / block_size_; }
  [[nodiscard]] bool empty() const { return points_.empty(); }
  [[nodiscard]] std::span<const Point> operator[](std::size_t index) const {
    return {points_.data() + index * block_size_, block_size_};
  }
  [[nodiscard]] Iterator begin() const { return {points_.data(), block_size_}; }
  [[nodiscard]] Iterator end() const { return {points_.data() + points_.size(), block_size_}; }
  [[nodiscard]] std::span<const Point> flat() const { return points_; }

  /// The block must not lie in this list. Throws Error if it has another size.
  void push_back(std::span<const Point> block);
  void push_back(std::initializer_list<Point> block) { push_back(std::span(block.begin(), block.size())); }
  void append(const BlockList& other);
  /// Keeps the first `count` blocks.
  void truncate(std::size_t count) { points_.resize(count * block_size_); }
  /// Puts the points of each block, and then the blocks, in increasing order.
  void sort();

  /// The images under a permutation of the points, sorted.
  [[nodiscard]] BlockList relabelled(std::span<const Point> permutation) const;
  /// Throws Error if there are blocks of another size.
  [[nodiscard]] std::vector<Block> triples() const;

  /// Empty lists are equal whatever their block size.
  friend bool operator==(const BlockList& first, const BlockList& second) {
    return first.points_ == second.points_ && (first.empty() || first.block_size_ == second.block_size_);
  }

 private:
  std::size_t block_size_ = 3;
  std::vector<Point> points_;
};

}  // namespace trigon
