#include "triples/seeds/roots.hpp"

#include <algorithm>

#include "triples/avoid/avoider.hpp"
#include "triples/count/splitter.hpp"
#include "triples/seeds/seed.hpp"

namespace trigon::classifying {

Roots::Roots(const GroupType& type, Avoided avoid) : groups_(counting::smallest_first(type)) {
  const std::vector<SizeClass> classes = type.size_classes();
  for (std::size_t i = 0; i < classes.size(); ++i) {
    for (std::size_t j = i; j < classes.size(); ++j) {
      const int group_pairs =
          i == j ? classes[i].count * (classes[i].count - 1) / 2 : classes[i].count * classes[j].count;
      const int pairs = group_pairs * classes[i].size * classes[j].size;
      if (pairs == 0 || (marked_pairs_ != 0 && pairs >= marked_pairs_)) continue;
      marked_pairs_ = pairs;
      first_size_ = classes[i].size;
      second_size_ = classes[j].size;
    }
  }
  // The first point in a group of `size` other than the groups of two given points, or -1.
  const auto first_point = [&](int size, int x, int y) {
    for (int point = 0; point < groups_.points(); point += groups_.size_of_group_at(point)) {
      if (groups_.size_of_group_at(point) == size && point != x && point != y) return point;
    }
    return -1;
  };
  const int x = first_point(first_size_, -1, -1);
  const int y = first_point(second_size_, x, -1);
  for (const SizeClass& size_class : classes) {
    const int z = first_point(size_class.size, x, y);
    if (z >= 0)
      representatives_.push_back({static_cast<Point>(x), static_cast<Point>(y), static_cast<Point>(z)});
  }
  choose_size();
  // Only now, since few of those random seeds would keep clear of the configurations.
  avoid_ = avoid;
}

/// A seed should be just large enough to have little symmetry left. Past that point more seeds only cost time
/// and memory, and there can be more of them than classes. Either size gives the right classes, so a few
/// random seeds decide. Their arithmetic is exactly rounded, so every machine decides alike.
void Roots::choose_size() {
  constexpr int probes = 32;
  constexpr double enough_seeds = 4;
  constexpr double most_seeds = 300'000;
  constexpr int bulk_worth_a_seed = 290;
  const double relabellings = relabelling_count(groups_.type()).get_d();
  int bulk = 0;
  // The sum of 1/|Aut| over the classes of seeds.
  const auto seeds_of_size = [&](int size) {
    size_ = size;
    bulk = 0;
    support::Random random(1);
    double sum = 0;
    for (int probe = 0; probe < probes; ++probe) {
      const auto sample = random_seed(*this, random);
      if (!sample) continue;
      sum += sample->weight;
      bulk = std::max(bulk, counting::Leave(groups_, sample->seed.blocks).bulk());
    }
    return sum / probes / relabellings;
  };
  const bool pairs_suffice = seeds_of_size(2) >= enough_seeds;
  // A block has up to three marked pairs, so blocks still gain where their seeds are few and have much to do.
  const bool blocks_pay = pairs_suffice && seeds_of_size(3) < most_seeds && bulk >= bulk_worth_a_seed;
  size_ = pairs_suffice && !blocks_pay ? 2 : 3;
}

bool Roots::last_closes(std::span<const Block> blocks, std::span<const Block> more) const {
  if (!avoid_.any()) return false;
  triples::Avoider avoider(groups_.points(), avoid_);
  for (const auto list : {blocks, more}) {
    for (const Block& block : list) avoider.add(block);
  }
  return avoider.closes(more.empty() ? blocks.back() : more.back());
}

int Roots::unit_bulk() const {
  // Bulk takes no account of what avoiding saves.
  return counting::unit_bulk + (avoid_.any() ? 32 : 0);
}

bool Roots::marked(int x, int y) const {
  const int one = groups_.size_of_group_at(x);
  const int other = groups_.size_of_group_at(y);
  return std::max(one, other) == first_size_ && std::min(one, other) == second_size_;
}

int Roots::marked_pairs_in(const Block& block) const {
  int count = 0;
  for (int i = 0; i < 3; ++i) count += static_cast<int>(marked(block[i], block[(i + 1) % 3]));
  return count;
}

int Roots::roots_like(const Block& root) const {
  int triples = 1;
  for (const SizeClass& size_class : groups_.type().size_classes()) {
    int taken = 0;
    for (const Point point : root) {
      if (groups_.size_of_group_at(point) != size_class.size) continue;
      triples = triples * (size_class.count - taken) * size_class.size / (taken + 1);
      ++taken;
    }
  }
  return size_ == 2 ? triples * marked_pairs_in(root) : triples;
}

}  // namespace trigon::classifying
