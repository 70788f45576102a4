// AVX2 cannot count the bits of a word, so taking one leave at a time is costly. A large batch is transposed
// instead: a register holds one nibble of one row for 32 leaves, and a byte shuffle counts it. The leaves of
// a batch are close relatives, so about half of all pairs are closed in every one, and those cost nothing.

#include "triples/kernel/narrow.hpp"

#if defined(__x86_64__)

#include <algorithm>
#include <bit>
#include <utility>

#include <immintrin.h>

#include "triples/kernel/avx2/vectors.hpp"

namespace trigon::counting::avx2 {
namespace {

constexpr int slab_leaves = 32;
constexpr int row_nibbles = narrow_points / 4;
/// Fewer leaves than this are quicker one by one.
constexpr int least_for_slab = 10;
static_assert(Level::capacity % slab_leaves == 0 && Level::slack % slab_leaves == 0,
              "the last slab is read and written whole");

/// For each set of a nibble's points, 16 times the number of them in each value of the nibble.
constexpr auto counts_within = [] {
  std::array<NibbleTable, 16> counts{};
  for (unsigned set = 0; set < 16; ++set) {
    for (unsigned value = 0; value < 16; ++value) {
      counts[set][value] = static_cast<std::uint8_t>(16 * std::popcount(set & value));
    }
  }
  return counts;
}();

/// For each point and each value of its nibble, the point if it is there, and all ones if not.
constexpr auto point_if_present = [] {
  std::array<NibbleTable, narrow_points> tags{};
  for (int y = 0; y < narrow_points; ++y) {
    for (int value = 0; value < 16; ++value) {
      tags[y][value] = static_cast<std::uint8_t>((value >> y % 4 & 1) != 0 ? y : 0xff);
    }
  }
  return tags;
}();

/// For each point, the set of the greater ones.
constexpr auto greater_points = [] {
  NarrowRows sets{};
  for (int x = 0; x < narrow_points; ++x) sets[x] = static_cast<std::uint16_t>(0xfffe << x);
  return sets;
}();

/// For each point, its pair with the one Shift + 1 further on: the number of thirds above the pair's code, or
/// all ones if the pair is closed. `swapped` is `rows` with its halves exchanged.
template <int Shift>
TRIGON_AVX2 inline __m256i rank_pairs(__m256i rows, __m256i swapped, const AllowedThirds& allowed) {
  const __m256i nibble = _mm256_set1_epi8(15);
  const __m256i table = load_table(&counts_within[15]);
  const __m256i thirds =
      rows & _mm256_alignr_epi8(swapped, rows, 2 * Shift + 2) & load(&allowed.by_shift[Shift]);
  const __m256i by_byte = _mm256_add_epi8(_mm256_shuffle_epi8(table, thirds & nibble),
                                          _mm256_shuffle_epi8(table, _mm256_srli_epi16(thirds, 4) & nibble));
  const __m256i closed = _mm256_cmpeq_epi16(rows & load(&narrow_pair_mates[Shift]), _mm256_setzero_si256());
  return _mm256_maddubs_epi16(by_byte, _mm256_set1_epi8(16)) | (closed | load(&narrow_pair_codes[Shift]));
}

template <int... Shifts>
TRIGON_AVX2 inline void choose_for_one(Level& level, int index, const AllowedThirds& allowed,
                                       std::integer_sequence<int, Shifts...> /*shifts*/) {
  const __m256i rows = load(&level.leaves[index]);
  const __m256i swapped = _mm256_permute2x128_si256(rows, rows, 1);
  __m256i least = _mm256_set1_epi16(-1);
  ((least = _mm256_min_epu16(least, rank_pairs<Shifts>(rows, swapped, allowed))), ...);
  const __m128i half = _mm_min_epu16(_mm256_castsi256_si128(least), _mm256_extracti128_si256(least, 1));
  record_choice(level, index, _mm_cvtsi128_si32(_mm_minpos_epu16(half)), allowed);
}

/// 32 leaves, with nibble p of row x of leave i in byte i of rows[x][p]. Each point is put in its own row, so
/// what rows x and y share holds y just if their pair is open.
struct Slab {
  __m256i rows[narrow_points][row_nibbles];
};

/// The tables of a pair x < y send the nibbles of what its rows share to bytes whose saturated sum is its
/// rank: 16 times the number of its thirds plus y, or all ones if it is closed.
TRIGON_AVX2 void tabulate(const AllowedThirds& allowed) {
  for (int x = 0; x < narrow_points; ++x) {
    for (int y = x + 1; y < narrow_points; ++y) {
      const unsigned counted = allowed.by_pair[x][y] & ~(1U << x | 1U << y);
      auto& tables = allowed.tables[x][y];
      for (int part = 0; part < row_nibbles; ++part) tables[part] = counts_within[counted >> 4 * part & 15];
      store_half(&tables[y / 4], load_half(&tables[y / 4]) | load_half(&point_if_present[y]));
    }
  }
  allowed.tabulated = true;
}

/// Three of these exchange word k of register i with word i of register k, in each half.
TRIGON_AVX2 inline void interleave(__m256i (&words)[8]) {
  __m256i mixed[8];
  for (int i = 0; i < 4; ++i) {
    mixed[2 * i] = _mm256_unpacklo_epi16(words[i], words[i + 4]);
    mixed[2 * i + 1] = _mm256_unpackhi_epi16(words[i], words[i + 4]);
  }
  for (int i = 0; i < 8; ++i) words[i] = mixed[i];
}

/// Fills in four rows of a slab.
template <int First>
TRIGON_AVX2 inline void transpose_rows(const NarrowRows* leaves, Slab& slab) {
  constexpr int half = First / 8 * 8;
  // Word k of words[i] is byte k of the four rows for leaves 2i and 2i + 1, and in the high half for those
  // 16 later.
  __m256i words[8];
#pragma GCC unroll 8
  for (int i = 0; i < 8; ++i) {
    const NarrowRows* const two = leaves + 2 * i;
    const __m256i even = _mm256_set_m128i(load_half(&two[16][half]), load_half(&two[0][half]));
    const __m256i odd = _mm256_set_m128i(load_half(&two[17][half]), load_half(&two[1][half]));
    words[i] = First == half ? _mm256_unpacklo_epi8(even, odd) : _mm256_unpackhi_epi8(even, odd);
  }
  interleave(words);
  interleave(words);
  interleave(words);
  const __m256i nibble = _mm256_set1_epi8(15);
#pragma GCC unroll 8
  for (int k = 0; k < 8; ++k) {
    const int x = First + k / 2;
    const int byte = k % 2;
    const __m256i bits = words[k] | _mm256_set1_epi8(static_cast<char>(1 << x >> 8 * byte));
    slab.rows[x][2 * byte] = bits & nibble;
    slab.rows[x][2 * byte + 1] = _mm256_srli_epi16(bits, 4) & nibble;
  }
}

/// For each leave of a slab, the best pair so far: its lesser point and its rank.
struct Choices {
  __m256i x;
  __m256i rank;
};

/// Offers the best pairs of a point. The points come in order, so it wins only with fewer thirds.
TRIGON_AVX2 inline void offer(Choices& best, int x, __m256i rank) {
  const __m256i kept = _mm256_cmpeq_epi8(_mm256_min_epu8(best.rank, rank | _mm256_set1_epi8(15)), best.rank);
  best.x = _mm256_blendv_epi8(_mm256_set1_epi8(static_cast<char>(x)), best.x, kept);
  best.rank = _mm256_blendv_epi8(rank, best.rank, kept);
}

/// record_choice() for the slab that begins at `start`.
TRIGON_AVX2 inline void record_choices(Level& level, int start, const Choices& best,
                                       const AllowedThirds& allowed) {
  static constexpr NibbleTable low_bytes{1, 2, 4, 8, 16, 32, 64, 128};
  const __m256i low_table = load_table(&low_bytes);
  const __m256i high_table = _mm256_slli_si256(low_table, 8);
  const __m256i y = best.rank & _mm256_set1_epi8(15);
  const __m256i low = _mm256_shuffle_epi8(low_table, best.x) | _mm256_shuffle_epi8(low_table, y);
  const __m256i high = _mm256_shuffle_epi8(high_table, best.x) | _mm256_shuffle_epi8(high_table, y);
  const __m256i first = _mm256_unpacklo_epi8(low, high);
  const __m256i second = _mm256_unpackhi_epi8(low, high);
  store(&level.pairs[start], _mm256_permute2x128_si256(first, second, 0x20));
  store(&level.pairs[start + slab_leaves / 2], _mm256_permute2x128_si256(first, second, 0x31));

  std::array<std::uint8_t, slab_leaves> xs;
  std::array<std::uint8_t, slab_leaves> ys;
  store(&xs, best.x);
  store(&ys, y);
  const int count = std::min(slab_leaves, level.size - start);
  const NarrowRows* const leaves = &level.leaves[start];
  std::uint16_t* const thirds = &level.thirds[start];
#pragma GCC unroll 4
  for (int i = 0; i < count; ++i)
    thirds[i] = leaves[i][xs[i]] & leaves[i][ys[i]] & allowed.by_pair[xs[i]][ys[i]];
}

/// Chooses for some slabs side by side, which share the loads of the tables. `open` has y in row x for every
/// pair x < y that is open in some leave.
template <int Slabs>
TRIGON_AVX2 void choose_for_slabs(Level& level, int start, const NarrowRows& open,
                                  const AllowedThirds& allowed) {
  Slab slabs[Slabs];
  Choices best[Slabs];
  for (int s = 0; s < Slabs; ++s) {
    const NarrowRows* const leaves = &level.leaves[start + s * slab_leaves];
    transpose_rows<0>(leaves, slabs[s]);
    transpose_rows<4>(leaves, slabs[s]);
    transpose_rows<8>(leaves, slabs[s]);
    transpose_rows<12>(leaves, slabs[s]);
    best[s] = {_mm256_setzero_si256(), _mm256_set1_epi8(-1)};
  }
  for (unsigned xs = nonzero_words(load_half(&open[0]), load_half(&open[8])); xs != 0; xs &= xs - 1) {
    const std::size_t x = _tzcnt_u32(xs);
    __m256i least[Slabs];
    for (int s = 0; s < Slabs; ++s) least[s] = _mm256_set1_epi8(-1);
    for (unsigned ys = open[x]; ys != 0; ys &= ys - 1) {
      const std::size_t y = _tzcnt_u32(ys);
      __m256i rank[Slabs];
      for (int part = 0; part < row_nibbles; ++part) {
        const __m256i table = load_table(&allowed.tables[x][y][part]);
        for (int s = 0; s < Slabs; ++s) {
          const __m256i term = _mm256_shuffle_epi8(table, slabs[s].rows[x][part] & slabs[s].rows[y][part]);
          rank[s] = part == 0 ? term : _mm256_adds_epu8(rank[s], term);
        }
      }
      for (int s = 0; s < Slabs; ++s) least[s] = _mm256_min_epu8(least[s], rank[s]);
    }
    for (int s = 0; s < Slabs; ++s) offer(best[s], static_cast<int>(x), least[s]);
  }
  for (int s = 0; s < Slabs; ++s) record_choices(level, start + s * slab_leaves, best[s], allowed);
}

/// Chooses for all but the last few leaves, and returns the first of those.
TRIGON_AVX2 int choose_for_most(Level& level, const AllowedThirds& allowed) {
  if (!allowed.tabulated) tabulate(allowed);
  const int size = level.size;
  __m256i any = _mm256_setzero_si256();
#pragma GCC unroll 4
  for (int i = 0; i < size; ++i) any |= load(&level.leaves[i]);
  NarrowRows open;
  store(&open, any & load(&greater_points));
  int start = 0;
  for (; size - start >= slab_leaves + least_for_slab; start += 2 * slab_leaves) {
    choose_for_slabs<2>(level, start, open, allowed);
  }
  if (size - start < least_for_slab) return start;
  choose_for_slabs<1>(level, start, open, allowed);
  return start + slab_leaves;
}

TRIGON_AVX2 void choose_for_all(Level& level, const AllowedThirds& allowed) {
  const int size = level.size;
  for (int index = size < least_for_slab ? 0 : choose_for_most(level, allowed); index < size; ++index) {
    choose_for_one(level, index, allowed, std::make_integer_sequence<int, narrow_points / 2>());
  }
}

}  // namespace

void choose(Level& level, const AllowedThirds& allowed) {
  choose_for_all(level, allowed);
}

}  // namespace trigon::counting::avx2

#endif
