#include "support/constructions.hpp"

#include <numeric>

#include "support/random.hpp"

namespace trigon::test {
namespace {

Design triple_system(int points, const std::function<int(int, int)>& third) {
  Design design{Groups(GroupType(std::vector<int>(points, 1))), {}};
  for (int x = 0; x < points; ++x) {
    for (int y = x + 1; y < points; ++y) {
      if (third(x, y) > y) design.blocks.push_back(make_block(x, y, third(x, y)));
    }
  }
  return design;
}

struct PlainSearch {
  Design design;
  std::vector<std::vector<char>> used;
  const std::function<void(const Design&)>& visit;

  void mark(const Block& b, char value) { used[b[0]][b[1]] = used[b[0]][b[2]] = used[b[1]][b[2]] = value; }

  void extend(int x) {
    const int points = design.points();
    int y = x + 1;
    while (y < points && used[x][y] != 0) ++y;
    if (x == points) return visit(design);
    if (y == points) return extend(x + 1);
    for (int z = y + 1; z < points; ++z) {
      if (used[x][z] != 0 || used[y][z] != 0) continue;
      design.blocks.push_back(make_block(x, y, z));
      mark(design.blocks.back(), 1);
      extend(x);
      mark(design.blocks.back(), 0);
      design.blocks.pop_back();
    }
  }
};

}  // namespace

Design projective_space(int dimension) {
  return triple_system((2 << dimension) - 1, [](int x, int y) { return ((x + 1) ^ (y + 1)) - 1; });
}

Design affine_space(int dimension) {
  int points = 1;
  for (int i = 0; i < dimension; ++i) points *= 3;
  return triple_system(points, [points](int x, int y) {
    int z = 0;
    for (int unit = 1; unit < points; unit *= 3) z += (6 - x / unit % 3 - y / unit % 3) % 3 * unit;
    return z;
  });
}

Design cyclic_square(int order) {
  Design design{Groups(GroupType({order, order, order})), {}};
  for (int row = 0; row < order; ++row) {
    for (int column = 0; column < order; ++column) {
      design.blocks.push_back(make_block(row, order + column, 2 * order + (row + column) % order));
    }
  }
  return design;
}

Design bose_system(int n) {
  Design design{Groups(GroupType(std::vector<int>(3 * n, 1))), {}};
  for (int x = 0; x < n; ++x) {
    design.blocks.push_back(make_block(x, n + x, 2 * n + x));
    for (int y = x + 1; y < n; ++y) {
      const int middle = (x + y) * (n + 1) / 2 % n;
      for (int level = 0; level < 3; ++level) {
        design.blocks.push_back(make_block(level * n + x, level * n + y, (level + 1) % 3 * n + middle));
      }
    }
  }
  sort_blocks(design.blocks);
  return design;
}

Design shuffled(const Design& design, std::uint64_t seed) {
  Permutation map(design.points());
  std::iota(map.begin(), map.end(), 0);
  support::Random(seed).shuffle(map);
  return relabel(design, map);
}

void each_completion(const Design& partial, const std::function<void(const Design&)>& visit) {
  const int points = partial.points();
  PlainSearch search{partial, std::vector(points, std::vector<char>(points)), visit};
  for (int x = 0; x < points; ++x) {
    for (int y = 0; y < points; ++y) {
      search.used[x][y] = static_cast<char>(partial.groups.group_of(x) == partial.groups.group_of(y));
    }
  }
  sort_blocks(search.design.blocks);
  for (const Block& block : search.design.blocks) search.mark(block, 1);
  search.extend(0);
}

}  // namespace trigon::test
