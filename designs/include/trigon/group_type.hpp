#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace trigon {

/// The most points in a type, and the most nodes in a network.
inline constexpr int max_points = 20000;

/// `count` groups of `size` points each.
struct SizeClass {
  int size = 0;
  int count = 0;
};

/// The group sizes of a 3-GDD, in the order written.
class GroupType {
 public:
  /// Throws Error for no groups, a size below 1, or more than max_points in all.
  explicit GroupType(std::vector<int> sizes);

  /// Reads `3^2 5^1 3^2` and the other ways in which people write a type. Throws Error with the cause.
  static GroupType parse(std::string_view text);

  [[nodiscard]] const std::vector<int>& sizes() const { return sizes_; }
  [[nodiscard]] int group_count() const { return static_cast<int>(sizes_.size()); }
  [[nodiscard]] int points() const { return points_; }
  /// The pairs of points from different groups. A design has a third as many blocks.
  [[nodiscard]] std::int64_t cross_pairs() const;
  /// Three groups or more, every point with an even number of partners, and 3 dividing the cross pairs.
  [[nodiscard]] bool admissible() const;

  /// Largest groups first: the form that stands for every order of these groups.
  [[nodiscard]] GroupType sorted() const;
  /// The distinct sizes, largest first.
  [[nodiscard]] std::vector<SizeClass> size_classes() const;
  /// As in `3^2 5^1 3^2`, keeping the order.
  [[nodiscard]] std::string to_string() const;

  /// Order matters here; compare sorted() forms where it does not.
  friend bool operator==(const GroupType&, const GroupType&) = default;

 private:
  std::vector<int> sizes_;
  int points_ = 0;
};

}  // namespace trigon
