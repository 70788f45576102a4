#pragma once

#include <cstdint>
#include <vector>

#include <trigon/design.hpp>

namespace trigon::classifying {

/// Which blocks of a design can be the root of a seed: those that hold a marked pair. The marked pairs are
/// the cross pairs between groups of two given sizes, chosen so that there are fewest, since the search meets
/// each class once for each such block.
class Roots {
 public:
  /// For an admissible type on at most 64 points.
  explicit Roots(const GroupType& type);

  /// The runs of the type, smallest first. The whole search uses these points.
  [[nodiscard]] const Groups& groups() const { return groups_; }
  /// Every design covers each of them once.
  [[nodiscard]] int marked_pairs() const { return marked_pairs_; }
  /// For two points from different groups.
  [[nodiscard]] bool marked(int x, int y) const;
  [[nodiscard]] int marked_pairs_in(const Block& block) const;

  /// One block for each pattern of sizes that a root can have.
  [[nodiscard]] const std::vector<Block>& representatives() const { return representatives_; }
  /// The number of triples across groups with the pattern of `block`.
  [[nodiscard]] int triples_like(const Block& block) const;

 private:
  Groups groups_;
  int first_size_ = 0;
  int second_size_ = 0;
  int marked_pairs_ = 0;
  std::vector<Block> representatives_;
};

}  // namespace trigon::classifying
