#pragma once

#include <optional>
#include <vector>

#include <trigon/group_type.hpp>

namespace trigon::finding {

/// Lists the admissible types with largest groups first: by number of points, and then from the largest
/// groups down.
class AdmissibleTypes {
 public:
  AdmissibleTypes(int fewest_points, int most_points, int block_size = 3, int index = 1);

  std::optional<GroupType> next();

 private:
  /// Moves to the next list of parts that are congruent to the number of points, and that leaves no room
  /// for another. False after the last.
  bool advance();
  /// Appends such parts of at most `largest`, each as large as fits in what is left.
  void fill(int largest);

  int points_;
  int max_points_;
  int block_size_;
  int index_;
  /// Every point has a multiple of so many partners.
  int modulus_;
  std::vector<int> sizes_;
  /// The points that are in no part.
  int rest_ = 0;
};

}  // namespace trigon::finding
