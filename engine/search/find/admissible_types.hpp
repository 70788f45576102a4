#pragma once

#include <optional>
#include <vector>

#include <trigon/group_type.hpp>

namespace trigon::finding {

/// Lists the admissible types with largest groups first: by number of points, and then from the largest
/// groups down.
class AdmissibleTypes {
 public:
  AdmissibleTypes(int fewest_points, int most_points)
      : points_(fewest_points - 1), max_points_(most_points) {}

  std::optional<GroupType> next();

 private:
  /// Moves to the next partition into parts of the parity of their sum. False after the last.
  bool advance();
  /// Appends the first partition of `rest` into such parts of at most `largest`.
  void fill(int rest, int largest);

  int points_;
  int max_points_;
  std::vector<int> sizes_;
};

}  // namespace trigon::finding
