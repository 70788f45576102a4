// One step by each row is a map of the points. Its powers are made by squaring, with no branch and no long
// chain of loads, and the invariant is their numbers of fixed points.

#include "symmetry/pair_cycles.hpp"

#include <array>
#include <bit>
#include <vector>

#include "support/cpu.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace trigon::labelling {
namespace {

/// Each power after the first is the product of two earlier ones: the exponents are 2, 3, 5, 6, 8 and 12.
constexpr std::array<std::array<std::size_t, 2>, 6> factors{{{0, 0}, {0, 1}, {1, 2}, {2, 2}, {3, 2}, {4, 4}}};

constexpr std::uint64_t with_count(std::uint64_t hash, std::uint64_t count) {
  return hash * 1021 + count;
}

std::uint64_t count_cycles_plainly(const Point* with_x, const Point* with_y, int points) {
  thread_local std::vector<Point> storage;
  const std::size_t size = points + 1;
  storage.resize((factors.size() + 1) * size);
  Point* const powers = storage.data();
  for (std::size_t z = 0; z < size; ++z) powers[z] = with_x[with_y[z]];
  std::uint64_t hash = 0;
  Point* next = powers;
  for (const auto [first, second] : factors) {
    next += size;
    std::uint64_t count = 0;
    for (std::size_t z = 0; z < size; ++z) {
      next[z] = powers[second * size + powers[first * size + z]];
      count += static_cast<std::uint64_t>(next[z] == z);
    }
    hash = with_count(hash, count);
  }
  return hash;
}

#if defined(__x86_64__)
/// A map of up to 32 * Size points, a byte each.
template <std::size_t Size>
struct ByteMap {
  __m256i parts[Size];  // NOLINT(modernize-avoid-c-arrays): std::array drops the alignment
};

template <std::size_t Size>
TRIGON_AVX2 inline ByteMap<Size> load_map(const Point* row) {
  ByteMap<Size> map;
  for (std::size_t i = 0; i < Size; ++i) {
    const auto* const words = reinterpret_cast<const __m256i*>(row + 32 * i);
    map.parts[i] = _mm256_permute4x64_epi64(
        _mm256_packus_epi16(_mm256_loadu_si256(words), _mm256_loadu_si256(words + 1)), 0xd8);
  }
  return map;
}

/// A shuffle looks up 16 entries, and gives 0 for a negative index. So with each 16 stored as their
/// difference from the 16 before, the shuffles that an index reaches add up to its entry.
template <std::size_t Size>
TRIGON_AVX2 inline ByteMap<Size> compose_maps(ByteMap<Size> first, const ByteMap<Size>& second) {
  ByteMap<Size> map{};
  __m256i before = _mm256_setzero_si256();
#pragma GCC unroll 8
  for (std::size_t half = 0; half < 2 * Size; ++half) {
    const __m256i entries = half % 2 == 0 ? _mm256_permute4x64_epi64(second.parts[half / 2], 0x44)
                                          : _mm256_permute4x64_epi64(second.parts[half / 2], 0xee);
#pragma GCC unroll 4
    for (std::size_t i = 0; i < Size; ++i) {
      map.parts[i] ^= _mm256_shuffle_epi8(entries ^ before, first.parts[i]);
      first.parts[i] = _mm256_sub_epi8(first.parts[i], _mm256_set1_epi8(16));
    }
    before = entries;
  }
  return map;
}

template <std::size_t Size>
TRIGON_AVX2 std::uint64_t count_cycles_by_shuffles(const Point* with_x, const Point* with_y) {
  const __m256i places =
      _mm256_set_epi64x(0x1f1e1d1c1b1a1918, 0x1716151413121110, 0x0f0e0d0c0b0a0908, 0x0706050403020100);
  std::array<ByteMap<Size>, factors.size() + 1> powers;
  powers[0] = compose_maps(load_map<Size>(with_y), load_map<Size>(with_x));
  std::uint64_t hash = 0;
#pragma GCC unroll 8
  for (std::size_t next = 1; next < powers.size(); ++next) {
    powers[next] = compose_maps(powers[factors[next - 1][0]], powers[factors[next - 1][1]]);
    std::uint64_t count = 0;
    for (std::size_t i = 0; i < Size; ++i) {
      const __m256i own = places | _mm256_set1_epi8(static_cast<char>(32 * i));
      count += std::popcount(
          static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(powers[next].parts[i], own))));
    }
    hash = with_count(hash, count);
  }
  return hash;
}
#endif

}  // namespace

std::uint64_t count_short_cycles(const Point* with_x, const Point* with_y, int points) {
#if defined(__x86_64__)
  if (support::instruction_set() >= InstructionSet::avx2) {
    if (points < 32) return count_cycles_by_shuffles<1>(with_x, with_y);
    if (points < 64) return count_cycles_by_shuffles<2>(with_x, with_y);
    if (points < 96) return count_cycles_by_shuffles<3>(with_x, with_y);
    if (points < 128) return count_cycles_by_shuffles<4>(with_x, with_y);
  }
#endif
  return count_cycles_plainly(with_x, with_y, points);
}

}  // namespace trigon::labelling
