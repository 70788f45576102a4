#include "triples/seeds/seed_source.hpp"

#include <algorithm>

#include "triples/kernel/pasch_table.hpp"

namespace trigon::classifying {
namespace {

using counting::only;
using counting::PointSet;

/// The Pasch configurations through the root's block that lie in the seed: all of them, if the root is the
/// block.
int pasches_on_root(const Groups& groups, const Seed& seed) {
  const auto narrow = [](const Block& block) {
    return SmallBlock{static_cast<std::uint8_t>(block[0]), static_cast<std::uint8_t>(block[1]),
                      static_cast<std::uint8_t>(block[2])};
  };
  PaschTable table(groups.points());
  for (const Block& block : seed.blocks) {
    const auto [x, y, z] = narrow(block);
    table.set(x, y, z);
  }
  const SmallBlock root = narrow(seed.root());
  std::uint8_t count = 0;
  best_pasch_counter(table.points)(table, &root, 1, table.points, &count);
  return count;
}

}  // namespace

SeedSource::SeedSource(const Roots& roots) : roots_(roots) {
  for (const Block& root : roots.representatives()) stack_.push_back({root});
}

std::optional<Seed> SeedSource::next(const Control& control) {
  if (batch_.empty()) make_batch(control);
  if (batch_.empty()) return std::nullopt;
  Seed seed = std::move(batch_.back());
  batch_.pop_back();
  return seed;
}

/// A class is kept at a root in the most Pasch configurations, and once for each orbit of the seed's group.
/// So seeds with no symmetry and many of them go first, and a long run has something to show at once.
void SeedSource::make_batch(const Control& control) {
  constexpr std::size_t batch_size = 2048;
  while (!stack_.empty() && batch_.size() < batch_size) {
    control.throw_if_stopped();
    std::vector<Block> blocks = std::move(stack_.back());
    stack_.pop_back();
    examine(std::move(blocks), control);
  }
  std::vector<std::pair<int, std::size_t>> ranks;
  for (const Seed& seed : batch_) {
    const int bonus = seed.labelling.group.order == 1 ? counting::max_leave_points : 0;
    ranks.emplace_back(bonus + pasches_on_root(roots_.groups(), seed), ranks.size());
  }
  std::ranges::sort(ranks);
  std::vector<Seed> sorted;
  sorted.reserve(ranks.size());
  for (const auto& rank : ranks) sorted.push_back(std::move(batch_[rank.second]));
  batch_ = std::move(sorted);
}

void SeedSource::examine(std::vector<Block> blocks, const Control& control) {
  counting::Leave leave(roots_.groups(), blocks);
  if (!leave.tighten() || leave.bulk() < 0 || roots_.last_closes(blocks)) return;
  const Block root = blocks.front();
  const std::optional<int> point = unfinished_root_point(roots_, root, leave);
  const counting::Branch branch = point ? leave.narrowest_pair_at(*point) : counting::Branch{};
  // A forced block adds no work, so the test can wait.
  if (std::has_single_bit(branch.thirds)) return push_children(blocks, branch, {});

  labelling::Structure structure = seed_structure(roots_.groups(), blocks, roots_.size());
  if (point) structure.colours[*point] += counting::max_leave_points;
  const labelling::Labelling& labelling = labeller_.label(structure, control);
  const labelling::Digest digest = digest_of(structure, labelling.labels);
  if (!point) {
    if (whole_.insert(digest).second) batch_.push_back({std::move(blocks), labelling});
    return;
  }
  const bool late = *point == root[roots_.size() - 1] && std::ranges::count(blocks.back(), *point) != 0;
  if (!(late ? late_ : early_).insert(digest).second) return;
  // What was met below other early nodes is rarely met again, and forgetting it loses nothing.
  if (!late && !late_.empty()) late_ = labelling::DigestSet();
  push_children(blocks, branch, labelling.group.generators);
}

void SeedSource::push_children(const std::vector<Block>& blocks, counting::Branch branch,
                               const std::vector<Permutation>& automorphisms) {
  const auto first = static_cast<std::ptrdiff_t>(stack_.size());
  while (branch.thirds != 0) {
    const int z = counting::take_least(branch.thirds);
    stack_.emplace_back(blocks).push_back(make_block(branch.x, branch.y, z));
    // An automorphism that fixes the pair takes this child to an isomorphic one.
    for (PointSet fresh = only(z); fresh != 0;) {
      const int from = counting::take_least(fresh);
      for (const Permutation& map : automorphisms) {
        if (map[branch.y] != branch.y) continue;
        fresh |= branch.thirds & only(map[from]);
        branch.thirds &= ~only(map[from]);
      }
    }
  }
  // In their natural order the most symmetric seeds would come first.
  random_.shuffle(std::span(stack_.begin() + first, stack_.end()));
}

}  // namespace trigon::classifying
