#include "search/classify/general/space.hpp"

#include <algorithm>
#include <bit>

#include "search/general/tuned.hpp"
#include "support/random.hpp"
#include "symmetry/group/block_orbits.hpp"

namespace trigon::general {

std::optional<Space> Space::make(const Question& question, bool use_symmetry, const Control& control) {
  // A search for all the solutions of a larger problem would never end. Large blocks rule out more.
  const std::size_t most_options = question.block_size < 6 ? 500'000 : 1'000'000;
  if (refute_by_division(question)) return std::nullopt;
  std::optional<Translation> translation = Translation::make(question, control, most_options);
  if (!translation || (question.role != Role::packing && !translation->can_cover())) return std::nullopt;
  Space space(std::move(*translation));
  if (use_symmetry) {
    space.group = labelling::thread_hyper_labeller()
                      .label(space.frame, labelling::HyperLabeller::Effort::whole_design, control)
                      .group;
  }
  return space;
}

Space::Space(Translation made)
    : translation(std::move(made)),
      frame(question().host.simplified()),
      block_size_(question().block_size),
      items_at_(question().points()) {
  frame.add(translation.given(), labelling::Hypergraph::given);
  frame.commuting = question().automorphisms;
  for (const auto base : translation.bases()) {
    const BlockList orbit = symmetry::orbit_of_block(base, question().automorphisms);
    blocks_.insert(blocks_.end(), orbit.flat().begin(), orbit.flat().end());
    starts_.push_back(blocks_.size());
  }
  for (int x = 0; x < question().points(); ++x) {
    std::vector<std::uint32_t>& items = items_at_[x];
    for (int y = 0; y < question().points(); ++y) {
      if (x != y && translation.pairs().of(x, y) != symmetry::PairOrbits::none)
        items.push_back(translation.pairs().of(x, y));
    }
    std::ranges::sort(items);
    items.erase(std::unique(items.begin(), items.end()), items.end());
  }
  for (std::uint64_t seed = 0; !index_blocks(seed);) ++seed;
}

/// False if two blocks get one code. Otherwise image() is exact, since it asks only for blocks that are here.
bool Space::index_blocks(std::uint64_t seed) {
  codes_.resize(question().points());
  for (std::size_t x = 0; x < codes_.size(); ++x) codes_[x] = support::derive_seed(seed, x);
  slots_.assign(std::bit_ceil(3 * blocks_.size() / block_size_ + 1), {});
  for (std::uint32_t option = 0; option < block_options(); ++option) {
    for (auto rest = blocks_of(option); !rest.empty(); rest = rest.subspan(block_size_)) {
      std::uint64_t code = 0;
      for (const Point point : rest.first(block_size_)) code += codes_[point];
      Slot& slot = slots_[slot_of(code)];
      if (code == 0 || slot.code != 0) return false;
      slot = {code, option};
    }
  }
  return true;
}

BlockList Space::pairs_of(std::uint32_t item) const {
  return symmetry::orbit_of_block(translation.pairs().orbits()[item].first, question().automorphisms);
}

void Space::add_options(std::span<const std::uint32_t> options, labelling::Hypergraph& graph) const {
  for (const std::uint32_t option : options) {
    if (option >= block_options())
      graph.add(pairs_of(option - block_options()), labelling::Hypergraph::remainder);
    for (auto rest = blocks_of(option); !rest.empty(); rest = rest.subspan(block_size_))
      graph.add(rest.first(block_size_), labelling::Hypergraph::block);
  }
}

}  // namespace trigon::general
