#include "search/rounds/exact/round_problem.hpp"

#include <algorithm>
#include <utility>

namespace trigon::resolving {

RoundProblem::RoundProblem(const BlockTable& table, std::span<const int> left,
                           std::span<const Permutation> group)
    : table_(table), action_(table, group), uses_(left.size(), 0) {
  for (const Round& orbit : action_.orbits) problem_.add_item({left[orbit[0]], left[orbit[0]]});
}

std::vector<Round> RoundProblem::orbit_of(const Round& round, std::vector<int>& uses) const {
  std::vector<Round> orbit;
  bool fits = true;
  const auto add = [&](const Round& image) {
    // A class that was met before has no block that is still unused.
    if (std::ranges::all_of(image, [&](std::uint32_t block) { return uses[block] > 0; }) &&
        std::ranges::find(orbit, image) != orbit.end())
      return;
    for (const std::uint32_t block : image)
      fits &= ++uses[block] <= problem_.items()[action_.orbit_of[block]].lower;
    orbit.push_back(image);
  };
  add(round);
  for (std::size_t next = 0; next < orbit.size() && fits; ++next) {
    for (const std::vector<std::uint32_t>& images : action_.images) {
      Round image = orbit[next];
      for (std::uint32_t& block : image) block = images[block];
      std::ranges::sort(image);
      add(image);
    }
  }
  for (const Round& member : orbit) {
    for (const std::uint32_t block : member) uses[block] = 0;
  }
  if (!fits) orbit.clear();
  return orbit;
}

std::uint64_t RoundProblem::offer(const Round& round) {
  const std::uint64_t cost = 40 * round.size() * (1 + action_.images.size());
  if (option_of_.contains(round)) return cost;
  std::vector<Round> orbit = orbit_of(round, uses_);
  if (orbit.empty()) return cost;
  // The blocks of an orbit are used equally often, so the least speaks for all.
  std::vector<cover::Problem::Entry> entries;
  for (const Round& member : orbit) {
    for (const std::uint32_t block : member) {
      const std::uint32_t item = action_.orbit_of[block];
      if (action_.orbits[item][0] == block && uses_[block]++ == 0) entries.push_back({item});
    }
  }
  for (auto& [item, amount] : entries) amount = std::exchange(uses_[action_.orbits[item][0]], 0);
  for (Round& member : orbit) {
    if (!action_.images.empty()) option_of_.emplace(std::move(member), problem_.option_count());
  }
  add_option(entries, round);
  return cost * orbit.size();
}

void RoundProblem::add_option(std::span<const cover::Problem::Entry> entries,
                              std::span<const std::uint32_t> blocks) {
  const auto fits_twice = [&](const cover::Problem::Entry& entry) {
    return 2 * entry.amount <= problem_.items()[entry.item].lower;
  };
  problem_.add_option(entries, std::ranges::all_of(entries, fits_twice));
  blocks_.insert(blocks_.end(), blocks.begin(), blocks.end());
  starts_.push_back(blocks_.size());
}

void RoundProblem::add_base_round(const symmetry::Elements& elements) {
  elements_ = &elements;
  bases_.push_back(problem_.option_count());
  const auto first = static_cast<std::uint32_t>(problem_.items().size());
  for (int x = 0; x < table_.question.points(); ++x) problem_.add_item({});
  std::vector<cover::Problem::Entry> entries;
  const auto add = [&](std::span<const Point> points, cover::Problem::Entry more,
                       std::span<const std::uint32_t> blocks) {
    if (more.amount > problem_.items()[more.item].lower) return;
    entries.assign(1, more);
    for (const Point x : points) entries.push_back({first + x});
    add_option(entries, blocks);
  };
  for (std::uint32_t block = 0; block < uses_.size(); ++block) {
    const std::uint32_t item = action_.orbit_of[block];
    add(table_.blocks[block], {item, static_cast<int>(elements.size() / action_.orbits[item].size())},
        {&block, 1});
  }
  const std::uint32_t one_hole = table_.holes.empty() ? 0 : problem_.add_item({});
  for (const std::vector<Point>& hole : table_.holes) add(hole, {one_hole}, {});
}

Round RoundProblem::base_of(std::uint32_t option) const {
  return {blocks_.data() + starts_[option], blocks_.data() + starts_[option + 1]};
}

std::vector<Round> RoundProblem::rounds(std::span<const std::uint32_t> options) const {
  std::vector<Round> all;
  std::vector<Round> bases(bases_.size());
  std::vector<int> uses(uses_.size(), 0);
  for (const std::uint32_t option : options) {
    const Round blocks = base_of(option);
    if (const auto begun = std::ranges::upper_bound(bases_, option) - bases_.begin(); begun > 0) {
      bases[begun - 1].insert(bases[begun - 1].end(), blocks.begin(), blocks.end());
    } else {
      for (Round& member : orbit_of(blocks, uses)) all.push_back(std::move(member));
    }
  }
  for (const Round& base : bases) {
    for (std::size_t i = 0; i < elements_->size(); ++i) all.push_back(table_.image(base, (*elements_)[i]));
  }
  return all;
}

std::uint32_t RoundProblem::image_of_option(std::uint32_t option, const Permutation& map) {
  for (auto next = static_cast<std::uint32_t>(option_of_.size()); next < problem_.option_count(); ++next)
    option_of_.emplace(base_of(next), next);
  return option_of_.at(table_.image(base_of(option), map));
}

}  // namespace trigon::resolving
