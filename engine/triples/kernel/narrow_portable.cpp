#include <algorithm>
#include <cstring>

#include "support/cpu.hpp"
#include "triples/kernel/narrow.hpp"

namespace trigon::counting {
namespace {

using Word = std::uint16_t;

/// The number of bits set, at most 15, in the top four bits. These steps work on every lane of any vector
/// unit.
inline Word high_bit_count(Word bits) {
  bits = static_cast<Word>(bits - (bits >> 1 & 0x5555));
  bits = static_cast<Word>((bits & 0x3333) + (bits >> 2 & 0x3333));
  return static_cast<Word>(static_cast<Word>(bits * 0x1111) & 0xf000);
}

void choose_portably(Level& level, const AllowedThirds& allowed) {
  // Each leave is written out twice, so that its rotations are plain loads. Doing that for several leaves
  // first lets the stores finish before the loads begin.
  constexpr int chunk = 32;
  std::array<std::array<Word, 2 * narrow_points>, chunk> doubled;
  for (int start = 0; start < level.size; start += chunk) {
    const int count = std::min(chunk, level.size - start);
    for (int i = 0; i < count; ++i) {
      std::memcpy(doubled[i].data(), &level.leaves[start + i], sizeof(NarrowRows));
      std::memcpy(doubled[i].data() + narrow_points, &level.leaves[start + i], sizeof(NarrowRows));
    }
    for (int i = 0; i < count; ++i) {
      const auto& rows = doubled[i];
      Word least = 0xffff;
#pragma GCC unroll 1
      for (int x = 0; x < narrow_points; ++x) {
        for (int shift = 0; shift < narrow_points / 2; ++shift) {
          const Word thirds = rows[x] & rows[x + shift + 1] & allowed.by_shift[shift][x];
          const Word closed = (rows[x] & narrow_pair_mates[shift][x]) == 0 ? 0xffff : 0;
          least = std::min<Word>(least, high_bit_count(thirds) | narrow_pair_codes[shift][x] | closed);
        }
      }
      record_choice(level, start + i, least, allowed);
    }
  }
}

int expand_portably(const Level& from, int next, Level& to) {
  int size = 0;
  for (; next < from.size && size < Level::capacity; ++next) {
    const NarrowRows rows = from.leaves[next];
    unsigned thirds = from.thirds[next];
    // Two children are written whether or not they exist, which is cheaper than finding out.
    do {
      for (int child = 0; child < 2; ++child) {
        const auto block = static_cast<Word>(from.pairs[next] | (thirds & -thirds));
#pragma GCC unroll 1
        for (int x = 0; x < narrow_points; ++x) {
          const Word on_block = (block & narrow_singles[x]) == 0 ? 0 : 0xffff;
          to.leaves[size][x] = rows[x] & static_cast<Word>(~(block & on_block));
        }
        to.blocks[size] = block;
        to.parents[size] = static_cast<Word>(next);
        size += static_cast<int>(thirds != 0);
        thirds &= thirds - 1;
      }
    } while (thirds != 0);
  }
  to.size = size;
  return next;
}

}  // namespace

NarrowKernel portable_narrow_kernel() {
  return {choose_portably, expand_portably};
}

NarrowKernel best_narrow_kernel() {
#if defined(__x86_64__)
  if (support::instruction_set() == InstructionSet::avx512) return avx512_narrow_kernel();
  if (support::instruction_set() == InstructionSet::avx2) return {avx2::choose, avx2::expand};
#endif
  return portable_narrow_kernel();
}

}  // namespace trigon::counting
