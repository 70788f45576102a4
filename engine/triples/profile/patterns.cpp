#include "triples/profile/patterns.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "support/cpu.hpp"
#include "triples/problem/open_pairs.hpp"

namespace trigon::triples {
namespace {

// A type with 256 distinct sizes has at least 1 + 2 + ... + 256 points.
static_assert(max_points < 256 * 257 / 2, "a class must fit in a byte");

/// Fills in the equations and patterns from functions that count open pairs and triples by class.
template <typename CountPairs, typename CountTriples>
void tabulate(PatternSystem& system, CountPairs count_pairs, CountTriples count_triples) {
  for (int k = 0; k < system.classes; ++k) {
    for (int j = 0; j <= k; ++j) {
      system.pairs.push_back(count_pairs(j, k));
      for (int i = 0; i <= j; ++i) {
        const double triples = count_triples(i, j, k);
        if (triples <= 0) continue;
        system.patterns.push_back(
            {{static_cast<std::uint8_t>(i), static_cast<std::uint8_t>(j), static_cast<std::uint8_t>(k)},
             {PatternSystem::equation(i, j), PatternSystem::equation(i, k), PatternSystem::equation(j, k)},
             triples});
      }
    }
  }
}

/// Takes the finest of four ways to class the points that keeps the system small.
void class_points(const Design& partial, PatternSystem& system) {
  constexpr std::size_t few_classes = 24;
  std::vector<int> blocks_at(partial.points(), 0);
  for (const Block& block : partial.blocks) {
    for (const Point point : block) ++blocks_at[point];
  }
  enum class Grain : std::uint8_t { group_and_blocks, size_and_blocks, size_and_use, size };
  for (const Grain grain :
       {Grain::group_and_blocks, Grain::size_and_blocks, Grain::size_and_use, Grain::size}) {
    const auto key = [&](int point) -> std::array<int, 3> {
      const int size = partial.groups.size_of_group_at(point);
      if (grain == Grain::size) return {-size, 0, 0};
      if (grain == Grain::size_and_use) return {-size, blocks_at[point] > 0 ? 0 : 1, 0};
      return {-size - 2 * blocks_at[point], -size,
              grain == Grain::group_and_blocks ? partial.groups.group_of(point) : 0};
    };
    std::map<std::array<int, 3>, std::uint8_t> numbers;
    for (int point = 0; point < partial.points(); ++point) numbers[key(point)];
    if (numbers.size() > few_classes && grain != Grain::size) continue;
    for (auto& entry : numbers) entry.second = static_cast<std::uint8_t>(system.classes++);
    for (int point = 0; point < partial.points(); ++point) system.class_of.push_back(numbers[key(point)]);
    return;
  }
}

/// The bits that both rows have in columns begin..end-1.
int common_bits(std::span<const std::uint64_t> a, std::span<const std::uint64_t> b, int begin, int end) {
  if (begin >= end) return 0;
  const int first = begin / 64;
  const int last = (end - 1) / 64;
  int count = 0;
  for (int word = first; word <= last; ++word) count += std::popcount(a[word] & b[word]);
  count -= std::popcount(a[first] & b[first] & ~(~std::uint64_t{0} << (begin % 64)));
  return count - std::popcount((a[last] & b[last]) >> ((end - 1) % 64) >> 1);
}

/// Adds the open pairs x < y, and the open triples x < y < z, to tables indexed by the classes of y and z.
/// Class i is the columns starts[i]..starts[i+1]-1.
void count_open_from(int x, const support::BitMatrix& open, std::span<const int> starts,
                     std::span<std::int64_t> pairs, std::span<double> triples) {
  const int classes = static_cast<int>(starts.size()) - 1;
  for (int j = 0; j < classes; ++j) {
    for (int y = std::max(x + 1, starts[j]); y < starts[j + 1]; ++y) {
      if (!open.test(x, y)) continue;
      ++pairs[j];
      for (int k = j; k < classes; ++k) {
        triples[j * classes + k] +=
            common_bits(open.row(x), open.row(y), std::max(y + 1, starts[k]), starts[k + 1]);
      }
    }
  }
}

}  // namespace

PatternSystem patterns_of_type(const GroupType& type) {
  const std::vector<SizeClass> sizes = type.size_classes();
  PatternSystem system;
  system.classes = static_cast<int>(sizes.size());
  system.class_of.reserve(type.points());
  for (const int size : type.sizes()) {
    const auto number = std::ranges::find(sizes, size, &SizeClass::size) - sizes.begin();
    system.class_of.insert(system.class_of.end(), size, static_cast<std::uint8_t>(number));
  }
  // The points of class i that remain once `used` of its groups have given one.
  const auto points = [&](int i, int used) { return std::int64_t{sizes[i].size} * (sizes[i].count - used); };
  const auto pairs = [&](int j, int k) {
    return j == k ? points(j, 0) * points(j, 1) / 2 : points(j, 0) * points(k, 0);
  };
  tabulate(system, pairs, [&](int i, int j, int k) {
    if (i == k) return static_cast<double>(pairs(i, i) * points(i, 2)) / 3;
    return static_cast<double>(i == j ? pairs(i, j) * points(k, 0) : points(i, 0) * pairs(j, k));
  });
  return system;
}

PatternSystem patterns_of_partial(const Design& partial, const Control& control) {
  PatternSystem system;
  class_points(partial, system);
  const std::size_t classes = system.classes;
  const ClassOrder order = order_by_class(system.class_of, system.classes);
  const support::BitMatrix open = open_pairs(partial, inverse(order.points));
  std::vector<std::int64_t> pairs(classes * classes, 0);
  std::vector<double> triples(classes * classes * classes, 0);
  for (int x = 0; x < partial.points(); ++x) {
    control.throw_if_stopped();
    const std::size_t i = system.class_of[order.points[x]];
    support::with_best_instructions([&] {
      count_open_from(x, open, order.starts, std::span(pairs).subspan(i * classes),
                      std::span(triples).subspan(i * classes * classes));
    });
  }
  tabulate(
      system, [&](int j, int k) { return pairs[j * classes + k]; },
      [&](int i, int j, int k) { return triples[(i * classes + j) * classes + k]; });
  return system;
}

ClassOrder order_by_class(std::span<const std::uint8_t> class_of, int classes) {
  ClassOrder order{Permutation(class_of.size()), std::vector<int>(classes + 1, 0)};
  for (const std::uint8_t number : class_of) ++order.starts[number + 1];
  std::partial_sum(order.starts.begin(), order.starts.end(), order.starts.begin());
  std::vector<int> next = order.starts;
  for (std::size_t point = 0; point < class_of.size(); ++point) {
    order.points[next[class_of[point]]++] = static_cast<Point>(point);
  }
  return order;
}

}  // namespace trigon::triples
