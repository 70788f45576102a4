#include "model/grooming/crossing_bound.hpp"

#include <algorithm>
#include <vector>

#include "model/grooming/counting_bound.hpp"

namespace trigon::bounding {
namespace {

/// Prices each request, and puts a toll on each that crosses, such that no wavelength is worth more than its
/// size. Any such prices give a bound. The bound is concave in the first, so bisection finds the best.
std::int64_t toll_bound(const Crossing& crossing) {
  constexpr std::int64_t unit = std::int64_t{1} << 44;
  const auto& [capacity, peak, requests, load] = crossing;
  std::int64_t high = 2 * unit;
  for (std::int64_t p = 2; p < std::ssize(capacity); ++p) high = std::min(high, p * unit / capacity[p]);
  __int128 best = 0;
  for (std::int64_t low = 0; low <= high;) {
    const std::int64_t price = low + (high - low) / 2;
    std::int64_t toll = 4 * unit;
    std::int64_t tightest = 2;
    for (std::int64_t p = 2; p < std::ssize(capacity); ++p) {
      const std::int64_t spare = p * unit - price * capacity[p];
      if (__int128{toll} * peak[p] <= spare) continue;
      toll = spare / peak[p];
      tightest = p;
    }
    best = std::max(best, __int128{price} * requests + __int128{toll} * load);
    if (__int128{requests} * peak[tightest] > __int128{load} * capacity[tightest]) {
      low = price + 1;
    } else {
      high = price - 1;
    }
  }
  return static_cast<std::int64_t>((best + unit - 1) / unit);
}

/// The least total by dynamic programming, or `limit` + 1 if it is above `limit`.
std::int64_t least_crossing_total(const Crossing& crossing, std::int64_t limit) {
  const auto& [capacity, peak, requests, load] = crossing;
  // held[a][l] is the most that a ADMs can hold if they have room for l over the link, or -1 if they cannot.
  std::vector<std::vector<std::int64_t>> held(limit + 1, std::vector<std::int64_t>(load + 1, -1));
  held[0][0] = 0;
  for (std::int64_t adms = 2; adms <= limit; ++adms) {
    for (std::int64_t p = 2; p <= adms && p < std::ssize(capacity); ++p) {
      for (std::int64_t over = 0; over <= load; ++over) {
        const std::int64_t before = held[adms - p][std::max<std::int64_t>(0, over - peak[p])];
        if (before < 0) break;
        held[adms][over] = std::max(held[adms][over], before + capacity[p]);
      }
    }
    if (held[adms][load] >= requests) return adms;
  }
  return limit + 1;
}

}  // namespace

std::int64_t crossing_bound(const Crossing& crossing, int factor, std::int64_t budget) {
  // The load fills all but one of the fewest wavelengths, and leaves `rest` for the last. So if none counts
  // for more than `rest`, they must still add up to that many times `rest`.
  const std::int64_t wavelengths = divide_up(crossing.load, factor);
  const std::int64_t rest = crossing.load - (wavelengths - 1) * factor;
  std::vector<std::int64_t> counted(crossing.peak.begin(), crossing.peak.end());
  for (std::int64_t& peak : counted) peak = std::min(peak, rest);
  const std::int64_t bound = std::max(
      toll_bound(crossing), toll_bound({crossing.capacity, counted, crossing.requests, wavelengths * rest}));
  const std::int64_t limit = bound + std::ssize(crossing.capacity);
  if (limit * std::ssize(crossing.capacity) > budget / (crossing.load + 1)) return bound;
  return least_crossing_total(crossing, limit);
}

}  // namespace trigon::bounding
