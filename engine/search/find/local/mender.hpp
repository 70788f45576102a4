#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <trigon/control.hpp>

#include "search/find/local/demand.hpp"
#include "support/random.hpp"

namespace trigon::finding {

/// Local search for any block size. It holds some blocks, and moves one point at a time to mend the faults:
/// the pairs in too many blocks for a packing, and otherwise those in too few. Its functions throw Stopped.
class Mender {
 public:
  /// `blocks` come on top of the given ones. The question and `control` must outlive it.
  Mender(const Question& question, Demand demand, const BlockList& blocks, std::uint64_t seed,
         const Control& control);

  [[nodiscard]] std::int64_t size() const {
    return static_cast<std::int64_t>(blocks_.size() / size_ - given_);
  }
  /// Without the given ones.
  [[nodiscard]] BlockList blocks() const;
  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// Adds blocks whose pairs are all open, while it finds any.
  void pack_greedily();
  /// Adds blocks until no pair is open. False if some pair cannot have another block, and so there is no
  /// covering.
  bool cover_greedily();
  /// Adds a block with many open pairs, unless it finds none.
  bool add_block();
  /// Removes the block that is needed least. There must be one.
  void remove_block();
  /// For a packing with no fault: puts in blocks that displace at most one other, until it has `blocks` or
  /// work() reaches `limit`.
  void drift(std::int64_t blocks, std::uint64_t limit);
  /// Whether the faults are gone before work() reaches `limit`.
  bool mend(std::uint64_t limit);

 private:
  struct Move {
    std::size_t block = 0;
    Point out = 0;
    Point in = 0;
    int cost = 0;
  };
  struct Candidate {
    Point point;
    /// Its open pairs with the block so far.
    int gain;
  };
  enum class Growth : std::uint8_t { open_pairs_only, any_pairs, until_found };

  [[nodiscard]] std::span<Point> block(std::size_t index) { return {&blocks_[index * size_], size_}; }
  [[nodiscard]] bool is_fault(int lack) const { return packing_ ? lack < 0 : lack > 0; }
  [[nodiscard]] bool holds(std::span<const Point> points);
  void spend(std::uint64_t work);

  void change(Point x, Point y, int blocks);
  void append(std::span<const Point> points);
  void erase(std::size_t index);

  [[nodiscard]] std::vector<std::size_t> clashes_of_last();
  [[nodiscard]] std::uint32_t block_on(Point x, Point y);
  bool add_through(Point x, Point y, Growth growth);
  bool grow(std::vector<Point>& points, std::span<const Candidate> earlier, Growth growth, int& tries);

  void weigh_covering(Point x, Point y);
  void weigh_parting(Point x, Point y);
  void consider(const Move& move);
  void make(const Move& move);

  const Control& control_;
  std::size_t size_;
  std::size_t given_;
  bool packing_;
  bool simple_;
  Demand demand_;
  support::Random random_;
  /// End to end, the given ones first. The points of a block are in no order.
  std::vector<Point> blocks_;
  std::vector<std::vector<std::uint32_t>> through_;
  /// Every fault, and pairs that have been faults since they were last drawn.
  std::vector<std::array<Point, 2>> suspects_;
  support::BitMatrix suspected_;
  std::array<Move, 3> latest_{};
  std::uint64_t moves_ = 0;
  Move best_;
  std::uint32_t ties_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t checked_ = 0;
};

}  // namespace trigon::finding
