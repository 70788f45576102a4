#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <vector>

#include "cover/bounded/problem.hpp"
#include "cover/search_tree.hpp"

namespace trigon::cover {

/// How near a search has come to a solution: the least cover that was lacking, and at how many nodes.
struct Approach {
  std::int64_t lacking = std::numeric_limits<std::int64_t>::max();
  std::uint64_t nodes = 0;

  [[nodiscard]] bool nearer_than(const Approach& other) const {
    return lacking != other.lacking ? lacking < other.lacking : nodes > other.nodes;
  }
};

/// A problem whose items each have equal bounds and no spill, as a row of bits for each item. Its trees are
/// those of make_bounded_tree(), choices included. A node costs a word for each item and 64 options, which
/// is several times less while the items are few. A unit of their work is one such word.
class BitRows {
 public:
  static bool suits(const Problem& problem);

  /// `problem` must outlive this, and this its trees.
  explicit BitRows(const Problem& problem);

  /// Keeps `approach` up to date, unless it is null.
  [[nodiscard]] std::unique_ptr<SearchTree> make_tree(Approach* approach = nullptr) const;
  /// The choice that takes an option whatever the tree would have branched on. The option must fit.
  [[nodiscard]] static Choice forcing(std::uint32_t option) { return Choice{no_item} << 32 | option; }
  /// About the work of one descent from the root.
  [[nodiscard]] std::uint64_t descent_work() const;

 private:
  class Tree;
  static constexpr std::uint32_t no_item = 0xffffffff;

  /// The rows, over some of the options in increasing order.
  struct Table {
    std::size_t words = 0;
    std::vector<std::uint32_t> options;
    std::vector<std::uint64_t> bits;

    [[nodiscard]] const std::uint64_t* row(std::size_t index) const { return bits.data() + index * words; }
  };

  void fill(Table& table) const;

  const Problem& problem_;
  /// Row first_row_[i] + t holds the options that cover item i more than t times.
  std::vector<std::uint32_t> first_row_;
  Table all_;
  /// No option can cover an item twice, even by repeating.
  bool once_each_;
};

}  // namespace trigon::cover
