#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/read/draft.hpp"

namespace trigon::reading {

/// A map from labels to the points 0..points-1. Labels out of range go to points that are too.
struct Numbering {
  int points = 0;
  std::vector<Point> point_of{};
  /// What the file calls each point. Empty if that is its number.
  std::vector<std::string> labels{};

  void apply(BlockList& blocks) const;
};

/// The labels that a design uses, in their natural order: numbers by value, and then names, with p2 before
/// p10.
class UsedLabels {
 public:
  UsedLabels() = default;
  /// Those of the blocks, the groups, the edges and those who sit out, sorted.
  UsedLabels(const Draft& draft, const Context& context);

  [[gnu::always_inline]] void add(Label label) {
    if (label >= seen_.size() || seen_[label] == 0) add_new(label);
  }
  /// Call after the last add(). With `letter_digits`, a to z beside digits are 10 to 35.
  void sort(const Context& context, bool letter_digits);
  void remove_zero();

  [[nodiscard]] int count() const { return static_cast<int>(entries_.size()); }
  /// Every label has a value.
  [[nodiscard]] bool numeric() const { return highest() <= max_points; }
  [[nodiscard]] int lowest() const { return entries_.empty() ? 0 : entries_.front().value; }
  [[nodiscard]] int highest() const { return entries_.empty() ? 0 : entries_.back().value; }

  /// The label of value `first` + i is point i. No label may be below `first`.
  [[nodiscard]] Numbering by_value(int first, int points, const Context& context) const;
  /// The i-th label is point i. Points beyond the labels are called ?1, ?2 and so on.
  [[nodiscard]] Numbering by_rank(int points, const Context& context) const;
  /// The label that is spelt as `labels[i]` is point i. None if some label is not among them.
  [[nodiscard]] std::optional<Numbering> by_list(const std::vector<std::string>& labels,
                                                 const Context& context) const;

 private:
  struct Entry {
    Label label;
    int value;
  };

  void add_new(Label label);

  std::vector<std::uint8_t> seen_;
  std::vector<Entry> entries_;
};

/// The numbering that the draft's own list of labels gives, or the graph that is asked for. None if neither
/// has a say. Throws Error for a label that is not one of their points.
std::optional<Numbering> fixed_numbering(const Draft& draft, const UsedLabels& used, Context& context);

}  // namespace trigon::reading
