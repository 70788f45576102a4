// The constructions from a formula, and from one design.

#include <algorithm>
#include <array>

#include "construct/rounds/constructions.hpp"
#include "construct/transversals.hpp"

namespace trigon::constructing {
namespace {

void add_nothing(Piece& /*whole*/, Parts /*parts*/) {}

/// The lines through a point of group 0 miss each other, so with rounds that group only names them.
void add_ring_lines(Piece& whole, Parts /*parts*/) {
  const int order = whole.shape().size;
  const std::size_t hidden = whole.shape().resolution == Resolution::none ? 0 : 1;
  const Transversals transversals(order);
  std::vector<Point> block(whole.shape().groups);
  std::vector<int> line(block.size() + hidden);
  for (int a = 0; a < order; ++a) {
    transversals.line(a, 0, line);
    for (int b = 0; b < order; ++b) {
      for (std::size_t i = 0; i < block.size(); ++i)
        block[i] =
            static_cast<Point>(i * order + (i + hidden == 0 ? a : transversals.add(line[i + hidden], b)));
      whole.add(hidden * a, block);
    }
  }
}

/// The pairs with sum 2r modulo v - 1 make round r, in which r itself meets the last point.
void add_round_robin(Piece& whole, Parts /*parts*/) {
  const int last = whole.shape().points() - 1;
  for (int round = 0; round < last; ++round) {
    for (int step = 0; 2 * step < last; ++step) {
      const int partner = step == 0 ? last : (round + last - step) % last;
      whole.add(round, std::array{static_cast<Point>((round + step) % last), static_cast<Point>(partner)});
    }
  }
}

/// Three copies of the field, and one more point. With i a square root of -1, a block has x and -x in one
/// copy, and ix and -ix in the next. As x runs through the first quarter of the powers of a generator, the
/// differences 2x and 2ix, and x(i +- 1) and their negatives, each come once. A round is a translate of
/// these.
void add_field_fours(Piece& whole, Parts /*parts*/) {
  const int order = whole.shape().points() / 3;
  const int quarter = order / 4;
  const Transversals field(order);
  const std::vector<int> powers = field.powers_of_generator();
  for (int shift = 0; shift < order; ++shift) {
    const auto at = [&](int copy, int x) {
      return static_cast<Point>(copy % 3 * order + field.add(x, shift));
    };
    whole.add(shift, std::array{at(0, 0), at(1, 0), at(2, 0), static_cast<Point>(3 * order)});
    for (int copy = 0; copy < 3; ++copy) {
      for (int j = 0; j < quarter; ++j) {
        whole.add(shift,
                  std::array{at(copy, powers[j]), at(copy, powers[j + 2 * quarter]),
                             at(copy + 1, powers[j + quarter]), at(copy + 1, powers[j + 3 * quarter])});
      }
    }
  }
}

/// The cosets of the k-th roots of 1 have each difference k - 1 times. Their translates by x miss x.
void add_field_cosets(Piece& whole, Parts /*parts*/) {
  const int order = whole.shape().points();
  const int cosets = order / whole.shape().block_size;
  const Transversals field(order);
  const std::vector<int> powers = field.powers_of_generator();
  for (int shift = 0; shift < order; ++shift) {
    std::vector<Point> round;
    for (int coset = 0; coset < cosets; ++coset) {
      for (int j = coset; j < order - 1; j += cosets)
        round.push_back(static_cast<Point>(field.add(powers[j], shift)));
    }
    whole.add(shift, round);
  }
}

void add_copies(Piece& whole, Parts parts) {
  const std::size_t times = whole.shape().index / parts[0]->shape().index;
  for (std::size_t round = 0; round < whole.rounds().size(); ++round)
    whole.add(round, parts[0]->rounds()[round / times]);
}

void add_all_as_one_round(Piece& whole, Parts parts) {
  for (const std::vector<Point>& round : parts[0]->rounds()) whole.add(0, round);
}

/// The blocks through a point of the last group hold every point of the others once.
void add_rounds_by_last_group(Piece& whole, Parts parts) {
  const std::span<const Point> blocks = parts[0]->rounds()[0];
  const std::size_t size = whole.shape().block_size;
  for (std::size_t start = 0; start < blocks.size(); start += size + 1) {
    const auto block = blocks.subspan(start, size + 1);
    const auto last = std::ranges::max_element(block);
    whole.add(*last - whole.shape().points(), {block.begin(), last});
    whole.add(*last - whole.shape().points(), {last + 1, block.end()});
  }
}

void add_all_but_last_round(Piece& whole, Parts parts) {
  whole.add_rounds(0, *parts[0], 0, whole.rounds().size(), inverse(parts[0]->rounds().back()));
}

/// The blocks through the last point become the groups. Each is missed by the rest of its round.
void add_all_but_last_point(Piece& whole, Parts parts) {
  const auto deleted = static_cast<Point>(whole.shape().points());
  const std::size_t size = whole.shape().block_size;
  const auto for_each_block = [&](const auto& visit) {
    for (std::size_t index = 0; const std::span<const Point> round : parts[0]->rounds()) {
      for (std::size_t start = 0; start < round.size(); start += size) {
        const auto block = round.subspan(start, size);
        visit(index, block, std::ranges::find(block, deleted) != block.end());
      }
      ++index;
    }
  };
  Permutation listed;
  for_each_block([&](std::size_t /*round*/, std::span<const Point> block, bool group) {
    if (group) std::ranges::remove_copy(block, std::back_inserter(listed), deleted);
  });
  const Permutation map = inverse(listed);
  for_each_block([&](std::size_t round, std::span<const Point> block, bool group) {
    if (!group) whole.add(round, block, map);
  });
}

}  // namespace

const Construction no_blocks{add_nothing, "one group"};
const Construction one_block{add_ring_lines, "one block"};
const Construction transversals_of_ring{add_ring_lines, "the lines over a field or ring"};
const Construction round_robin{add_round_robin, "the circle method"};
const Construction fours_of_field{add_field_fours, "the translates of one round over a field"};
const Construction cosets_of_field{add_field_cosets, "the translates of the cosets in a field"};
const Construction copies{add_copies, "take copies"};
const Construction without_rounds{add_all_as_one_round, "forget the rounds"};
const Construction group_as_rounds{add_rounds_by_last_group, "let the points of one group name the rounds"};
const Construction round_as_groups{add_all_but_last_round, "take one round as the groups"};
const Construction point_deleted{add_all_but_last_point, "delete a point"};

}  // namespace trigon::constructing
