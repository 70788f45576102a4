#include "search/rounds/find/embedding.hpp"

#include <algorithm>
#include <numeric>

namespace trigon::finding {
namespace {

/// Maps the given blocks to blocks of a design, point by point, and groups to groups.
class BlockEmbedder {
 public:
  BlockEmbedder(const GeneralDesign& design, const Groups& groups, const BlockList& given,
                const Control& control)
      : design_(design),
        groups_(groups),
        control_(control),
        through_(design.points()),
        given_(given.block_size()) {
    // Given blocks that are disjoint then find their images in one round.
    for (const auto& round : design.rounds) all_.insert(all_.end(), round.begin(), round.end());
    for (const std::uint32_t block : all_) {
      for (const Point x : design.blocks[block]) through_[x].push_back(block);
    }
    // The next block is one with the most points mapped, and those come first in it.
    std::vector<bool> mapped(design.points(), false);
    const auto is_mapped = [&](Point x) -> bool { return mapped[x]; };
    std::vector<std::size_t> rest(given.size());
    std::iota(rest.begin(), rest.end(), 0);
    while (!rest.empty()) {
      const auto next = std::ranges::max_element(
          rest, {}, [&](std::size_t i) { return std::ranges::count_if(given[i], is_mapped); });
      std::vector<Point> block(given[*next].begin(), given[*next].end());
      std::stable_partition(block.begin(), block.end(), is_mapped);
      for (const Point x : block) mapped[x] = true;
      given_.push_back(block);
      rest.erase(next);
    }
  }

  /// Where each point of the design goes. The search starts at a round that `random` draws.
  std::optional<Permutation> run(std::uint64_t steps, support::Random& random) {
    steps_ = steps;
    for (PartialMap* map : {&points_, &lists_})
      *map = {std::vector(design_.points(), free), std::vector(design_.points(), free)};
    used_.assign(all_.size(), false);
    for (auto& blocks : through_) random.shuffle(blocks);
    const auto round =
        design_.rounds.begin() + random.below(static_cast<std::uint32_t>(design_.rounds.size()));
    std::rotate(all_.begin(), std::ranges::find(all_, round->front()), all_.end());
    if (!map_block(0)) return std::nullopt;
    // The groups that have an image go first, so that no other takes it.
    for (const bool only_mapped : {true, false}) {
      for (int x = 0; x < design_.points(); ++x) {
        if (only_mapped && lists_.image[groups_.group_of(x)] == free) continue;
        for (int y = 0; points_.image[x] == free; ++y) join(x, y);
      }
    }
    return Permutation(points_.source.begin(), points_.source.end());
  }

 private:
  static constexpr int free = -1;
  struct PartialMap {
    std::vector<int> image;
    std::vector<int> source;

    [[nodiscard]] bool allows(int x, int y) const {
      return image[x] == y || (image[x] == free && source[y] == free);
    }
    void set(int x, int y) {
      image[x] = y;
      source[y] = x;
    }
    void reset(int x) { source[std::exchange(image[x], free)] = free; }
  };

  bool join(int x, int y) {
    if (!points_.allows(x, y) || !lists_.allows(groups_.group_of(x), groups_.group_of(y)) ||
        groups_.size_of_group_at(x) != groups_.size_of_group_at(y))
      return false;
    points_.set(x, y);
    lists_.set(groups_.group_of(x), groups_.group_of(y));
    return true;
  }

  bool map_block(std::size_t block) {
    if (block == given_.size()) return true;
    const int first = points_.image[given_[block][0]];
    for (const std::uint32_t target : first == free ? all_ : through_[first]) {
      if (used_[target]) continue;
      used_[target] = true;
      if (map_point(block, 0, target)) return true;
      used_[target] = false;
      if (steps_ == 0) break;
    }
    return false;
  }

  bool map_point(std::size_t block, std::size_t place, std::uint32_t target) {
    if (place == given_[block].size()) return map_block(block + 1);
    if (steps_ == 0) return false;
    if (--steps_ % 4096 == 0) control_.throw_if_stopped();
    const Point x = given_[block][place];
    const bool new_point = points_.image[x] == free;
    const bool new_list = lists_.image[groups_.group_of(x)] == free;
    return std::ranges::any_of(design_.blocks[target], [&](Point y) {
      if (!join(x, y)) return false;
      if (map_point(block, place + 1, target)) return true;
      if (new_point) points_.reset(x);
      if (new_list) lists_.reset(groups_.group_of(x));
      return false;
    });
  }

  const GeneralDesign& design_;
  const Groups& groups_;
  const Control& control_;
  std::vector<std::uint32_t> all_;
  std::vector<std::vector<std::uint32_t>> through_;
  BlockList given_;
  PartialMap points_;
  PartialMap lists_;
  std::vector<bool> used_;
  std::uint64_t steps_ = 0;
};

}  // namespace

std::optional<GeneralDesign> relabel_to_contain(const GeneralDesign& design, const BlockList& given,
                                                std::uint64_t work, support::Random& random,
                                                const Control& control) {
  constexpr int starts = 8;
  constexpr std::uint64_t work_per_step = 20;
  const Host host = design.question.host.simplified();
  BlockEmbedder embedder(design, *host.groups(), given, control);
  for (int start = 0; start < starts; ++start) {
    if (const auto map = embedder.run(work / starts / work_per_step, random)) return design.relabelled(*map);
  }
  return std::nullopt;
}

}  // namespace trigon::finding
