#pragma once

#include <initializer_list>
#include <map>
#include <vector>

#include "construct/rounds/constructions.hpp"

namespace trigon::constructing {

/// Searches are ranked by effort, from 1 to this. Each level has several times the budget of the one before.
inline constexpr int most_effort = 6;

/// The last step in making a shape.
struct Step {
  /// Null for a search.
  const Construction* construction = nullptr;
  std::vector<Shape> parts{};
  /// No search behind it takes more. At 0 there is none.
  int effort = 0;
};

/// Chooses, by arithmetic alone, the recipe whose hardest search is the easiest.
class Planner {
 public:
  explicit Planner(const Control& control) : control_(control) {}

  /// Null if no recipe keeps within `effort`. The parts have plans within that too. It holds until the next
  /// postpone(). Throws Stopped.
  const Step* plan(const Shape& shape, int effort = most_effort);
  /// The effort at which to search for a shape. Above most_effort if it is not worth trying.
  [[nodiscard]] int search_effort(const Shape& shape) const;
  /// Plans from now on search for this shape only at `effort` or above.
  void postpone(const Shape& shape, int effort);

 private:
  struct Entry {
    /// Lesser efforts have been tried, or are being tried further up the recursion.
    int untried = 0;
    std::optional<Step> step;
  };
  class Attempt;

  const Control& control_;
  std::map<Shape, Entry> entries_;
  std::map<Shape, int> postponed_;
  std::uint64_t attempts_ = 0;
};

}  // namespace trigon::constructing
