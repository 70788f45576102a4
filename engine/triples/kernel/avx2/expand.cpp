// The children are first listed, as blocks and parents, and then made. So no leave is made in vain, and
// nearly all of the listing is done for eight parents at once.

#include "triples/kernel/narrow.hpp"

#if defined(__x86_64__)

#include <algorithm>
#include <bit>

#include <immintrin.h>

#include "triples/kernel/avx2/vectors.hpp"

namespace trigon::counting::avx2 {
namespace {

constexpr int parents_at_once = 8;

/// For each set of eight words, the byte shuffle that moves them to the front.
constexpr auto word_packings = [] {
  std::array<std::array<std::uint16_t, 8>, 256> shuffles{};
  for (int set = 0; set < 256; ++set) {
    for (int word = 0, next = 0; word < 8; ++word) {
      if ((set >> word & 1) != 0)
        shuffles[set][next++] = static_cast<std::uint16_t>((2 * word + 1) << 8 | 2 * word);
    }
  }
  return shuffles;
}();

TRIGON_AVX2 inline __m128i least_bits(__m128i sets) {
  return sets & _mm_sub_epi16(_mm_setzero_si128(), sets);
}

/// Appends the `present` ones of eight blocks, two for each parent from `first_parent` on.
TRIGON_AVX2 inline void list_blocks(__m128i blocks, unsigned present, int first_parent, Level& to,
                                    int& size) {
  const __m128i packing = load_half(&word_packings[present]);
  store_half(&to.blocks[size], _mm_shuffle_epi8(blocks, packing));
  // The high byte of each word of the shuffle is a place in `blocks`, and a parent has four bytes there.
  store_half(&to.parents[size],
             _mm_add_epi16(_mm_set1_epi16(static_cast<short>(first_parent)), _mm_srli_epi16(packing, 10)));
  size += std::popcount(present);
}

/// Lists the children of eight leaves from `next` on, unless one of them has more than two.
TRIGON_AVX2 inline bool list_children_of_eight(const Level& from, int next, Level& to, int& size) {
  const __m128i thirds = load_half(&from.thirds[next]);
  const __m128i first = least_bits(thirds);
  const __m128i rest = thirds ^ first;
  if (_mm_testc_si128(least_bits(rest), rest) == 0) return false;
  const __m128i pairs = load_half(&from.pairs[next]);
  const __m128i low = _mm_unpacklo_epi16(first, rest);
  const __m128i high = _mm_unpackhi_epi16(first, rest);
  const unsigned present = nonzero_words(low, high);
  list_blocks(low | _mm_unpacklo_epi16(pairs, pairs), present & 0xff, next, to, size);
  list_blocks(high | _mm_unpackhi_epi16(pairs, pairs), present >> 8, next + 4, to, size);
  return true;
}

TRIGON_AVX2 inline void list_children_of_one(const Level& from, int parent, Level& to, int& size) {
  const unsigned pair = from.pairs[parent];
  unsigned thirds = from.thirds[parent];
  // Two children are written whether or not they exist, which is cheaper than finding out.
  do {
    for (int child = 0; child < 2; ++child) {
      to.blocks[size] = static_cast<std::uint16_t>(pair | _blsi_u32(thirds));
      to.parents[size] = static_cast<std::uint16_t>(parent);
      size += static_cast<int>(thirds != 0);
      thirds = _blsr_u32(thirds);
    }
  } while (thirds != 0);
}

TRIGON_AVX2 int list_and_make_children(const Level& from, int next, Level& to) {
  const int end = from.size;
  int size = 0;
  while (next < end && size < Level::capacity) {
    const int stop = next + parents_at_once;
    if (stop <= end && size + 2 * parents_at_once <= Level::capacity &&
        list_children_of_eight(from, next, to, size)) {
      next = stop;
    } else {
      for (; next < std::min(stop, end) && size < Level::capacity; ++next)
        list_children_of_one(from, next, to, size);
    }
  }
  const __m256i singles = load(&narrow_singles);
#pragma GCC unroll 4
  for (int i = 0; i < size; ++i) {
    const __m256i block = _mm256_set1_epi16(static_cast<short>(to.blocks[i]));
    const __m256i cleared = block & _mm256_cmpeq_epi16(block & singles, singles);
    store(&to.leaves[i], _mm256_andnot_si256(cleared, load(&from.leaves[to.parents[i]])));
  }
  to.size = size;
  return next;
}

}  // namespace

int expand(const Level& from, int next, Level& to) {
  return list_and_make_children(from, next, to);
}

}  // namespace trigon::counting::avx2

#endif
