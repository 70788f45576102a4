#pragma once

// The blocks that are still to come, as 0-1 vectors x, must add up to G = sum of x x^T, which the open pairs
// fix: off the diagonal it is what a pair lacks, and on it the blocks that a point lacks. So G, less any of
// those blocks, is positive semidefinite. This is Connor's condition. It rules out every block whose leverage
// x^T G^-1 x is above 1, and bites once there are not many more blocks to go than points.

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "cover/bounded/enumerator.hpp"
#include "search/classify/general/node.hpp"

namespace trigon::general {

/// The search of cover::Enumerator with that test at every node. It keeps its buffers from one call to the
/// next, and a visitor must not use the same one.
class GramSearch {
 public:
  /// Whether it can search the part, and would gain by it. The other functions take only such parts.
  static bool suits(const Root& root, const cover::Part& part);

  /// Drops the options that fail the test.
  void narrow(const Root& root, cover::Part& part);
  /// As Enumerator::run(), where the focus is the pairs through a point.
  std::uint64_t run(const Root& root, const cover::Part& part, std::optional<Point> focus,
                    const cover::Enumerator::Visitor& visit, const Control& control);
  /// As Enumerator::estimate().
  double estimate(const Root& root, const cover::Part& part, double enough);

 private:
  using PointSet = std::uint64_t;
  static constexpr int most_points = 64;
  static constexpr int largest_block = 12;

  struct Candidate {
    PointSet set;
    double leverage;
    std::uint32_t option;
    std::array<std::uint8_t, largest_block> points;
  };
  /// A node. Its `inverse` is made only if it has children.
  struct Level {
    std::vector<Candidate> candidates;
    std::size_t count = 0;
    std::vector<double> inverse;
    /// The inverse above, times the block that was taken, and scaled so that its square is what changes.
    std::array<double, most_points> shift;
  };

  bool start(const Root& root, const cover::Part& part, std::optional<Point> focus);
  bool invert(std::vector<double>& matrix) const;
  void search(std::size_t depth);
  /// The open pair with the fewest candidates, and their number. The set is empty if no pair is open.
  std::pair<PointSet, int> choose(const Level& level);
  void take(std::size_t depth, std::size_t index);
  void add_lack(const Candidate& block, int amount);
  void update_inverse(std::size_t depth);

  template <int Size>
  static void count_ways(std::span<const Candidate> candidates, int size, std::size_t stride, int* ways);
  template <int Size>
  std::size_t sift(std::span<const Candidate> candidates, const Candidate& taken, Level& next) const;

  const cover::Enumerator::Visitor* visit_ = nullptr;
  const Control* control_ = nullptr;
  std::size_t points_ = 0;
  int block_size_ = 0;
  bool repeats_ = false;
  /// The points whose pairs are to be covered.
  PointSet focus_ = 0;
  /// For each pair, with its lesser point first.
  std::vector<int> lack_;
  std::vector<int> ways_;
  /// For each point, those with which it has an open pair.
  std::array<PointSet, most_points> open_{};
  std::deque<Level> levels_;
  std::vector<std::uint32_t> taken_;
  std::uint64_t found_ = 0;
  std::uint64_t nodes_ = 0;
};

/// GramSearch::narrow(), if that suits the part.
void narrow_by_gram(const Root& root, cover::Part& part);

}  // namespace trigon::general
