// Inflating a design that has no rounds into one that has. It is for type (2h)^6, where the usual master 2^6
// cannot be resolvable.

#include <algorithm>
#include <array>
#include <bit>

#include <trigon/error.hpp>

#include "construct/rounds/constructions.hpp"

namespace trigon::constructing {
namespace {

/// Adds blocks from `from` on, which miss the points in `taken` and each other, until one point is left.
bool choose_all_but_one_point(const BlockList& blocks, std::size_t from, unsigned& taken,
                              std::vector<bool>& chosen) {
  if (std::popcount(taken) == 12) return true;
  for (std::size_t place = from; place < blocks.size(); ++place) {
    unsigned own = 0;
    for (const Point point : blocks[place]) own |= 1U << point;
    if ((own & taken) != 0) continue;
    taken ^= own;
    chosen[place] = choose_all_but_one_point(blocks, place + 1, taken, chosen);
    if (chosen[place]) return true;
    taken ^= own;
  }
  return false;
}

/// A 3-GDD of type 2^6 on runs, as one round and the rest. Each STS(13) has four disjoint blocks, and the
/// point that they miss is deleted.
std::array<std::vector<Point>, 2> split_off_round(const Piece& system) {
  const BlockList blocks(3, system.rounds()[0]);
  std::vector<bool> chosen(blocks.size());
  unsigned taken = 0;
  if (!choose_all_but_one_point(blocks, 0, taken, chosen))
    throw InternalError("an STS(13) has no four disjoint blocks");
  const auto deleted = static_cast<Point>(std::countr_one(taken));
  Permutation listed;
  std::array<std::vector<Point>, 2> halves;
  for (std::size_t place = 0; place < blocks.size(); ++place) {
    const bool group = std::ranges::count(blocks[place], deleted) > 0;
    std::ranges::remove_copy(blocks[place],
                             std::back_inserter(group ? listed : halves[chosen[place] ? 0 : 1]), deleted);
  }
  listed.push_back(deleted);
  const Permutation map = inverse(listed);
  for (std::vector<Point>& half : halves) {
    for (Point& point : half) point = map[point];
  }
  return halves;
}

/// Point x becomes the integers modulo h, and each block the lines s * group(x) + d, which are a TD. The four
/// blocks through x outside the round are moved on by 0 to 3 at x, so for one s and d they hold four numbers
/// in a row at every x. The values of d take five colours, in runs of 0 to 4 and then of 0 to 3, so no four
/// in a row share one. At each number, the master's round supplies the colour that is missing. A slope and a
/// colour make a round.
void add_spread(Piece& whole, Parts parts) {
  const int order = whole.shape().size / 2;
  const int in_fives = order % 4 * 5;
  const auto colour = [&](int d) {
    d = (d + order) % order;
    return d < in_fives ? d % 5 : (d - in_fives) % 4;
  };
  const auto [round, rest] = split_off_round(*parts[0]);
  std::vector<Point> images;
  for (int slope = 0; slope < order; ++slope) {
    for (int d = 0; d < order; ++d) {
      const auto add = [&](const std::vector<Point>& blocks, int target) {
        std::array<int, 12> moved{};
        images.clear();
        for (const Point x : blocks)
          images.push_back(static_cast<Point>(x * order + (x / 2 * slope + d + moved[x]++) % order));
        whole.add(5 * slope + target, images);
      };
      add(rest, colour(d));
      add(round, 10 - colour(d) - colour(d - 1) - colour(d - 2) - colour(d - 3));
    }
  }
}

}  // namespace

const Construction spreading{add_spread, "delete a point, inflate, and spread the blocks over the rounds"};

}  // namespace trigon::constructing
