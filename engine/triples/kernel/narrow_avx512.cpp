#include "triples/kernel/narrow.hpp"

#if defined(__x86_64__)

#include <cstring>

#include <immintrin.h>

namespace trigon::counting {
namespace {

#define TRIGON_AVX512 \
  __attribute__((target("avx512f,avx512bw,avx512vl,avx512bitalg,avx512vbmi2,bmi,bmi2,popcnt")))

/// For each shift and point, the pair's other point.
constexpr auto narrow_rotations = [] {
  std::array<NarrowRows, narrow_points / 2> rotations{};
  for (int shift = 0; shift < narrow_points / 2; ++shift) {
    for (int x = 0; x < narrow_points; ++x) {
      rotations[shift][x] = static_cast<std::uint16_t>((x + shift + 1) % narrow_points);
    }
  }
  return rotations;
}();

TRIGON_AVX512 __m512i load_twice(const NarrowRows& rows) {
  return _mm512_maskz_broadcast_i64x4(0xff, _mm256_load_si256(reinterpret_cast<const __m256i*>(&rows)));
}

TRIGON_AVX512 void choose_with_avx512(Level& level, const AllowedThirds& allowed) {
  // One register holds two shifts.
  constexpr int parts = narrow_points / 4;
  __m512i rotation[parts];
  __m512i mates[parts];
  __m512i codes[parts];
  __m512i permitted[parts];
  for (int part = 0; part < parts; ++part) {
    rotation[part] = _mm512_loadu_si512(&narrow_rotations[2 * part]);
    mates[part] = _mm512_loadu_si512(&narrow_pair_mates[2 * part]);
    codes[part] = _mm512_slli_epi16(_mm512_loadu_si512(&narrow_pair_codes[2 * part]), 8);
    permitted[part] = _mm512_loadu_si512(&allowed.by_shift[2 * part]);
  }
  const int size = level.size;
  for (int index = 0; index < size; ++index) {
    const __m512i rows = load_twice(level.leaves[index]);
    __m512i least = _mm512_set1_epi16(-1);
    for (int part = 0; part < parts; ++part) {
      const __m512i thirds = rows & _mm512_permutexvar_epi16(rotation[part], rows) & permitted[part];
      const __m512i rank = _mm512_shldi_epi16(_mm512_popcnt_epi16(thirds), codes[part], 8);
      least = _mm512_mask_min_epu16(least, _mm512_test_epi16_mask(rows, mates[part]), least, rank);
    }
    const __m256i half = _mm256_min_epu16(_mm512_maskz_extracti64x4_epi64(0xf, least, 0),
                                          _mm512_maskz_extracti64x4_epi64(0xf, least, 1));
    const __m128i quarter = _mm_min_epu16(_mm256_castsi256_si128(half), _mm256_extracti128_si256(half, 1));
    level.pairs[index] = static_cast<std::uint16_t>(_mm_cvtsi128_si32(_mm_minpos_epu16(quarter)));
  }
  for (int index = 0; index < size; ++index) record_choice(level, index, level.pairs[index], allowed);
}

TRIGON_AVX512 int expand_with_avx512(const Level& from, int next, Level& to) {
  const __m512i by_half = _mm512_maskz_set1_epi16(0xffff0000, 1);
  const int end = from.size;
  int size = 0;
  for (; next < end && size < Level::capacity; ++next) {
    const __m512i rows = load_twice(from.leaves[next]);
    const std::uint32_t pair = from.pairs[next] * 0x10001U;
    const std::uint32_t parents = next * 0x10001U;
    std::uint32_t thirds = from.thirds[next];
    // Two children are written whether or not they exist, which is cheaper than finding out.
    do {
      const std::uint32_t rest = _blsr_u32(thirds);
      const std::uint32_t blocks = pair | _blsi_u32(thirds) | _blsi_u32(rest) << 16;
      const __m512i cleared =
          _mm512_maskz_permutexvar_epi16(blocks, by_half, _mm512_set1_epi32(static_cast<int>(blocks)));
      _mm512_storeu_si512(&to.leaves[size], rows & ~cleared);
      std::memcpy(&to.blocks[size], &blocks, sizeof blocks);
      std::memcpy(&to.parents[size], &parents, sizeof parents);
      size += static_cast<int>(thirds != 0) + static_cast<int>(rest != 0);
      thirds = _blsr_u32(rest);
    } while (thirds != 0);
  }
  to.size = size;
  return next;
}

}  // namespace

NarrowKernel avx512_narrow_kernel() {
  return {choose_with_avx512, expand_with_avx512};
}

}  // namespace trigon::counting

#undef TRIGON_AVX512

#endif
