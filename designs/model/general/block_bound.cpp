// The bounds of Johnson and Schönheim, with Hanani's refinement, on what the given blocks leave open.

#include <algorithm>
#include <array>
#include <numeric>

#include <trigon/general.hpp>

#include "model/general/fractional_bound.hpp"
#include "model/general/pieces.hpp"

namespace trigon {
namespace {

/// For each point, the pairs through it that are still asked for after the given blocks.
std::vector<std::int64_t> open_degrees(const Question& question) {
  std::vector<std::int64_t> degrees(question.points());
  for (int x = 0; x < question.points(); ++x) degrees[x] = question.host.degree(x);
  std::vector<std::array<Point, 2>> given;
  for (const auto block : question.containing) {
    for (std::size_t i = 0; i < block.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j)
        given.push_back({std::min(block[i], block[j]), std::max(block[i], block[j])});
    }
  }
  std::ranges::sort(given);
  for (std::size_t i = 0, times = 0; i < given.size(); ++i) {
    times = i > 0 && given[i] == given[i - 1] ? times + 1 : 1;
    const auto [x, y] = given[i];
    if (static_cast<int>(times) > question.host.multiplicity(x, y)) continue;
    --degrees[x];
    --degrees[y];
  }
  return degrees;
}

/// What further blocks leave uncovered, or cover too often, is a multigraph with no loops. Its degrees are
/// `least` plus multiples of `step`. False if no such multigraph has `edges` edges.
bool remainder_may_exist(const std::vector<std::int64_t>& least, std::int64_t step, std::int64_t edges,
                         std::int64_t multiplicity) {
  const std::int64_t spare = 2 * edges - std::accumulate(least.begin(), least.end(), std::int64_t{0});
  if (spare < 0 || std::ranges::max(least) > edges) return false;
  if (spare > 0 && std::ranges::min(least) + step > edges) return false;
  const std::int64_t touched = std::min<std::int64_t>(
      std::ssize(least), std::ssize(least) - std::ranges::count(least, 0) + spare / step);
  return multiplicity == 0 || 2 * edges <= multiplicity * touched * (touched - 1);
}

class BlockCounter {
 public:
  explicit BlockCounter(const Question& question)
      : question_(question),
        step_(question.block_size - 1),
        degrees_(open_degrees(question)),
        pairs_(std::accumulate(degrees_.begin(), degrees_.end(), std::int64_t{0}) / 2),
        groups_(question.host.groups()) {}

  [[nodiscard]] std::int64_t most() const {
    if (question_.block_size > (groups_ != nullptr ? groups_->type().group_count() : question_.points()))
      return 0;
    std::vector<std::int64_t> through(degrees_.size());
    std::vector<std::int64_t> least(degrees_.size());
    for (std::size_t x = 0; x < degrees_.size(); ++x) {
      through[x] = degrees_[x] / step_;
      least[x] = degrees_[x] % step_;
      // A block through x has at least k - 2 more points outside any other group.
      if (groups_ != nullptr && step_ > 1) {
        const std::int64_t outside = question_.host.degree(static_cast<int>(x)) - pairs_to_largest_group(x);
        through[x] = std::min(through[x], outside / (step_ - 1));
      }
    }
    const std::int64_t all = std::accumulate(through.begin(), through.end(), std::int64_t{0});
    std::int64_t blocks = all / question_.block_size;
    // A block has at least k - 1 points outside any one group, and the pairs among those.
    for (const std::int64_t sum : sums_by_group(through)) blocks = std::min(blocks, (all - sum) / step_);
    for (const std::int64_t sum : sums_by_group(degrees_)) {
      if (step_ > 1) blocks = std::min(blocks, (pairs_ - sum) / (step_ * (step_ - 1) / 2));
    }
    blocks = std::min(blocks, model::fractional_bound(question_, through).value_or(blocks));
    if (question_.simple && groups_ != nullptr)
      blocks = std::min(blocks, distinct_blocks() - std::ssize(question_.containing));
    if (question_.host.largest_multiplicity() == 1) blocks = limit_by_meetings(blocks);
    while (blocks > 0 && !remainder_may_exist(least, step_, pairs_ - blocks * question_.pairs_in_block(),
                                              question_.host.largest_multiplicity())) {
      --blocks;
    }
    return blocks;
  }

  [[nodiscard]] std::int64_t fewest() const {
    std::vector<std::int64_t> through(degrees_.size());
    std::vector<std::int64_t> least(degrees_.size());
    for (std::size_t x = 0; x < degrees_.size(); ++x) {
      through[x] = (degrees_[x] + step_ - 1) / step_;
      least[x] = through[x] * step_ - degrees_[x];
      // A block through x has at most one point of any other group.
      if (groups_ != nullptr && question_.containing.empty())
        through[x] = std::max(through[x], pairs_to_largest_group(x));
    }
    const std::int64_t all = std::accumulate(through.begin(), through.end(), std::int64_t{0});
    std::int64_t blocks = std::max(std::ranges::max(through), (all + step_) / question_.block_size);
    for (const std::int64_t sum : sums_by_group(through)) blocks = std::max(blocks, sum);
    blocks = std::max(blocks, model::fractional_bound(question_, through).value_or(blocks));
    while (!remainder_may_exist(least, step_, blocks * question_.pairs_in_block() - pairs_, 0)) ++blocks;
    return blocks;
  }

 private:
  /// Johnson's second bound. Two blocks meet at most once, and they meet least often when the points are in
  /// equally many. Part of a packing is a packing, so the first number that fails is the end.
  [[nodiscard]] std::int64_t limit_by_meetings(std::int64_t most) const {
    const std::int64_t points = question_.points();
    const std::int64_t given = std::ssize(question_.containing);
    for (std::int64_t blocks = given + 1; blocks <= std::min(given + most, points); ++blocks) {
      const std::int64_t each = blocks * question_.block_size / points;
      const std::int64_t fuller = blocks * question_.block_size % points;
      if (points * each * (each - 1) + 2 * fuller * each > blocks * (blocks - 1)) return blocks - 1 - given;
    }
    return most;
  }

  /// The sets of k points from different groups, or more than any host has pairs.
  [[nodiscard]] std::int64_t distinct_blocks() const {
    constexpr std::int64_t plenty = std::int64_t{1} << 45;
    std::vector<std::int64_t> sets(question_.block_size + 1, 0);
    sets[0] = 1;
    for (const int size : groups_->type().sizes()) {
      for (int k = question_.block_size; k > 0; --k) sets[k] = std::min(plenty, sets[k] + sets[k - 1] * size);
    }
    return sets.back();
  }

  /// None for a graph.
  [[nodiscard]] std::vector<std::int64_t> sums_by_group(const std::vector<std::int64_t>& values) const {
    if (groups_ == nullptr) return {};
    std::vector<std::int64_t> sums(groups_->type().group_count(), 0);
    for (int x = 0; x < groups_->points(); ++x) sums[groups_->group_of(x)] += values[x];
    return sums;
  }

  /// From x to the largest group but its own.
  [[nodiscard]] std::int64_t pairs_to_largest_group(std::size_t x) const {
    const bool in_largest = groups_->size_of_group_at(static_cast<int>(x)) == largest_[0];
    return std::int64_t{largest_[in_largest ? 1 : 0]} * question_.host.index();
  }

  /// The sizes of the two largest groups.
  [[nodiscard]] std::array<int, 2> largest_sizes() const {
    std::array<int, 2> sizes{};
    if (groups_ == nullptr) return sizes;
    for (const int size : groups_->type().sizes())
      sizes = {std::max(sizes[0], size), std::max(sizes[1], std::min(sizes[0], size))};
    return sizes;
  }

  const Question& question_;
  std::int64_t step_;
  std::vector<std::int64_t> degrees_;
  std::int64_t pairs_;
  const Groups* groups_;
  std::array<int, 2> largest_ = largest_sizes();
};

std::int64_t count_blocks(const Question& question) {
  const BlockCounter counter(question);
  return static_cast<std::int64_t>(question.containing.size()) +
         (question.role == Role::covering ? counter.fewest() : counter.most());
}

}  // namespace

std::int64_t block_bound(const Question& question) {
  const int in_round = question.points() / std::max(1, question.block_size);
  if (question.resolution == Resolution::resolvable && question.role == Role::packing && in_round > 0) {
    const std::int64_t rounds = block_bound(question.underlying()) / in_round;
    // With no pair twice, a block of a second round takes at most one point from each block of the first, and
    // the rest from those that it left out.
    const bool no_second =
        question.host.largest_multiplicity() <= 1 &&
        std::int64_t{in_round} * (question.block_size - in_round) > question.points() % question.block_size;
    return (no_second ? std::min<std::int64_t>(rounds, 1) : rounds) * in_round;
  }
  if (question.host.groups() != nullptr || question.block_size < 3) return count_blocks(question);
  // Each piece is rounded by itself, so the sum says more than a count of the whole.
  std::int64_t blocks = 0;
  for (const Question& piece : model::split_by_triangles(question)) blocks += count_blocks(piece);
  return blocks;
}

}  // namespace trigon
