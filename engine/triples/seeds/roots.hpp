#pragma once

#include <cstdint>
#include <vector>

#include <trigon/general.hpp>

namespace trigon::classifying {

/// Where the seeds of a design grow from. The marked pairs are the cross pairs between groups of two given
/// sizes, chosen so that there are fewest, since the search meets each class once for each root. A root is a
/// block that holds a marked pair or, for a type with less symmetry to remove, the marked pair alone. Either
/// is written as its block, with a marked pair first.
class Roots {
 public:
  /// For an admissible type on at most 64 points.
  explicit Roots(const GroupType& type, Avoided avoid = {});

  /// The runs of the type, smallest first. The whole search uses these points.
  [[nodiscard]] const Groups& groups() const { return groups_; }
  /// What the designs must not have.
  [[nodiscard]] Avoided avoid() const { return avoid_; }
  /// Whether the last block of the two lists closes such a configuration.
  [[nodiscard]] bool last_closes(std::span<const Block> blocks, std::span<const Block> more = {}) const;
  /// The most bulk in a unit of work.
  [[nodiscard]] int unit_bulk() const;
  /// The points in a root: 3 or 2.
  [[nodiscard]] int size() const { return size_; }
  /// Every design covers each of them once.
  [[nodiscard]] int marked_pairs() const { return marked_pairs_; }
  /// For two points from different groups.
  [[nodiscard]] bool marked(int x, int y) const;
  [[nodiscard]] int marked_pairs_in_root(const Block& root) const {
    return size_ == 2 ? 1 : marked_pairs_in(root);
  }

  /// One block for each pattern of sizes that a root can have.
  [[nodiscard]] const std::vector<Block>& representatives() const { return representatives_; }
  /// The number of labelled roots, with their blocks, that have the pattern of `root`.
  [[nodiscard]] int roots_like(const Block& root) const;

 private:
  [[nodiscard]] int marked_pairs_in(const Block& block) const;
  void choose_size();

  Groups groups_;
  Avoided avoid_;
  int size_ = 3;
  int first_size_ = 0;
  int second_size_ = 0;
  int marked_pairs_ = 0;
  std::vector<Block> representatives_;
};

}  // namespace trigon::classifying
