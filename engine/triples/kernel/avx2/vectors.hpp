#pragma once

// Loads and stores at any alignment, for x86-64 only.

#include <immintrin.h>

#include "support/cpu.hpp"

namespace trigon::counting::avx2 {

TRIGON_AVX2 inline __m256i load(const void* from) {
  return _mm256_loadu_si256(static_cast<const __m256i*>(from));
}

TRIGON_AVX2 inline __m128i load_half(const void* from) {
  return _mm_loadu_si128(static_cast<const __m128i*>(from));
}

/// The same 16 bytes in both halves, as a byte shuffle wants its table.
TRIGON_AVX2 inline __m256i load_table(const void* from) {
  return _mm256_broadcastsi128_si256(load_half(from));
}

TRIGON_AVX2 inline void store(void* to, __m256i value) {
  _mm256_storeu_si256(static_cast<__m256i*>(to), value);
}

TRIGON_AVX2 inline void store_half(void* to, __m128i value) {
  _mm_storeu_si128(static_cast<__m128i*>(to), value);
}

/// The set of the words that are not zero, among the eight of `low` and then the eight of `high`.
TRIGON_AVX2 inline unsigned nonzero_words(__m128i low, __m128i high) {
  const __m128i zero = _mm_setzero_si128();
  return 0xffff ^ _mm_movemask_epi8(_mm_packs_epi16(_mm_cmpeq_epi16(low, zero), _mm_cmpeq_epi16(high, zero)));
}

}  // namespace trigon::counting::avx2
