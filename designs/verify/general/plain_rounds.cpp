#include "verify/general/plain_rounds.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace trigon::verifying {

RoundOrbits::RoundOrbits(const Question& question, const std::vector<OpenHost::PointSet>& blocks,
                         OpenHost& open)
    : blocks_(blocks), open_(open), starting_(question.points()), taken_(question.points(), 0) {
  for (int number = 0; number < std::ssize(blocks); ++number) starting_[blocks[number][0]].push_back(number);
  for (const Permutation& map : question.automorphisms) {
    std::vector<int>& images = images_.emplace_back();
    for (OpenHost::PointSet block : blocks) {
      for (Point& point : block) point = map[point];
      std::ranges::sort(block);
      images.push_back(static_cast<int>(std::ranges::lower_bound(blocks, block) - blocks.begin()));
    }
  }
  if (question.resolution == Resolution::resolvable) {
    extend(0, question.role == Role::packing ? question.points() % question.block_size : 0);
    return;
  }
  for (const std::vector<Point>& hole : question.host.groups()->lists()) {
    for (const Point point : hole) taken_[point] = 1;
    extend(0, 0);
    for (const Point point : hole) taken_[point] = 0;
  }
}

/// The points before `point` are settled, and `to_skip` of the rest sit out.
void RoundOrbits::extend(int point, int to_skip) {
  while (point < std::ssize(taken_) && taken_[point] != 0) ++point;
  if (point == std::ssize(taken_)) return keep_if_least();
  open_.spend(10 + 2 * starting_[point].size());
  for (const int number : starting_[point]) {
    const OpenHost::PointSet& block = blocks_[number];
    if (std::ranges::any_of(block, [&](Point x) { return taken_[x] != 0; })) continue;
    if (!complete()) return;
    for (const Point x : block) taken_[x] = 1;
    round_.push_back(number);
    extend(point + 1, to_skip);
    round_.pop_back();
    for (const Point x : block) taken_[x] = 0;
  }
  if (to_skip > 0) extend(point + 1, to_skip - 1);
}

void RoundOrbits::keep_if_least() {
  if (round_.empty()) return;
  std::vector<std::vector<int>> orbit{round_};
  std::set<std::vector<int>> seen{round_};
  Uses uses;
  for (std::size_t next = 0; next < orbit.size() && !open_.spent(); ++next) {
    open_.spend(100 + 20 * round_.size() * images_.size());
    uses.insert(uses.end(), orbit[next].begin(), orbit[next].end());
    for (const std::vector<int>& images : images_) {
      std::vector<int> image = orbit[next];
      for (int& number : image) number = images[number];
      std::ranges::sort(image);
      if (image < round_) return;
      if (seen.insert(image).second) orbit.push_back(std::move(image));
    }
  }
  std::ranges::sort(uses);
  entries_ += uses.size();
  orbits_.push_back(std::move(uses));
}

namespace {

/// Valid if the orbits that are `allowed` cannot use each block just as often as is `left`.
Validity refute_use(const std::vector<RoundOrbits::Uses>& orbits, std::vector<int> allowed,
                    std::vector<int>& left, int depth, OpenHost& open) {
  constexpr int most_depth = 2000;
  std::vector<int> ways(left.size(), 0);
  std::erase_if(allowed, [&](int orbit) {
    const RoundOrbits::Uses& uses = orbits[orbit];
    open.spend(uses.size());
    for (std::size_t i = 0; i < uses.size(); ++i) {
      const std::size_t too_many = i + left[uses[i]];
      if (too_many < uses.size() && uses[too_many] == uses[i]) return true;
    }
    for (const int block : uses) ++ways[block];
    return false;
  });
  open.spend(100 + 2 * left.size());
  if (depth > most_depth || open.spent()) return Validity::undecided;
  int scarcest = -1;
  for (int block = 0; block < std::ssize(left); ++block) {
    if (left[block] > 0 && (scarcest < 0 || ways[block] < ways[scarcest])) scarcest = block;
  }
  if (scarcest < 0) return Validity::invalid;
  // Some orbit uses that block. Once one has been tried, no way with one more copy of it is left.
  for (std::size_t i = allowed.size(); i-- > 0;) {
    const RoundOrbits::Uses& uses = orbits[allowed[i]];
    if (!std::ranges::binary_search(uses, scarcest)) continue;
    for (const int block : uses) --left[block];
    const Validity below = refute_use(orbits, allowed, left, depth + 1, open);
    for (const int block : uses) ++left[block];
    if (below != Validity::valid) return below;
    allowed.erase(allowed.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return Validity::valid;
}

}  // namespace

Validity refute_rounds(const Question& question, OpenHost& open) {
  std::vector<OpenHost::PointSet> blocks;
  std::vector<int> left;
  for (const auto& [block, times] : open.blocks()) {
    blocks.push_back(block);
    left.push_back(times);
  }
  open.spend(50 * blocks.size());
  const RoundOrbits rounds(question, blocks, open);
  if (!rounds.complete()) return Validity::undecided;
  std::vector<int> all(rounds.orbits().size());
  std::iota(all.begin(), all.end(), 0);
  return refute_use(rounds.orbits(), std::move(all), left, 0, open);
}

std::vector<OpenHost::PointSet> possible_blocks(OpenHost& open) {
  std::set<OpenHost::PointSet> blocks;
  for (const auto& [block, times] : open.blocks()) blocks.insert(block);
  OpenHost::PointSet start;
  open.each_block(start, 0, [&](const OpenHost::PointSet& block) {
    open.spend(500);
    blocks.insert(block);
    return true;
  });
  return {blocks.begin(), blocks.end()};
}

}  // namespace trigon::verifying
