#include "triples/problem/triangle_tree.hpp"

#include <limits>

#include "support/cpu.hpp"
#include "triples/problem/open_pairs.hpp"

namespace trigon::triples {
namespace {

struct TriangleRows {
  support::BitMatrix open;
  /// For each pair of classes, the points whose class makes with them a pattern that a design can have.
  support::BitMatrix allowed;
  const Profile& profile;

  [[nodiscard]] std::uint64_t thirds(int x, int y, int word) const {
    const int classes = profile.class_of[x] * profile.classes + profile.class_of[y];
    return open.row(x)[word] & open.row(y)[word] & allowed.row(classes)[word];
  }
};

struct TightestPair {
  int x = -1;
  int y = -1;
  std::uint64_t looked_at = 0;
};

TightestPair find_tightest_pair(const TriangleRows& rows) {
  const int points = static_cast<int>(rows.profile.class_of.size());
  const int words = rows.open.words();
  TightestPair best;
  int fewest = std::numeric_limits<int>::max();
  // A forced pair ends the scan: taking it costs no branching, and a dead pair will still be dead below it.
  for (int x = 0; x < points && fewest > 1; ++x) {
    for (int word = x / 64; word < words; ++word) {
      const std::uint64_t later = word == x / 64 ? ~std::uint64_t{0} << (x % 64) : ~std::uint64_t{0};
      support::for_each_bit(rows.open.row(x)[word] & later, word, [&](int y) {
        int count = 0;
        for (int index = 0; index < words; ++index) count += std::popcount(rows.thirds(x, y, index));
        best.looked_at += words;
        if (count >= fewest) return;
        fewest = count;
        best.x = x;
        best.y = y;
      });
    }
    ++best.looked_at;
  }
  return best;
}

class TriangleTree : public cover::SearchTree {
 public:
  TriangleTree(const Design& partial, const Profile& profile)
      : rows_{open_pairs(partial), support::BitMatrix(profile.classes * profile.classes, partial.points()),
              profile} {
    for (int i = 0; i < profile.classes; ++i) {
      for (int j = 0; j < profile.classes; ++j) {
        for (int z = 0; z < partial.points(); ++z) {
          if (profile.chance[profile.index(i, j, profile.class_of[z])] > 0)
            rows_.allowed.set(i * profile.classes + j, z);
        }
      }
    }
  }

  bool branch(std::vector<cover::Choice>& choices) override {
    const TightestPair pair = support::with_best_instructions([&] { return find_tightest_pair(rows_); });
    work_ += pair.looked_at;
    if (pair.x < 0) return false;
    const cover::Choice ends = static_cast<cover::Choice>(pair.x) << 32 | static_cast<cover::Choice>(pair.y)
                                                                              << 16;
    for (int word = 0; word < rows_.open.words(); ++word) {
      support::for_each_bit(rows_.thirds(pair.x, pair.y, word), word,
                            [&](int z) { choices.push_back(ends | z); });
    }
    return true;
  }

  void enter(cover::Choice choice) override { flip(triangle_of(choice)); }
  void leave(cover::Choice choice) override { flip(triangle_of(choice)); }

 private:
  void flip(const Block& block) {
    for (int i = 0; i < 3; ++i) {
      rows_.open.flip(block[i], block[(i + 1) % 3]);
      rows_.open.flip(block[i], block[(i + 2) % 3]);
    }
  }

  TriangleRows rows_;
};

}  // namespace

std::unique_ptr<cover::SearchTree> make_triangle_tree(const Design& partial, const Profile& profile) {
  return std::make_unique<TriangleTree>(partial, profile);
}

}  // namespace trigon::triples
