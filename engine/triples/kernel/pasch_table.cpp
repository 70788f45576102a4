#include "triples/kernel/pasch_table.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

#include "support/cpu.hpp"

namespace trigon::classifying {
namespace {

bool count_plainly(const PaschTable& table, const SmallBlock* blocks, int count, int limit,
                   std::uint8_t* counts) {
  for (int i = 0; i < count; ++i) {
    const auto& row_a = table.third[blocks[i][0]];
    const auto& row_b = table.third[blocks[i][1]];
    const auto& row_c = table.third[blocks[i][2]];
    int found = 0;
    for (int x = 0; x < table.points; ++x) {
      const bool defined = row_a[x] != PaschTable::no_third && row_b[x] != PaschTable::no_third;
      found += static_cast<int>(defined && row_c[row_a[x]] == row_b[x]);
    }
    if (found > limit) return false;
    counts[i] = static_cast<std::uint8_t>(found);
  }
  return true;
}

#if defined(__x86_64__)
/// Up to 32 points a row is one register, and composing two rows is a byte shuffle.
TRIGON_AVX2 bool count_with_avx2(const PaschTable& table, const SmallBlock* blocks, int count, int limit,
                                 std::uint8_t* counts) {
  for (int i = 0; i < count; ++i) {
    const __m256i row_a = _mm256_load_si256(reinterpret_cast<const __m256i*>(&table.third[blocks[i][0]]));
    const __m256i row_b = _mm256_load_si256(reinterpret_cast<const __m256i*>(&table.third[blocks[i][1]]));
    const auto* row_c = reinterpret_cast<const __m128i*>(&table.third[blocks[i][2]]);
    const __m256i low = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(row_c[0]), row_a);
    const __m256i high = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(row_c[1]), row_a);
    const __m256i composed = _mm256_blendv_epi8(low, high, _mm256_slli_epi16(row_a, 3));
    // Only no_third has its top bit set.
    const __m256i hits = _mm256_cmpeq_epi8(composed, row_b) & ~(row_a | row_b);
    const int found = __builtin_popcount(_mm256_movemask_epi8(hits));
    if (found > limit) return false;
    counts[i] = static_cast<std::uint8_t>(found);
  }
  return true;
}
#endif

}  // namespace

PaschTable::PaschTable(int point_count) : points(point_count) {
  for (auto& row : third) row.fill(no_third);
}

PaschCounter plain_pasch_counter() {
  return count_plainly;
}

PaschCounter best_pasch_counter([[maybe_unused]] int points) {
#if defined(__x86_64__)
  if (points <= 32 && support::instruction_set() >= InstructionSet::avx2) return count_with_avx2;
#endif
  return count_plainly;
}

}  // namespace trigon::classifying
