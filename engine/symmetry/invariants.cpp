#include "symmetry/invariants.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>

#include "support/parallel.hpp"

namespace trigon::labelling {
namespace {

/// Counts the configurations whose least point is `x`. Two of their blocks are xab and xcd, and the other two
/// meet in a sixth point, as ace and bde or as ade and bce.
void count_pasches_from(const Structure& structure, int x, std::vector<std::uint64_t>& counts) {
  const int points = structure.points();
  thread_local std::vector<std::array<Point, 2>> star_storage;
  star_storage.resize(points);
  std::array<Point, 2>* const star = star_storage.data();
  int size = 0;
  for (int a = x + 1; a < points; ++a) {
    const Point b = structure.row(x)[a];
    star[size] = {static_cast<Point>(a), b};
    size += static_cast<int>(b > a) & static_cast<int>(b < points);
  }
  for (int i = 1; i < size; ++i) {
    const int a = star[i][0];
    const int b = star[i][1];
    const Point* row_a = structure.row(a);
    const Point* row_b = structure.row(b);
    const auto record = [&](int c, int d, int e) {
      if (e < x || e >= points) return;
      for (const int point : {x, a, b, c, d, e}) ++counts[point];
    };
    for (int j = 0; j < i; ++j) {
      const auto [c, d] = star[j];
      if (row_a[c] == row_b[d]) [[unlikely]]
        record(c, d, row_a[c]);
      if (row_a[d] == row_b[c]) [[unlikely]]
        record(c, d, row_a[d]);
    }
  }
}

}  // namespace

void count_pasches(const Structure& structure, std::vector<std::uint64_t>& counts, const Control& control) {
  constexpr int least_parallel_points = 512;
  const int points = structure.points();
  counts.assign(points, 0);
  if (points < least_parallel_points) {
    for (int x = 0; x < points; ++x) count_pasches_from(structure, x, counts);
    return;
  }
  std::mutex mutex;
  support::parallel_for(points, control, [&](std::size_t x) {
    std::vector<std::uint64_t> part(points, 0);
    count_pasches_from(structure, static_cast<int>(x), part);
    const std::lock_guard lock(mutex);
    for (int point = 0; point < points; ++point) counts[point] += part[point];
  });
  control.throw_if_stopped();
}

std::uint64_t count_mitres(const Structure& structure, const Control& control) {
  const int points = structure.points();
  std::atomic<std::uint64_t> total = 0;
  // With abc and ade, the blocks bdf and ceg make a mitre if afg is a block. Each two of the three blocks
  // through the centre meet it once.
  support::parallel_for(points, control, [&](std::size_t centre) {
    const Point* const row_a = structure.row(static_cast<int>(centre));
    std::uint64_t found = 0;
    for (int b = 0; b < points; ++b) {
      if (row_a[b] < b || row_a[b] >= points) continue;
      const Point* const row_b = structure.row(b);
      const Point* const row_c = structure.row(row_a[b]);
      // The other block has only lesser points than c, and is taken both ways round.
      for (int d = 0; d < row_a[b]; ++d) {
        const int f = row_b[d];
        const int g = row_c[std::min<int>(row_a[d], points - 1)];
        const int lesser = static_cast<int>(row_a[d] < row_a[b]) & static_cast<int>(std::max(f, g) < points);
        found += lesser & static_cast<int>(row_a[std::min(f, points - 1)] == g);
      }
    }
    total += found;
  });
  control.throw_if_stopped();
  return total / 3;
}

std::uint64_t cycle_hash(const Structure& structure, int x, int y, std::span<const std::uint64_t> weights,
                         std::vector<std::uint8_t>& seen) {
  const int points = structure.points();
  const Point* row_x = structure.row(x);
  const Point* row_y = structure.row(y);
  seen.assign(points, 0);
  // Each step crosses a block through x and then one through y.
  const auto walk = [&](int point) {
    std::uint64_t sum = 0;
    while (point < points && seen[point] == 0) {
      seen[point] = 1;
      sum += weights[point];
      point = row_x[point];
      if (point < points) point = row_y[point];
    }
    return sum;
  };
  std::uint64_t hash = 0;
  // Paths go first, each from its start, so that only whole cycles remain.
  for (int point = 0; point < points; ++point) {
    if (row_y[point] >= points || row_x[row_y[point]] >= points) hash += scramble(~walk(point));
  }
  for (int point = 0; point < points; ++point) {
    if (seen[point] == 0) hash += scramble(walk(point));
  }
  return hash;
}

}  // namespace trigon::labelling
