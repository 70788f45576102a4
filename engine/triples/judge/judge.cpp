#include "triples/judge/judge.hpp"

#include <algorithm>

#include <trigon/verify.hpp>

#include "symmetry/group/orbit.hpp"
#include "triples/avoid/sparse_completer.hpp"

namespace trigon::classifying {

using counting::only;
using labelling::scramble;

Judge::Judge(const Roots& roots, const GroupType& target)
    : roots_(roots),
      to_target_(map_onto_runs(roots.groups(), target)),
      from_target_(inverse(to_target_)),
      output_{Groups(target), std::vector<Block>(target.cross_pairs() / 3)},
      count_pasches_(best_pasch_counter(target.points())),
      table_(target.points()),
      all_marked_(roots.marked_pairs() == target.cross_pairs()),
      blocks_(output_.blocks.size()),
      counts_(blocks_.size()),
      candidates_(blocks_.size()) {
  for (int x = 0; x < target.points(); ++x) {
    for (int y = 0; y < target.points(); ++y) marked_[x] |= roots.marked(x, y) ? only(y) : 0;
  }
}

Harvest Judge::search(const SeedSymmetry& seed, const counting::Part& part, const Control& control) {
  seed_ = &seed;
  control_ = &control;
  harvest_ = {};
  fixed_blocks_ = 0;
  for (const Block& block : seed.seed().blocks) place(fixed_blocks_++, block);
  for (const Block& block : part.blocks) place(fixed_blocks_++, block);
  count_root_pasches();
  // So small a design has few Pasch configurations, and barring them saves less than the plain kernel's
  // speed.
  constexpr std::size_t most_blocks_to_sift = 40;
  sifting_ = roots_.avoid() == Avoided{.pasch = true} && blocks_.size() <= most_blocks_to_sift;
  sifted_ = 0;
  harvest_.completions =
      roots_.avoid().any() && !sifting_
          ? search_avoiding(part)
          : counting::thread_completer().complete(
                part.leave, [this](const counting::Completions& batch) { examine(batch); }, control);
  harvest_.completions -= sifted_;
  return std::move(harvest_);
}

std::uint64_t Judge::search_avoiding(const counting::Part& part) {
  std::vector<Block> placed = seed_->seed().blocks;
  placed.insert(placed.end(), part.blocks.begin(), part.blocks.end());
  counting::SparseCompleter& completer = counting::thread_sparse_completer();
  completer.start(part.leave, placed, roots_.avoid());
  // As a batch of one, in which all the blocks are shared.
  static const counting::Level single = [] {
    counting::Level level{};
    level.size = 1;
    return level;
  }();
  return completer.complete(
      [this](std::span<const Block> more) {
        examine({more, std::span(&single, 1), {}});
      },
      *control_);
}

void Judge::place(int index, const Block& block) {
  SmallBlock& small = blocks_[index];
  for (int i = 0; i < 3; ++i) small[i] = static_cast<std::uint8_t>(block[i]);
  table_.set(small[0], small[1], small[2]);
}

void Judge::count_root_pasches() {
  count_pasches_(table_, blocks_.data(), 1, table_.points, counts_.data());
  root_count_ = counts_[0];
}

void Judge::examine(const counting::Completions& batch) {
  int placed = fixed_blocks_;
  for (const Block& block : batch.shared) place(placed++, block);
  // The leave at each level that the table holds. Neighbouring completions share most of them.
  std::array<int, counting::max_narrow_blocks + 1> held;
  held.fill(-1);
  SmallBlock* const by_depth = blocks_.data() + placed - 1;
  const int last = static_cast<int>(batch.levels.size()) - 1;
  const counting::Level* const levels = batch.levels.data();
  const auto points = batch.points;
  for (int completion = 0; completion < batch.size(); ++completion) {
    for (int depth = last, index = completion; depth > 0 && held[depth] != index; --depth) {
      held[depth] = index;
      counting::PointSet block = levels[depth].blocks[index];
      index = levels[depth].parents[index];
      const std::uint8_t x = points[counting::take_least(block)];
      const std::uint8_t y = points[counting::take_least(block)];
      const std::uint8_t z = points[counting::take_least(block)];
      table_.set(x, y, z);
      by_depth[depth] = {x, y, z};
    }
    if (sifting_ &&
        !count_pasches_(table_, blocks_.data(), static_cast<int>(blocks_.size()), 1, counts_.data())) {
      ++sifted_;
      continue;
    }
    if (!root_may_be_canonical()) continue;
    if (const auto order = order_if_kept()) keep(*order);
  }
}

bool Judge::root_may_be_canonical() {
  const int size = static_cast<int>(blocks_.size());
  // A seed settles the count of its root only if that is a whole block.
  if (roots_.size() == 2) count_root_pasches();
  if (all_marked_) return count_pasches_(table_, blocks_.data(), size, root_count_, counts_.data());
  SmallBlock* const candidates = candidates_.data();
  int count = 0;
  for (const SmallBlock block : blocks_) {
    candidates[count] = block;
    count += static_cast<int>(holds_marked_pair(block));
  }
  return count_pasches_(table_, candidates, count, root_count_, counts_.data());
}

std::optional<std::uint64_t> Judge::order_if_kept() {
  if (!root_survives_invariants()) return std::nullopt;
  const auto stabiliser = seed_->stabiliser_if_picked(table_, blocks_, *control_);
  // If no block ties with the root, every automorphism of the design fixes the root and so the seed.
  if (!stabiliser || rivals_.empty()) return stabiliser;
  return order_if_root_is_canonical();
}

/// Lists the other roots whose blocks have as many Pasch configurations.
void Judge::list_rivals() {
  const int size = static_cast<int>(blocks_.size());
  if (!all_marked_) count_pasches_(table_, blocks_.data(), size, table_.points, counts_.data());
  rivals_.clear();
  for (int i = 0; i < size; ++i) {
    if (counts_[i] != root_count_) continue;
    if (roots_.size() == 3) {
      if (i > 0 && holds_marked_pair(blocks_[i])) rivals_.push_back(blocks_[i]);
      continue;
    }
    for (int turn = i == 0 ? 1 : 0; turn < 3; ++turn) {
      const SmallBlock root{blocks_[i][turn], blocks_[i][(turn + 1) % 3], blocks_[i][(turn + 2) % 3]};
      if ((marked_[root[0]] & only(root[1])) != 0) rivals_.push_back(root);
    }
  }
}

/// Compares the root with its rivals by hashes of their surroundings, which widen with each round. Leaves
/// those that still tie in rivals_.
bool Judge::root_survives_invariants() {
  constexpr int rounds = 3;
  list_rivals();
  std::array<std::uint64_t, counting::max_leave_points> weights;
  std::array<std::uint64_t, counting::max_leave_points> sums;
  for (int x = 0; x < table_.points; ++x)
    weights[x] = std::uint64_t{1} << 8 << roots_.groups().size_of_group_at(x);
  const auto weigh = [&](const SmallBlock& block) {
    return weights[block[0]] + weights[block[1]] + weights[block[2]];
  };
  const auto score = [&](const SmallBlock& root) {
    return weigh(root) + (roots_.size() == 2 ? weights[root[2]] : 0);
  };
  for (int round = 0; round < rounds && !rivals_.empty(); ++round) {
    std::fill_n(sums.begin(), table_.points, 0);
    for (std::size_t i = 0; i < blocks_.size(); ++i) {
      const std::uint64_t hash = scramble(weigh(blocks_[i]) + counts_[i]);
      for (const std::uint8_t point : blocks_[i]) sums[point] += hash;
    }
    for (int x = 0; x < table_.points; ++x) weights[x] = scramble(sums[x] + weights[x]);
    const std::uint64_t own = score(blocks_[0]);
    if (std::ranges::any_of(rivals_, [&](const SmallBlock& root) { return score(root) > own; })) return false;
    std::erase_if(rivals_, [&](const SmallBlock& root) { return score(root) < own; });
  }
  return true;
}

/// Of the root and its rivals, the canonical one is the least under the canonical labelling, up to
/// automorphism.
std::optional<std::uint64_t> Judge::order_if_root_is_canonical() {
  labelling::Structure structure(roots_.groups());
  for (const auto& [x, y, z] : blocks_) structure.add({x, y, z});
  const labelling::Labelling& labelling = labeller_.label(structure, *control_);
  const auto image = [&](const auto& root, const Permutation& map) {
    const Point x = map[root[0]];
    const Point y = map[root[1]];
    return roots_.size() == 2 ? Block{std::min(x, y), std::max(x, y), map[root[2]]}
                              : make_block(x, y, map[root[2]]);
  };
  Block least = image(blocks_[0], labelling.labels);
  for (const SmallBlock& rival : rivals_) least = std::min(least, image(rival, labelling.labels));
  std::vector<Block> orbit{seed_->seed().root()};
  symmetry::close_orbit(orbit, 0, labelling.group.generators, [&](const Block& root, const Permutation& map) {
    const Block next = image(root, map);
    if (std::ranges::find(orbit, next) == orbit.end()) orbit.push_back(next);
    return true;
  });
  if (std::ranges::none_of(orbit, [&](const Block& root) { return image(root, labelling.labels) == least; }))
    return std::nullopt;
  return labelling.group.order.get_ui();
}

void Judge::keep(std::uint64_t order) {
  // Noting each block at its two least points, and reading them off in order, sorts them.
  std::array<counting::PointSet, counting::max_leave_points> seconds{};
  for (const SmallBlock& block : blocks_) {
    const Block image = make_block(to_target_[block[0]], to_target_[block[1]], to_target_[block[2]]);
    seconds[image[0]] |= only(image[1]);
  }
  Block* next = output_.blocks.data();
  for (int x = 0; x < table_.points; ++x) {
    while (seconds[x] != 0) {
      const int y = counting::take_least(seconds[x]);
      *next++ = {static_cast<Point>(x), static_cast<Point>(y),
                 to_target_[table_.third[from_target_[x]][from_target_[y]]]};
    }
  }
  require_valid(output_);
  harvest_.blocks.insert(harvest_.blocks.end(), output_.blocks.begin(), output_.blocks.end());
  harvest_.orders.push_back(order);
}

}  // namespace trigon::classifying
