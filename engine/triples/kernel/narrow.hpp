#pragma once

// The kernel for leaves on at most 16 points, where nearly all nodes of a search lie. A leave is then 256
// bits, and the thirds of all 120 pairs are counted at once. Backtracking would wait on each count and then
// guess wrong about what follows, so this works on a batch of leaves of one depth, with no branch that
// depends on them. Children keep their parents' order, so completions still come out in depth-first order.

#include <array>
#include <cstdint>

namespace trigon::counting {

inline constexpr int narrow_points = 16;
inline constexpr int max_narrow_blocks = narrow_points * (narrow_points - 1) / 6;

/// The partners of each point.
using NarrowRows = std::array<std::uint16_t, narrow_points>;

/// A byte for each set of four consecutive points.
using NibbleTable = std::array<std::uint8_t, 16>;

/// A batch of leaves of one depth.
struct Level {
  static constexpr int capacity = 512;
  /// Room for the children of the leave that fills the level, and for whole registers past the last leave.
  static constexpr int slack = 32;

  alignas(64) std::array<NarrowRows, capacity + slack> leaves;
  /// For each leave, the three points of its last block, and the place of its parent one level up.
  std::array<std::uint16_t, capacity + slack> blocks;
  std::array<std::uint16_t, capacity + slack> parents;
  /// For each leave, the pair to branch on, as a set of two points, and its thirds.
  std::array<std::uint16_t, capacity + slack> pairs;
  std::array<std::uint16_t, capacity + slack> thirds;
  int size;
};

/// The thirds that are allowed for the pair of x and (x + shift + 1) mod 16 are at [shift][x].
struct alignas(64) AllowedThirds {
  std::array<NarrowRows, narrow_points / 2> by_shift;
  /// The same at [x][y].
  std::array<NarrowRows, narrow_points> by_pair;

  /// The AVX2 kernel's own form of by_pair, which it makes when a batch is large enough to repay that.
  /// Whoever changes by_pair clears `tabulated`.
  mutable std::array<std::array<std::array<NibbleTable, narrow_points / 4>, narrow_points>, narrow_points>
      tables;
  mutable bool tabulated = false;
};

/// The two steps of the search. Every implementation gives the same results.
struct NarrowKernel {
  /// Fills in `pairs` and `thirds` for leaves that are not empty. The pair has the fewest thirds, and is the
  /// least such.
  void (*choose)(Level& level, const AllowedThirds& allowed);
  /// Replaces `to` by the children of the leaves of `from`, starting at `next`, until it is full. Returns the
  /// first leave not yet expanded.
  int (*expand)(const Level& from, int next, Level& to);
};

/// Loops that any compiler can turn into vector code.
NarrowKernel portable_narrow_kernel();
#if defined(__x86_64__)
NarrowKernel avx512_narrow_kernel();
namespace avx2 {
void choose(Level& level, const AllowedThirds& allowed);
int expand(const Level& from, int next, Level& to);
}  // namespace avx2
#endif
/// The fastest that support::instruction_set() allows.
NarrowKernel best_narrow_kernel();

/// For each point, the set of it alone.
inline constexpr NarrowRows narrow_singles{0x1,   0x2,   0x4,   0x8,   0x10,   0x20,   0x40,   0x80,
                                           0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000};

/// For each shift and point, the pair's two points as the digits of a byte, the lesser one high.
inline constexpr auto narrow_pair_codes = [] {
  std::array<NarrowRows, narrow_points / 2> codes{};
  for (int shift = 0; shift < narrow_points / 2; ++shift) {
    for (int x = 0; x < narrow_points; ++x) {
      const int y = (x + shift + 1) % narrow_points;
      codes[shift][x] = static_cast<std::uint16_t>(x < y ? x << 4 | y : y << 4 | x);
    }
  }
  return codes;
}();

/// For each shift and point, the set of the pair's other point.
inline constexpr auto narrow_pair_mates = [] {
  std::array<NarrowRows, narrow_points / 2> mates{};
  for (int shift = 0; shift < narrow_points / 2; ++shift) {
    for (int x = 0; x < narrow_points; ++x) {
      mates[shift][x] = static_cast<std::uint16_t>(1 << (x + shift + 1) % narrow_points);
    }
  }
  return mates;
}();

/// Records the pair whose code is the low byte of `rank` as the choice for one leave.
inline void record_choice(Level& level, int index, unsigned rank, const AllowedThirds& allowed) {
  const unsigned x = rank >> 4 & 15;
  const unsigned y = rank & 15;
  level.pairs[index] = static_cast<std::uint16_t>(1U << x | 1U << y);
  level.thirds[index] = level.leaves[index][x] & level.leaves[index][y] & allowed.by_pair[x][y];
}

}  // namespace trigon::counting
