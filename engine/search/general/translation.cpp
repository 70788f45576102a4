#include "search/general/translation.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "symmetry/group/block_orbits.hpp"
#include "symmetry/group/elements.hpp"

namespace trigon::general {
namespace {

using CoverEntry = cover::Problem::Entry;

/// Adds to the entry of an item, or makes it.
void add_to_entries(std::vector<CoverEntry>& entries, std::uint32_t item) {
  const auto entry = std::ranges::find(entries, item, &CoverEntry::item);
  if (entry == entries.end()) {
    entries.push_back({item, 1});
  } else {
    ++entry->amount;
  }
}

/// Lists each orbit of blocks once: at the least of its items, by its least block through that item's first
/// pair.
class OptionLister {
 public:
  OptionLister(const Translation& translation, cover::Problem& problem, BlockList& bases, std::size_t most,
               const Control& control)
      : question_(translation.question()),
        pairs_(translation.pairs()),
        problem_(problem),
        bases_(bases),
        most_(most),
        control_(control),
        order_(symmetry::small_group_order(question_.automorphisms, question_.points())),
        candidates_(question_.block_size) {
    if (!question_.simple) return;
    for (const auto block : translation.given()) barred_.emplace(block.begin(), block.end());
  }

  void list(std::uint32_t item) {
    item_ = item;
    const auto [x, y] = pairs_.orbits()[item].first;
    block_ = {x, y};
    candidates_[0].clear();
    for (int z = 0; z < question_.points(); ++z) {
      if (z != x && z != y && joined(x, z) && joined(y, z)) candidates_[0].push_back(static_cast<Point>(z));
    }
    extend();
  }

 private:
  [[nodiscard]] bool joined(int x, int y) const {
    const std::uint32_t item = pairs_.of(x, y);
    return item != symmetry::PairOrbits::none && item >= item_;
  }

  void extend() {
    if (++steps_ % 1024 == 0) control_.throw_if_stopped();
    const std::size_t lacking = question_.block_size - block_.size();
    if (lacking == 0) return offer();
    const std::vector<Point>& candidates = candidates_[block_.size() - 2];
    std::vector<Point>& next = candidates_[block_.size() - 1];
    for (std::size_t i = 0; i + lacking <= candidates.size(); ++i) {
      next.clear();
      for (std::size_t j = i + 1; lacking > 1 && j < candidates.size(); ++j) {
        if (joined(candidates[i], candidates[j])) next.push_back(candidates[j]);
      }
      block_.push_back(candidates[i]);
      extend();
      block_.pop_back();
    }
  }

  void offer() {
    sorted_ = block_;
    std::ranges::sort(sorted_);
    if (barred_.contains(sorted_)) return;
    entries_.clear();
    for (std::size_t i = 1; i < block_.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) add_to_entries(entries_, pairs_.of(block_[i], block_[j]));
    }
    // If only the identity fixes the first pair, and no other pair of the block is in its orbit, then only
    // the identity fixes the block, and no image of it holds that pair.
    std::size_t length = order_;
    if (entries_[0].amount > 1 || pairs_.orbits()[item_].size != order_) {
      const BlockList orbit = symmetry::orbit_of_block(sorted_, question_.automorphisms);
      for (const auto image : orbit) {
        if (std::ranges::includes(image, pairs_.orbits()[item_].first) &&
            std::ranges::lexicographical_compare(image, sorted_)) {
          return;
        }
      }
      length = orbit.size();
    }
    for (auto& [item, amount] : entries_) {
      amount = static_cast<int>(amount * length / pairs_.orbits()[item].size);
      if (amount > problem_.items()[item].upper && question_.role != Role::covering) return;
    }
    if (problem_.option_count() == most_) {
      throw Error(fmt::format(
          "the search passes the limit of {} orbits of blocks; a larger automorphism group has fewer",
          most_));
    }
    problem_.add_option(entries_, !question_.simple);
    bases_.push_back(sorted_);
  }

  const Question& question_;
  const symmetry::PairOrbits& pairs_;
  cover::Problem& problem_;
  BlockList& bases_;
  std::size_t most_;
  const Control& control_;
  std::size_t order_;
  std::set<std::vector<Point>> barred_;
  /// After each further point, those that could follow it.
  std::vector<std::vector<Point>> candidates_;
  std::uint32_t item_ = 0;
  std::uint64_t steps_ = 0;
  std::vector<Point> block_;
  std::vector<Point> sorted_;
  std::vector<CoverEntry> entries_;
};

}  // namespace

Translation::Translation(Question question, BlockList given, symmetry::PairOrbits pairs)
    : question_(std::move(question)),
      given_(std::move(given)),
      pairs_(std::move(pairs)),
      bases_(question_.block_size) {}

std::optional<Translation> Translation::make(const Question& question, const Control& control,
                                             std::size_t most_options) {
  BlockList given(question.block_size);
  given.append(symmetry::close_blocks(question.containing, question.automorphisms));
  const std::size_t points = question.points();
  std::vector<int> used(given.empty() ? 0 : points * points, 0);
  const bool covering = question.role == Role::covering;
  for (const auto block : given) {
    for (std::size_t i = 1; i < block.size(); ++i) {
      for (const Point x : block.first(i)) {
        if (++used[x * points + block[i]] > question.host.multiplicity(x, block[i]) && !covering)
          return std::nullopt;
      }
    }
  }
  const auto lack = [&](int x, int y) {
    return std::max(0, question.host.multiplicity(x, y) - (used.empty() ? 0 : used[x * points + y]));
  };
  const auto is_item = [&](int x, int y) {
    return (covering ? question.host.multiplicity(x, y) : lack(x, y)) > 0;
  };
  Translation made(question, std::move(given), {question.points(), question.automorphisms, is_item, control});
  for (const auto& [first, size] : made.pairs_.orbits())
    made.exact_.add_item({lack(first[0], first[1]), lack(first[0], first[1])});
  OptionLister lister(made, made.exact_, made.bases_, most_options, control);
  for (std::uint32_t item = 0; item < made.pairs_.orbits().size(); ++item) lister.list(item);
  return made;
}

std::optional<cover::Problem> Translation::within(std::int64_t blocks) const {
  const bool covering = question_.role == Role::covering;
  const auto orbits = static_cast<std::uint32_t>(pairs_.orbits().size());
  const std::int64_t step = question_.block_size - 1;
  // One more unit of leave or excess on an orbit of pairs adds to their total, and to the degrees of points.
  std::vector<std::vector<CoverEntry>> costs(orbits);
  for (std::uint32_t item = 0; item < orbits; ++item)
    costs[item].push_back({orbits, static_cast<int>(pairs_.orbits()[item].size)});
  const std::vector<Point> leaders = symmetry::point_orbits(question_.automorphisms, question_.points());
  // Each block through a point takes k - 1 of its pairs, which fixes its degree there modulo k - 1.
  std::vector<std::int64_t> least_degrees;
  std::int64_t degrees = 0;
  std::int64_t forced = 0;
  for (int x = 0; x < question_.points(); ++x) {
    std::int64_t degree = 0;
    for (int y = 0; y < question_.points(); ++y) {
      if (x == y || pairs_.of(x, y) == symmetry::PairOrbits::none) continue;
      degree += exact_.items()[pairs_.of(x, y)].lower;
      if (leaders[x] == x)
        add_to_entries(costs[pairs_.of(x, y)], orbits + 1 + static_cast<std::uint32_t>(least_degrees.size()));
    }
    const std::int64_t least = covering ? (step - degree % step) % step : degree % step;
    degrees += degree;
    forced += least;
    if (leaders[x] == x) least_degrees.push_back(least);
  }
  const std::int64_t covered =
      (blocks - static_cast<std::int64_t>(given_.size())) * question_.pairs_in_block();
  const std::int64_t slack = covering ? covered - degrees / 2 : degrees / 2 - covered;
  if (2 * slack < forced) return std::nullopt;

  cover::Problem problem;
  for (std::uint32_t item = 0; item < orbits; ++item) {
    if (covering) {
      problem.add_item({exact_.items()[item].lower, cover::Problem::unbounded}, costs[item]);
    } else {
      problem.add_item(exact_.items()[item]);
    }
  }
  const auto add_budget = [&](std::int64_t most) {
    problem.add_item({0, static_cast<int>(std::min<std::int64_t>(most, cover::Problem::unbounded))});
  };
  add_budget(slack);
  for (const std::int64_t least : least_degrees) add_budget(least + 2 * slack - forced);
  for (std::uint32_t option = 0; option < exact_.option_count(); ++option)
    problem.add_option(exact_.option(option), exact_.repeats(option));
  for (std::uint32_t item = 0; item < orbits && !covering; ++item) {
    costs[item].push_back({item, 1});
    problem.add_option(costs[item], true);
  }
  return problem;
}

bool Translation::can_cover() const {
  std::vector<std::int64_t> supply(exact_.items().size(), 0);
  for (std::uint32_t option = 0; option < exact_.option_count(); ++option) {
    for (const auto& [item, amount] : exact_.option(option))
      supply[item] += exact_.repeats(option) ? max_multiplicity : amount;
  }
  return std::ranges::equal(supply, exact_.items(), [](std::int64_t most, const cover::Problem::Item& item) {
    return most >= item.lower;
  });
}

BlockList Translation::blocks(std::span<const std::uint32_t> options) const {
  BlockList all = given_;
  for (const std::uint32_t option : options) {
    if (option < bases_.size()) all.append(symmetry::orbit_of_block(bases_[option], question_.automorphisms));
  }
  all.sort();
  return all;
}

}  // namespace trigon::general
