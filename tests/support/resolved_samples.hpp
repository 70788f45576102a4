#pragma once

// Small designs in rounds, from their definitions. Each is sorted.

#include <utility>

#include <trigon/round_order.hpp>

namespace trigon::test {

/// `blocks` lists them round by round.
inline GeneralDesign in_rounds(Question question, const BlockList& blocks) {
  GeneralDesign design{std::move(question), blocks, {}, consecutive_rounds(blocks)};
  design.sort();
  return design;
}

/// The lines of the affine plane of order 3, in their parallel classes.
inline GeneralDesign resolved_plane() {
  return in_rounds({.host = Host(GroupType::parse("1^9")), .resolution = Resolution::resolvable},
                   BlockList(3, {0, 1, 2, 3, 4, 5, 6, 7, 8, 0, 3, 6, 1, 4, 7, 2, 5, 8,
                                 0, 4, 8, 1, 5, 6, 2, 3, 7, 0, 5, 7, 1, 3, 8, 2, 4, 6}));
}

/// That plane without a point.
inline GeneralDesign small_frame() {
  return in_rounds({.host = Host(Groups({{0, 4}, {1, 3}, {2, 5}, {6, 7}})), .resolution = Resolution::frame},
                   BlockList(3, {0, 1, 2, 3, 4, 5, 0, 3, 6, 1, 4, 7, 1, 5, 6, 2, 3, 7, 0, 5, 7, 2, 4, 6}));
}

/// Three rounds of that frame, for eight people.
inline GeneralDesign small_schedule() {
  BlockList blocks = blocks_by_round(small_frame());
  blocks.truncate(6);
  return in_rounds(
      {.host = Host(GroupType::parse("1^8")), .role = Role::packing, .resolution = Resolution::resolvable},
      blocks);
}

/// The table of i + j modulo an odd order, with the rounds on which 2i + j is constant.
inline GeneralDesign resolved_square(int order) {
  BlockList blocks(3);
  for (int round = 0; round < order; ++round) {
    for (int i = 0; i < order; ++i) {
      const int j = (round + 2 * (order - i)) % order;
      blocks.push_back({static_cast<Point>(i), static_cast<Point>(order + j),
                        static_cast<Point>(2 * order + (i + j) % order)});
    }
  }
  return in_rounds({.host = Host(GroupType({order, order, order})), .resolution = Resolution::resolvable},
                   blocks);
}

}  // namespace trigon::test
