// The matrix that is inverted is G + slack I. On the way to a design its eigenvalues stay above `slack`, so
// the leverage of each of that design's blocks stays below 1 - slack / 13. suits() bounds the entries and the
// depth, which keeps rounding far below that margin, so the test loses no design.

#include "search/classify/general/gram_search.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "support/random.hpp"

namespace trigon::general {
namespace {

constexpr double slack = 1.0 / 256;

}  // namespace

bool GramSearch::suits(const Root& root, const cover::Part& part) {
  // With more blocks to go, or with triples, the test costs more than it saves.
  constexpr int most_blocks_per_point = 4;
  const Question& question = root.space.question();
  if (question.block_size < 4 || question.block_size > largest_block || question.points() > most_points ||
      !question.automorphisms.empty() || &root.problem != &root.space.translation.exact()) {
    return false;
  }
  std::int64_t pairs = 0;
  PointSet unfinished = 0;
  for (std::uint32_t item = 0; item < part.covered.size(); ++item) {
    const int lack = root.problem.items()[item].lower - part.covered[item];
    if (lack < 0) return false;
    pairs += lack;
    const auto [x, y] = root.space.translation.pairs().orbits()[item].first;
    if (lack > 0) unfinished |= PointSet{1} << x | PointSet{1} << y;
  }
  return pairs <= question.pairs_in_block() * most_blocks_per_point * std::popcount(unfinished);
}

/// Gauss-Jordan in place. False if the matrix is too far from positive definite to lead to a design.
bool GramSearch::invert(std::vector<double>& matrix) const {
  for (std::size_t p = 0; p < points_; ++p) {
    double* const pivot_row = &matrix[p * points_];
    if (pivot_row[p] < slack / 2) return false;
    const double scale = 1 / std::exchange(pivot_row[p], 1);
    for (std::size_t j = 0; j < points_; ++j) pivot_row[j] *= scale;
    for (std::size_t i = 0; i < points_; ++i) {
      if (i == p) continue;
      double* const row = &matrix[i * points_];
      const double factor = std::exchange(row[p], 0);
      for (std::size_t j = 0; j < points_; ++j) row[j] -= factor * pivot_row[j];
    }
  }
  return true;
}

/// Makes the first level. False if the part has no solution.
bool GramSearch::start(const Root& root, const cover::Part& part, std::optional<Point> focus) {
  const Question& question = root.space.question();
  points_ = question.points();
  block_size_ = question.block_size;
  repeats_ = !question.simple;
  focus_ = focus ? PointSet{1} << *focus : ~PointSet{0};
  taken_.clear();
  lack_.assign(points_ * points_, 0);
  open_.fill(0);
  if (levels_.empty()) levels_.emplace_back();
  Level& top = levels_[0];
  top.count = 0;
  std::vector<double>& matrix = top.inverse;
  matrix.assign(points_ * points_, 0);
  for (std::uint32_t item = 0; item < part.covered.size(); ++item) {
    const int lack = root.problem.items()[item].lower - part.covered[item];
    if (lack == 0) continue;
    const auto [x, y] = root.space.translation.pairs().orbits()[item].first;
    matrix[x * points_ + y] = matrix[y * points_ + x] = lack_[x * points_ + y] = lack;
    matrix[x * points_ + x] += lack;
    matrix[y * points_ + y] += lack;
    open_[x] |= PointSet{1} << y;
    open_[y] |= PointSet{1} << x;
  }
  for (std::size_t x = 0; x < points_; ++x)
    matrix[x * points_ + x] = matrix[x * points_ + x] / (block_size_ - 1) + slack;
  if (!invert(matrix)) return false;
  top.candidates.resize(std::max(top.candidates.size(), part.options.size()));
  for (const std::uint32_t option : part.options) {
    const std::span<const Point> block = root.space.blocks_of(option);
    Candidate candidate{0, 0, option, {}};
    for (std::size_t i = 0; i < block.size(); ++i) {
      candidate.set |= PointSet{1} << block[i];
      candidate.points[i] = static_cast<std::uint8_t>(block[i]);
    }
    if ((candidate.set & focus_) == 0) continue;
    for (std::size_t i = 0; i < block.size(); ++i) {
      const double* const row = &matrix[block[i] * points_];
      candidate.leverage += row[block[i]];
      for (const Point y : block.first(i)) candidate.leverage += 2 * row[y];
    }
    if (candidate.leverage < 1) top.candidates[top.count++] = candidate;
  }
  return true;
}

/// `Size` is the block size, or 0.
template <int Size>
void GramSearch::count_ways(std::span<const Candidate> candidates, int size, std::size_t stride, int* ways) {
  for (const Candidate& candidate : candidates) {
    const auto points = candidate.points;
#pragma GCC unroll 4
    for (int i = 1; i < (Size == 0 ? size : Size); ++i) {
      int* const row = ways + points[i - 1] * stride;
#pragma GCC unroll 4
      for (int j = i; j < (Size == 0 ? size : Size); ++j) ++row[points[j]];
    }
  }
}

std::pair<GramSearch::PointSet, int> GramSearch::choose(const Level& level) {
  ways_.assign(points_ * points_, 0);
  const auto count = block_size_ == 4 ? count_ways<4> : block_size_ == 5 ? count_ways<5> : count_ways<0>;
  count(std::span(level.candidates).first(level.count), block_size_, points_, ways_.data());
  std::uint64_t best = ~std::uint64_t{0};
  for (std::size_t x = 0; x < points_; ++x) {
    const PointSet wanted = (focus_ >> x & 1) != 0 ? ~PointSet{0} : focus_;
    for (PointSet ys = open_[x] & wanted & ~PointSet{0} << x; ys != 0; ys &= ys - 1) {
      const std::size_t y = std::countr_zero(ys);
      best = std::min(best, static_cast<std::uint64_t>(ways_[x * points_ + y]) << 16 | x << 8 | y);
    }
    if (best >> 16 == 0) break;
  }
  if (best == ~std::uint64_t{0}) return {0, 0};
  return {PointSet{1} << (best >> 8 & 255) | PointSet{1} << (best & 255), static_cast<int>(best >> 16)};
}

void GramSearch::add_lack(const Candidate& block, int amount) {
  for (int i = 1; i < block_size_; ++i) {
    for (int j = 0; j < i; ++j) {
      const int x = block.points[j];
      const int y = block.points[i];
      int& lack = lack_[x * points_ + y];
      const auto flips = static_cast<PointSet>(lack == 0 || lack + amount == 0);
      lack += amount;
      open_[x] ^= flips << y;
      open_[y] ^= flips << x;
    }
  }
}

/// Copies the candidates that can follow `taken`, with their new leverages, and returns their number.
template <int Size>
std::size_t GramSearch::sift(std::span<const Candidate> candidates, const Candidate& taken,
                             Level& next) const {
  // For each point, those with which `taken` closed its pair.
  std::array<PointSet, most_points> closed{};
  for (int i = 0; i < block_size_; ++i) {
    const int x = taken.points[i];
    closed[x] = taken.set & ~open_[x] & ~(PointSet{1} << x);
  }
  const PointSet barred = repeats_ ? 0 : taken.set;
  const double* const shift = next.shift.data();
  Candidate* const first = next.candidates.data();
  Candidate* out = first;
  for (const Candidate& candidate : candidates) {
    double product = 0;
    PointSet clashes = 0;
#pragma GCC unroll 5
    for (int i = 0; i < (Size == 0 ? block_size_ : Size); ++i) {
      product += shift[candidate.points[i]];
      clashes |= closed[candidate.points[i]];
    }
    const double leverage = candidate.leverage + product * product;
    const int kept = static_cast<int>(leverage < 1) & static_cast<int>((clashes & candidate.set) == 0) &
                     static_cast<int>(candidate.set != barred);
    *out = candidate;
    out->leverage = leverage;
    out += kept;
  }
  return out - first;
}

/// Makes the next level by taking a candidate. Sherman and Morrison's formula gives the new leverages.
void GramSearch::take(std::size_t depth, std::size_t index) {
  if (levels_.size() == depth + 1) levels_.emplace_back();
  const Level& level = levels_[depth];
  Level& next = levels_[depth + 1];
  const Candidate& taken = level.candidates[index];
  std::fill_n(next.shift.begin(), points_, 0);
  for (int i = 0; i < block_size_; ++i) {
    const double* const row = &level.inverse[taken.points[i] * points_];
    for (std::size_t y = 0; y < points_; ++y) next.shift[y] += row[y];
  }
  const double scale = 1 / std::sqrt(1 - taken.leverage);
  for (std::size_t y = 0; y < points_; ++y) next.shift[y] *= scale;
  add_lack(taken, -1);
  if (next.candidates.size() < level.count) next.candidates.resize(level.count);
  const auto candidates = std::span(level.candidates).first(level.count);
  next.count = block_size_ == 4   ? sift<4>(candidates, taken, next)
               : block_size_ == 5 ? sift<5>(candidates, taken, next)
                                  : sift<0>(candidates, taken, next);
}

void GramSearch::update_inverse(std::size_t depth) {
  if (depth == 0) return;
  Level& level = levels_[depth];
  level.inverse.resize(points_ * points_);
  const double* const above = levels_[depth - 1].inverse.data();
  for (std::size_t x = 0; x < points_; ++x) {
    const double factor = level.shift[x];
    for (std::size_t y = 0; y < points_; ++y)
      level.inverse[x * points_ + y] = above[x * points_ + y] + factor * level.shift[y];
  }
}

/// Each child takes one candidate of a pair, and none that an earlier child took.
void GramSearch::search(std::size_t depth) {
  if (++nodes_ % 256 == 0) control_->throw_if_stopped();
  Level& level = levels_[depth];
  const auto [pair, ways] = choose(level);
  if (pair == 0) {
    ++found_;
    if (*visit_) (*visit_)(taken_);
  }
  if (ways == 0) return;
  update_inverse(depth);
  for (std::size_t index = level.count; index-- > 0;) {
    const Candidate& candidate = level.candidates[index];
    if ((candidate.set & pair) != pair) continue;
    taken_.push_back(candidate.option);
    take(depth, index);
    search(depth + 1);
    add_lack(candidate, 1);
    taken_.pop_back();
    level.candidates[index] = level.candidates[--level.count];
  }
}

std::uint64_t GramSearch::run(const Root& root, const cover::Part& part, std::optional<Point> focus,
                              const cover::Enumerator::Visitor& visit, const Control& control) {
  visit_ = &visit;
  control_ = &control;
  found_ = 0;
  if (start(root, part, focus)) search(0);
  return found_;
}

double GramSearch::estimate(const Root& root, const cover::Part& part, double enough) {
  constexpr int descents = 12;
  support::Random random(part.options.size());
  double nodes = 0;
  for (int descent = 0; descent < descents && nodes <= enough; ++descent) {
    if (!start(root, part, std::nullopt)) break;
    double width = 1.0 / descents;
    for (std::size_t depth = 0; nodes <= enough; ++depth) {
      nodes += width;
      Level& level = levels_[depth];
      const auto [pair, ways] = choose(level);
      if (ways == 0) break;
      width *= ways;
      std::size_t index = level.count;
      for (std::uint32_t skip = random.below(ways);;) {
        if ((level.candidates[--index].set & pair) != pair) continue;
        if (skip-- == 0) break;
        level.candidates[index] = level.candidates[--level.count];
      }
      update_inverse(depth);
      take(depth, index);
    }
  }
  return nodes;
}

void GramSearch::narrow(const Root& root, cover::Part& part) {
  start(root, part, std::nullopt);
  part.options.resize(levels_[0].count);
  for (std::size_t i = 0; i < part.options.size(); ++i) part.options[i] = levels_[0].candidates[i].option;
}

void narrow_by_gram(const Root& root, cover::Part& part) {
  thread_local GramSearch search;
  if (GramSearch::suits(root, part)) search.narrow(root, part);
}

}  // namespace trigon::general
