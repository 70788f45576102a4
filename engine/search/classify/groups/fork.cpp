#include "search/classify/groups/fork.hpp"

#include <algorithm>
#include <limits>

#include "search/avoid/pruning.hpp"

namespace trigon::general {
namespace {

/// Makes the stage fork, unless nothing is left to cover or its group moves no option.
Task settle_stage(Stage stage, cover::Part part) {
  const Root& root = *stage.trail.root;
  const auto moves_an_option = [&](const Permutation& map) {
    return std::ranges::any_of(part.options, [&](std::uint32_t option) {
      return root.space.image_of_any(option, map.data()) != option;
    });
  };
  stage.forks =
      std::ranges::any_of(stage.group.generators, moves_an_option) && part.tightest(root.problem, {});
  return {std::make_shared<const Stage>(std::move(stage)), std::move(part)};
}

/// The options of the item with the fewest, among those with enough to use up the group. An option that is
/// nearly forced would shrink the group, and hardly the search.
std::vector<std::uint32_t> options_to_fork(const Task& task) {
  const Root& root = *task.stage->trail.root;
  const cover::Part& part = task.part;
  if (part.tightest(root.problem, {}).value().empty()) return {};
  std::vector<std::int64_t> ways(part.covered.size(), 0);
  for (const std::uint32_t option : part.options) {
    for (const cover::Problem::Entry& entry : root.problem.option(option)) ++ways[entry.item];
  }
  const BigInt moving = task.stage->group.order / root.space.prescribed.order();
  const auto enough = static_cast<std::int64_t>(std::min(moving, BigInt(part.options.size())).get_ui());
  const auto rank = [&](std::uint32_t item) {
    return std::pair(ways[item] < enough, std::abs(ways[item] - enough));
  };
  std::optional<std::uint32_t> best;
  for (std::uint32_t item = 0; item < ways.size(); ++item) {
    if (part.lacks(root.problem, item) && (!best || rank(item) < rank(*best))) best = item;
  }
  return part.tightest(root.problem, std::array{best.value()}).value();
}

/// Whether no earlier option of the list is the same.
bool is_first_copy(std::span<const std::uint32_t> options, std::size_t place) {
  return std::ranges::find(options, options[place]) == options.begin() + static_cast<std::ptrdiff_t>(place);
}

}  // namespace

bool suits_forks(const Node& node) {
  // Forks meet a class more often as the group grows, but stars cost a labelling each, and with few orbits of
  // points a star is most of a design.
  constexpr std::size_t few_orbits = 4;
  constexpr std::size_t most_order = 1'000'000;
  // The stars of a point in a short orbit are few.
  constexpr std::size_t most_order_beside_short_orbit = 30'000;
  const Root& root = *node.trail.root;
  const symmetry::Prescribed& prescribed = root.space.prescribed;
  if (prescribed.order() == 1) return false;
  if (prescribed.orbits().size() <= few_orbits) return true;
  const auto is_short_and_open = [&](const std::vector<Point>& orbit) {
    return orbit.size() < prescribed.order() &&
           std::ranges::any_of(root.space.items_at(orbit[0]),
                               [&](std::uint32_t item) { return node.part.lacks(root.problem, item); });
  };
  const bool cheap_star = std::ranges::any_of(prescribed.orbits(), is_short_and_open);
  return node.group.order / prescribed.order() <= (cheap_star ? most_order_beside_short_orbit : most_order);
}

Task open_forks(Node node) {
  const std::size_t first = node.part.taken.size();
  return settle_stage({.trail = std::move(node.trail), .group = std::move(node.group), .first = first},
                      std::move(node.part));
}

ForkSource::ForkSource(Task task) : task_(std::move(task)) {
  const Root& root = *task_.stage->trail.root;
  Fork fork;
  fork.places.assign(root.problem.option_count(), -1);
  fork.ranks.assign(root.problem.option_count(), std::numeric_limits<std::uint32_t>::max());
  for (const std::uint32_t option : options_to_fork(task_)) {
    if (fork.places[option] >= 0) continue;
    fork.orbits.push_back(symmetry::trace_orbit(option, task_.stage->group.generators, root.frame.points(),
                                                fork.places, [&](std::uint32_t from, const Permutation& map) {
                                                  return root.space.image_of_any(from, map.data());
                                                }));
  }
  // A class is met once for each of its options in the first orbit that it meets, so small orbits go first.
  std::ranges::stable_sort(fork.orbits, {},
                           [](const symmetry::CarriedOrbit& orbit) { return orbit.members.size(); });
  for (std::uint32_t rank = 0; rank < fork.orbits.size(); ++rank) {
    for (const std::uint32_t option : fork.orbits[rank].members) fork.ranks[option] = rank;
  }
  fork_ = std::make_shared<const Fork>(std::move(fork));
}

/// A solution that meets this orbit and no earlier one has an image that takes its first member.
std::optional<Task> ForkSource::next() {
  if (rank_ == fork_->orbits.size()) return std::nullopt;
  const Stage& parent = *task_.stage;
  const Root& root = *parent.trail.root;
  const symmetry::CarriedOrbit& orbit = fork_->orbits[rank_];
  Stage stage{.trail = parent.trail, .first = parent.first, .turns = parent.turns};
  stage.trail.weight *= orbit.members.size();
  stage.turns.push_back({fork_, rank_});
  // The prescribed group fixes every option, so it needs no generators.
  stage.group.order = parent.group.order / orbit.members.size();
  if (stage.group.order != root.space.prescribed.order()) {
    stage.group = symmetry::stabiliser(parent.group, orbit, [&](const Permutation& map) {
      return fork_->places[root.space.image_of_any(orbit.members[0], map.data())];
    });
  }
  cover::Part part = task_.part.after(root.problem, std::span(orbit.members).first(1));
  std::erase_if(task_.part.options, [&](std::uint32_t option) { return fork_->ranks[option] == rank_; });
  ++rank_;
  narrow_by_avoiding(root, part);
  return settle_stage(std::move(stage), std::move(part));
}

std::uint64_t ForkJudge::sharers(const Stage& stage, std::span<const std::uint32_t> solution) {
  std::uint64_t product = 1;
  for (const auto& [fork, rank] : stage.turns) {
    std::uint64_t members = 0;
    for (std::size_t i = 0; i < solution.size(); ++i)
      members += static_cast<std::uint64_t>(fork->ranks[solution[i]] == rank && is_first_copy(solution, i));
    product *= members;
    solution = solution.subspan(1);
  }
  return product;
}

std::uint64_t ForkJudge::index_if_picked(const Stage& stage, std::span<const std::uint32_t> solution) {
  stage_ = &stage;
  if (rests_.size() <= stage.turns.size()) rests_.resize(stage.turns.size() + 1);
  rests_[0].assign(solution.begin(), solution.end());
  own_.assign(solution.begin() + std::ssize(stage.turns), solution.end());
  index_ = 0;
  return survives_images(0, false) ? index_ : 0;
}

/// Tries each way to carry an option of the image to that of the next turn. Until it has `moved`, the image
/// is the solution itself.
bool ForkJudge::survives_images(std::size_t depth, bool moved) {
  std::vector<std::uint32_t>& rest = rests_[depth];
  if (depth == stage_->turns.size()) {
    if (moved) {
      std::ranges::sort(own_);
      std::ranges::sort(rest);
      if (rest != own_) return own_ < rest;
    }
    ++index_;
    return true;
  }
  const Fork& fork = *stage_->turns[depth].fork;
  const std::uint32_t rank = stage_->turns[depth].rank;
  if (moved && std::ranges::any_of(rest, [&](std::uint32_t option) { return fork.ranks[option] < rank; }))
    return false;
  const Space& space = stage_->trail.root->space;
  std::vector<std::uint32_t>& image = rests_[depth + 1];
  for (std::size_t i = 0; i < rest.size(); ++i) {
    if (fork.ranks[rest[i]] != rank || !is_first_copy(rest, i)) continue;
    const std::int32_t place = fork.places[rest[i]];
    image = rest;
    image.erase(image.begin() + static_cast<std::ptrdiff_t>(i));
    if (place != 0) {
      const Point* const carrier = fork.orbits[rank].carriers[place].data();
      for (std::uint32_t& option : image) option = space.image_of_any(option, carrier);
    }
    if (!survives_images(depth + 1, moved || place != 0)) return false;
  }
  return true;
}

}  // namespace trigon::general
