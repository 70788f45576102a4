#include "search/rounds/exact/parallel_classes.hpp"

#include "symmetry/group/block_orbits.hpp"

namespace trigon::resolving {

ClassLister::ClassLister(const BlockTable& table, std::span<const int> left,
                         std::span<const Permutation> fixing, std::uint64_t seed) {
  const int points = table.question.points();
  const std::vector<Point> leaders = symmetry::point_orbits(fixing, points);
  std::vector<std::uint32_t> item_of(points);
  std::vector<std::size_t> sizes(points, 0);
  for (int x = 0; x < points; ++x) {
    item_of[x] = leaders[x] == x ? problem_.add_item({}) : item_of[leaders[x]];
    ++sizes[item_of[x]];
  }
  // The items that some points meet, and how many points those have in all.
  std::vector<cover::Problem::Entry> entries;
  const auto meet = [&](std::span<const Point> set) {
    entries.clear();
    std::size_t met = 0;
    for (const Point x : set) {
      if (std::ranges::find(entries, item_of[x], &cover::Problem::Entry::item) != entries.end()) continue;
      entries.push_back({item_of[x]});
      met += sizes[item_of[x]];
    }
    return met;
  };
  BlockAction action(table, fixing);
  for (Round& orbit : action.orbits) {
    // The orbit covers all those points, so with just that many places it covers each once.
    if (left[orbit[0]] == 0 || meet(table.blocks[orbit[0]]) != orbit.size() * table.question.block_size)
      continue;
    problem_.add_option(entries, false);
    parts_.push_back(std::move(orbit));
  }
  const std::uint32_t one_hole = table.holes.empty() ? 0 : problem_.add_item({});
  for (const std::vector<Point>& hole : table.holes) {
    if (meet(hole) != hole.size() || std::ssize(hole) == points) continue;
    entries.push_back({one_hole});
    problem_.add_option(entries, false);
  }
  walk_.emplace(problem_, seed);
}

std::optional<Round> ClassLister::next(std::uint64_t& work, const Control& control) {
  if (finished_) return std::nullopt;
  const PaidWalk::Event event = walk_->next(work, control);
  finished_ = event == PaidWalk::Event::exhausted;
  if (event != PaidWalk::Event::solution) return std::nullopt;
  Round round;
  for (const std::uint32_t option : walk_->options()) {
    if (option < parts_.size()) round.insert(round.end(), parts_[option].begin(), parts_[option].end());
  }
  std::ranges::sort(round);
  pay(work, 30 * round.size());
  return round;
}

std::optional<std::uint64_t> count_parallel_classes(const GeneralDesign& design, std::uint64_t work,
                                                    const Control& control) {
  const BlockTable table(design.question, design.blocks);
  if (table.holes.empty() && design.points() % design.question.block_size != 0) return 0;
  ClassLister lister(table, table.copies, {}, 0);
  std::uint64_t count = 0;
  while (lister.next(work, control)) ++count;
  return lister.finished() ? std::optional(count) : std::nullopt;
}

}  // namespace trigon::resolving
