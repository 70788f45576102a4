// Each subsystem is met once, by its least generators: the block of its least point and the least outside
// that point's group, and then again and again the least point that is still missing. A closure is given up
// at the first point that would have come earlier, which is nearly always within a few steps.

#include "search/describe/subsystems.hpp"

#include <algorithm>

namespace trigon::describing {
namespace {

class SubsystemCounter {
 public:
  SubsystemCounter(const Groups& groups, const BlockList& blocks, std::uint64_t budget,
                   const Control& control)
      : groups_(groups),
        control_(control),
        points_(groups.points()),
        // A point outside has a different further one outside for each point inside that is not in its group.
        most_points_((points_ - 1 + std::ranges::max(groups.type().sizes())) / 2),
        next_(static_cast<std::size_t>(points_) * points_),
        inside_(points_),
        budget_(budget) {
    for (int x = 0; x < points_; ++x) std::ranges::fill(std::span(next_).subspan(at(x, 0), points_), x);
    for (const auto block : blocks) {
      const std::size_t size = block.size();
      for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 1; j < size; ++j)
          next_[at(block[i], block[(i + j) % size])] = block[(i + j % (size - 1) + 1) % size];
      }
    }
  }

  /// Counts those that start with this sorted block. False if the budget ran out.
  bool count_from(std::span<const Point> block) {
    members_.assign(block.begin(), block.end());
    for (const Point point : block) inside_[point] = 1;
    const bool done = extend(block[0] + 1);
    shrink(0);
    return done;
  }

  SizeTally tally;

 private:
  [[nodiscard]] std::size_t at(std::size_t x, std::size_t y) const { return x * points_ + y; }

  /// For a point past the first member.
  [[nodiscard]] bool may_join(int point) const {
    return point > members_[1] || groups_.group_of(point) == groups_.group_of(members_[0]);
  }

  void shrink(std::size_t size) {
    for (; members_.size() > size; members_.pop_back()) inside_[members_.back()] = 0;
  }

  bool close_with(Point least) {
    members_.push_back(least);
    inside_[least] = 1;
    for (std::size_t i = members_.size() - 1; i < members_.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        work_ += 4;
        const Point point = next_[at(members_[j], members_[i])];
        if (inside_[point] != 0) continue;
        if (point < least || !may_join(point) || members_.size() >= most_points_) return false;
        members_.push_back(point);
        inside_[point] = 1;
      }
    }
    return true;
  }

  bool extend(int from) {
    if (work_ > next_poll_) {
      control_.throw_if_stopped();
      next_poll_ = work_ + 1'000'000;
    }
    const std::size_t size = members_.size();
    work_ += points_ - from;
    for (int point = from; point < points_ && work_ <= budget_; ++point) {
      if (inside_[point] != 0 || !may_join(point)) continue;
      if (close_with(static_cast<Point>(point))) {
        ++tally[members_.size()];
        extend(point + 1);
      }
      shrink(size);
    }
    return work_ <= budget_;
  }

  const Groups& groups_;
  const Control& control_;
  int points_;
  std::size_t most_points_;
  /// From y, the next point around the block of x and y, passing over x; or x if they have none. So a set
  /// that it keeps holds whole blocks. For triples it is the third point.
  std::vector<Point> next_;
  std::vector<std::uint8_t> inside_;
  std::vector<Point> members_;
  std::uint64_t budget_;
  std::uint64_t work_ = 0;
  std::uint64_t next_poll_ = 0;
};

}  // namespace

std::optional<SizeTally> count_subsystems(const Groups& groups, const BlockList& blocks, std::uint64_t work,
                                          const Control& control) {
  // Each block is tried with half the points or so.
  if (blocks.size() * groups.points() > work) return std::nullopt;
  BlockList sorted = blocks;
  sorted.sort();
  SubsystemCounter counter(groups, sorted, work, control);
  for (const auto block : sorted) {
    if (!counter.count_from(block)) return std::nullopt;
  }
  return std::move(counter.tally);
}

}  // namespace trigon::describing
