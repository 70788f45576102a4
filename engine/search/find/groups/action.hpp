#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <trigon/general.hpp>

#include "search/find/groups/small_group.hpp"
#include "support/random.hpp"

namespace trigon::finding {

/// A group of automorphisms that a design might have.
struct Action {
  /// A subgroup that might fix a block.
  struct Stabiliser {
    int order = 1;
    /// For each point, the least point of its orbit.
    std::vector<Point> leaders;
  };

  int order = 1;
  std::vector<Permutation> generators;
  /// One of each conjugacy class that is known, but for the trivial one.
  std::vector<Stabiliser> stabilisers{};
};

/// Draws a small group of order `least_order` or more, and a way for it to act on a type. Most of its orbits
/// are long, and no element fixes more points than a subdesign could have. Many draws give nothing. Adds what
/// it spent to `work`.
std::optional<Action> draw_action_on_type(const Groups& groups, int block_size, int least_order,
                                          support::Random& random, std::uint64_t& work);

/// Draws a few ways for a given group to act on a type, in which no element but the identity fixes more than
/// `most_fixed` points. Each is the maps of the group's generators. Adds what it spent to `work`.
std::vector<std::vector<Permutation>> draw_actions_of(const SmallGroup& group,
                                                      const std::vector<SmallGroup::Subgroup>& subgroups,
                                                      const Groups& groups, int most_fixed,
                                                      support::Random& random, std::uint64_t& work);

/// Draws a cyclic subgroup of the group that `generators` make, of order `least_order` or more.
std::optional<Action> draw_cyclic_action(std::span<const Permutation> generators, int least_order,
                                         support::Random& random);

}  // namespace trigon::finding
