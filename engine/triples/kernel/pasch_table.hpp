#pragma once

#include <array>
#include <cstdint>

#include "triples/kernel/leave.hpp"

namespace trigon::classifying {

using SmallBlock = std::array<std::uint8_t, 3>;

/// The third points of a design, one byte each, laid out for counting Pasch configurations. A later block
/// simply overwrites an earlier one, so passing from one design to the next costs only the blocks that
/// differ.
///
/// It and its counter are twins of labelling::Structure and count_pasches(), which serve any number of
/// points. Rows of bytes fit a vector register, without which `classify "5 3^4"` takes a third longer.
struct PaschTable {
  /// For two points of one group.
  static constexpr std::uint8_t no_third = 0xff;

  explicit PaschTable(int point_count);

  void set(std::uint8_t x, std::uint8_t y, std::uint8_t z) {
    third[x][y] = third[y][x] = z;
    third[x][z] = third[z][x] = y;
    third[y][z] = third[z][y] = x;
  }

  alignas(
      64) std::array<std::array<std::uint8_t, counting::max_leave_points>, counting::max_leave_points> third;
  int points;
};

/// For block abc, counts the points x for which c, ax and bx form a block: one for each Pasch configuration
/// through abc, and one more for x = c. It writes the counts of `blocks` in turn, and returns false as soon
/// as one is above `limit`.
using PaschCounter = bool (*)(const PaschTable& table, const SmallBlock* blocks, int count, int limit,
                              std::uint8_t* counts);

PaschCounter plain_pasch_counter();
/// The fastest that this processor can run on so many points.
PaschCounter best_pasch_counter(int points);

}  // namespace trigon::classifying
