#pragma once

#include <algorithm>
#include <cstdlib>
#include <memory>

#include <trigon/design.hpp>

namespace trigon::triples {

/// For each pair of points, the third point of its block. It is the climb's only large array, so it holds
/// each pair once, in two bytes.
class PairTable {
 public:
  /// In place of a third point: no block covers the pair yet.
  static constexpr Point open = 0xfffe;
  /// In place of a third point: the pair is inside a group or in a given block, and is not the climb's to
  /// change.
  static constexpr Point barred = 0xffff;

  /// Every pair starts barred.
  explicit PairTable(int points);

  Point& operator()(int x, int y) { return cells_[row_[std::min(x, y)] + std::max(x, y)]; }

  void cover(Point x, Point y, Point z) {
    (*this)(x, y) = z;
    (*this)(x, z) = y;
    (*this)(y, z) = x;
  }

  /// The blocks, in increasing order. `count` says how many there are.
  [[nodiscard]] std::vector<Block> blocks(std::size_t count) const;

 private:
  struct Free {
    void operator()(Point* cells) const { std::free(cells); }
  };

  /// The pair x < y is at row_[x] + y.
  std::vector<int> row_;
  std::unique_ptr<Point[], Free> cells_;
};

}  // namespace trigon::triples
