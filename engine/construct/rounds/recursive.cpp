// The constructions that put small designs on the blocks or the groups of a master, which is their first
// part.

#include <algorithm>
#include <numeric>

#include "construct/rounds/constructions.hpp"

namespace trigon::constructing {
namespace {

/// Adds a run of points to a map.
void append_run(Permutation& map, int first, int count) {
  for (int point = first; point < first + count; ++point) map.push_back(static_cast<Point>(point));
}

/// Each point x of the master becomes the run from mx, and each block a TD. Round s of the TDs on the blocks
/// of one round make a round together.
void add_inflated(Piece& whole, Parts parts) {
  const Piece& small = *parts[1];
  const int weight = small.shape().size;
  const std::size_t size = whole.shape().block_size;
  const std::size_t each = small.rounds().size();
  Permutation map;
  for (std::size_t first = 0; const std::span<const Point> round : parts[0]->rounds()) {
    for (std::size_t start = 0; start < round.size(); start += size) {
      map.clear();
      for (const Point point : round.subspan(start, size)) append_run(map, point * weight, weight);
      whole.add_rounds(first, small, 0, each, map);
    }
    first += each;
  }
}

void add_inflated_and_runs(Piece& whole, Parts parts) {
  add_inflated(whole, parts);
  Permutation runs;
  append_run(runs, 0, whole.shape().points());
  whole.add(whole.rounds().size() - 1, runs);
}

/// Each group has m points for each of the master's, and then one for each of the first a points of the
/// master's last group. A block through one of those takes a TD(k, m+1), less one block that lies on the
/// added points. The pairs of added points are left to the TD(k, a).
void add_wilson_transversals(Piece& whole, Parts parts) {
  const int size = whole.shape().block_size;
  const int order = whole.shape().size;
  const int master_order = parts[0]->shape().size;
  const int weight = parts[1]->shape().size;
  const int added = parts[3]->shape().size;
  const std::span<const Point> larger = parts[2]->rounds()[0];
  Permutation dropped(larger.begin(), larger.begin() + size);
  std::ranges::sort(dropped);
  const std::span<const Point> blocks = parts[0]->rounds()[0];
  Permutation block(size + 1);
  Permutation map;
  for (std::size_t start = 0; start < blocks.size(); start += block.size()) {
    std::ranges::partial_sort_copy(blocks.subspan(start, block.size()), block);
    const int last = block.back() % master_order;
    map.clear();
    for (int group = 0; group < size; ++group) {
      append_run(map, group * order + block[group] % master_order * weight, weight);
      if (last < added)
        map.insert(map.begin() + dropped[group], static_cast<Point>((group + 1) * order - added + last));
    }
    whole.add(0, last < added ? larger.subspan(size) : parts[1]->rounds()[0], map);
  }
  map.clear();
  for (int group = 1; group <= size; ++group) append_run(map, group * order - added, added);
  whole.add(0, parts[3]->rounds()[0], map);
}

/// Each point x of the master becomes the run from mx, or is dropped if that lies past the end. Each block
/// takes a frame. The blocks through x reach every point outside its group once, so the rounds of their
/// frames that miss x join up.
void add_weighted(Piece& whole, Parts parts) {
  const Shape& shape = whole.shape();
  const int weight = parts[1]->shape().size;
  const std::size_t each = shape.rounds_for(weight);
  const std::size_t size = parts[0]->shape().block_size;
  const std::span<const Point> blocks = parts[0]->rounds()[0];
  Permutation map;
  for (std::size_t start = 0; start < blocks.size(); start += size) {
    map.clear();
    for (const Point point : blocks.subspan(start, size)) {
      if (point * weight < shape.points()) append_run(map, point * weight, weight);
    }
    const std::size_t kept = map.size() / weight;
    for (std::size_t i = 0; i < kept; ++i)
      whole.add_rounds(shape.rounds_for(map[i * weight]), *parts[kept == size ? 1 : 2], i * each, each, map);
  }
}

/// Adds the master as it is, and returns how many rounds it has.
std::size_t add_master(Piece& whole, const Piece& master) {
  for (std::size_t round = 0; round < master.rounds().size(); ++round)
    whole.add(round, master.rounds()[round]);
  return master.rounds().size();
}

/// Adds a resolvable design on each of the first runs of its length. They share the rounds from `first` on.
void add_side_by_side(Piece& whole, std::size_t first, const Piece& small, int runs) {
  for (int run = 0; run < runs; ++run) {
    Permutation map;
    append_run(map, run * small.shape().points(), small.shape().points());
    whole.add_rounds(first, small, 0, small.rounds().size(), map);
  }
}

void add_groups_filled(Piece& whole, Parts parts) {
  add_side_by_side(whole, add_master(whole, *parts[0]), *parts[1], parts[0]->shape().groups);
}

/// Puts `usual` on each hole of the frame with the new points, and `last` on the last hole. The first rounds
/// of each join those of the frame that miss the hole. Any others join each other, after the frame's.
void add_on_holes(Piece& whole, const Piece& frame, const Piece& usual, const Piece& last) {
  const Shape& shape = frame.shape();
  const std::size_t shared = add_master(whole, frame);
  for (int hole = 0; hole < shape.all_groups(); ++hole) {
    const Piece& small = hole + 1 < shape.all_groups() ? usual : last;
    Permutation map;
    append_run(map, hole * shape.size, shape.size_of(hole));
    append_run(map, shape.points(), whole.shape().points() - shape.points());
    const std::size_t own = shape.rounds_for(shape.size_of(hole));
    whole.add_rounds(shape.rounds_for(hole * shape.size), small, 0, own, map);
    whole.add_rounds(shared, small, own, small.rounds().size() - own, map);
  }
}

/// Each hole but the last is filled in groups as large as the set of new points, which is one of them. So
/// only the last covers the pairs of new points, and its further rounds are made whole by filling those
/// groups.
void add_holes_filled(Piece& whole, Parts parts) {
  const Shape& frame = parts[0]->shape();
  add_on_holes(whole, *parts[0], *parts[1], *parts[3]);
  add_side_by_side(whole, parts[0]->rounds().size(), *parts[2],
                   (frame.all_groups() - 1) * frame.size / parts[2]->shape().points());
}

void add_holes_framed(Piece& whole, Parts parts) {
  add_on_holes(whole, *parts[0], *parts[1], *parts[2]);
}

}  // namespace

const Construction inflation{add_inflated, "inflate by a transversal design"};
const Construction inflation_with_groups_as_round{
    add_inflated_and_runs, "inflate by a transversal design, and take the groups as a round"};
const Construction wilson_transversals{add_wilson_transversals, "Wilson's construction"};
const Construction weighting{add_weighted, "weight the points of a GDD, and put a frame on each block"};
const Construction groups_filled{add_groups_filled, "fill the groups"};
const Construction holes_filled{add_holes_filled, "add points to a frame, and fill its holes"};
const Construction holes_framed{add_holes_framed, "fill the holes of a frame with frames"};

}  // namespace trigon::constructing
