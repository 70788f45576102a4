#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <trigon/control.hpp>
#include <trigon/general.hpp>

#include "search/find/groups/small_group.hpp"
#include "search/find/local/demand.hpp"

namespace trigon::finding {

/// What every search under a group needs to know of a question with rounds.
struct RoundTask {
  /// The question passes count_rounds(). Throws Error past a limit.
  explicit RoundTask(const Question& asked);

  /// Its given blocks are sorted, and closed under its group.
  Question question;
  Demand demand;
  /// A round misses a hole, which is a group of a frame. A resolvable design has one hole, with no points.
  std::vector<std::vector<Point>> holes;
  /// How many rounds miss each.
  std::vector<std::int64_t> rounds;
  /// No block may come twice, and the pairs do not see to that.
  bool simple;
};

/// A group on the points, with its orbits of pairs and the kinds of base round that it allows.
///
/// Each item has some *room*: how often all the members of an orbit together are still to be covered. The
/// items are the orbits of pairs, of given blocks, and of pairs of a round and a point. An orbit of blocks
/// takes its length from the item of each pair of its base block, and from the item of each point in its base
/// round.
class RoundAction {
 public:
  using Subgroup = SmallGroup::Subgroup;
  static constexpr std::uint32_t no_item = 0xffffffff;

  /// An orbit of blocks in rounds. A given block covers its own item, in place of those of its pairs.
  struct Piece {
    std::span<const Point> block;
    int length = 0;
    std::uint32_t given = no_item;
  };

  /// A base round is fixed by a subgroup, and its orbit is the cosets.
  struct Kind {
    std::vector<int> fixers;
    /// An element from each left coset.
    std::vector<int> cosets;
    int length = 0;
    /// The least hole in the orbit of the one that it misses.
    std::size_t hole = 0;
    /// The subgroup's orbits of points: the one of each point, their rooms, and the points of the full ones.
    std::vector<std::uint32_t> orbit_of;
    std::vector<int> rooms;
    std::vector<std::vector<Point>> members;
    /// The orbits that are short, and the others of given blocks.
    std::vector<Piece> shorts;
    std::vector<Piece> givens;
    /// From starts[i] on, `covering` has the places in `shorts` that cover item i, if full orbits alone
    /// cannot. The orbits of points follow the shared items.
    std::vector<std::uint32_t> starts{};
    std::vector<std::uint32_t> covering{};
  };

  /// `maps` are those of the group's generators. They preserve the host and the given blocks, and the task
  /// must outlive this. Adds what it spent to `work`. Throws Stopped.
  RoundAction(const RoundTask& task, const SmallGroup& group, std::vector<Permutation> maps,
              std::uint64_t& work);
  RoundAction(const RoundAction&) = delete;
  RoundAction& operator=(const RoundAction&) = delete;
  ~RoundAction() = default;

  /// Finds the items and the kinds. False if there plainly is no design.
  bool survey(const SmallGroup& group, const std::vector<Subgroup>& subgroups, support::Random& random,
              std::uint64_t& work, const Control& control);

  [[nodiscard]] const RoundTask& task() const { return task_; }
  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] const std::vector<Permutation>& maps() const { return maps_; }
  [[nodiscard]] std::span<const Point> image(int element) const {
    return {&images_[element * points_], points_};
  }
  /// The item of a pair. Item 0 has no room, and stands for the pairs that no further block may hold.
  [[nodiscard]] std::uint32_t item(Point x, Point y) const { return items_[x * points_ + y]; }
  /// Those of the shared items: all but the orbits of points.
  [[nodiscard]] const std::vector<int>& rooms() const { return rooms_; }
  /// For each shared item, a bit for each kind in which a full orbit might cover it.
  [[nodiscard]] const std::vector<std::uint64_t>& reach() const { return reach_; }
  [[nodiscard]] const std::vector<Kind>& kinds() const { return kinds_; }
  /// At the least hole of each orbit, the rounds that miss one of them.
  [[nodiscard]] const std::vector<std::int64_t>& rounds() const { return rounds_; }

  /// A number for the block's orbit, and how many elements fix the block.
  [[nodiscard]] std::pair<std::uint64_t, int> family(std::span<const Point> block) const;
  /// The numbers of the given blocks' orbits.
  [[nodiscard]] const std::vector<std::uint64_t>& given_families() const { return given_families_; }

  /// Calls visit(item) for each shared item that the piece covers.
  template <typename Visit>
  void for_each_item(const Piece& piece, Visit&& visit) const {
    if (piece.given != no_item) return visit(piece.given);
    for (std::size_t i = 1; i < piece.block.size(); ++i) {
      for (const Point x : piece.block.first(i)) visit(item(x, piece.block[i]));
    }
  }

 private:
  void number_items(const Control& control);
  [[nodiscard]] std::vector<std::vector<Point>> orbits_of(const Subgroup& subgroup) const;
  const BlockList& fixed_blocks(const std::vector<Subgroup>& subgroups, std::size_t place);
  void extend(std::vector<Point>& block, std::span<const std::vector<Point>> cells, int length,
              BlockList& found);
  void add_kind(const SmallGroup& group, const std::vector<Subgroup>& subgroups, const Subgroup& fixer,
                std::size_t hole, std::size_t least_hole);
  void offer(Kind& kind, const Piece& piece) const;
  void index_shorts(Kind& kind) const;

  const RoundTask& task_;
  std::size_t points_;
  Point end_ = static_cast<Point>(points_);
  int order_;
  std::vector<Permutation> maps_;
  std::vector<Point> images_;
  std::vector<std::uint32_t> items_;
  std::vector<int> rooms_{0};
  std::vector<std::uint64_t> reach_;
  std::vector<std::int64_t> rounds_;
  std::vector<Kind> kinds_;
  std::vector<std::uint64_t> given_families_;
  std::vector<std::uint32_t> given_items_;
  /// By subgroup, once they are listed.
  std::vector<std::optional<BlockList>> fixed_;
  std::uint64_t work_ = 0;
};

}  // namespace trigon::finding
