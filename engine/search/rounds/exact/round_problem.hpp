#pragma once

#include <map>

#include "cover/bounded/problem.hpp"
#include "search/rounds/exact/block_table.hpp"
#include "symmetry/group/elements.hpp"

namespace trigon::resolving {

/// The exact cover whose solutions are resolutions that a group preserves. Its items are the orbits of the
/// blocks, and its options are orbits of parallel classes, which may be repeated.
class RoundProblem {
 public:
  /// No search keeps more blocks than this in its classes.
  static constexpr std::size_t most_entries = 1 << 24;

  /// Each block is to be used as often as `left` says. The table must outlive this.
  RoundProblem(const BlockTable& table, std::span<const int> left, std::span<const Permutation> group);

  /// Adds the orbit of a class, if it is new and there are blocks enough for it. Returns the work done.
  std::uint64_t offer(const Round& round);
  /// Asks for a further round that is put together from single blocks, and for its image under each element
  /// of the group. No class may be offered after this, and `elements` must outlive it.
  void add_base_round(const symmetry::Elements& elements);

  [[nodiscard]] const cover::Problem& problem() const { return problem_; }
  [[nodiscard]] bool full() const { return blocks_.size() > most_entries; }
  [[nodiscard]] std::vector<Round> rounds(std::span<const std::uint32_t> options) const;
  /// Where an automorphism that normalises the group takes an item, and an option.
  [[nodiscard]] std::uint32_t image_of_item(std::uint32_t item, const Permutation& map) const {
    return action_.orbit_of[table_.image(action_.orbits[item][0], map)];
  }
  std::uint32_t image_of_option(std::uint32_t option, const Permutation& map);

 private:
  [[nodiscard]] Round base_of(std::uint32_t option) const;
  /// Empty if it would use some block too often. `uses` is 0 before and after.
  [[nodiscard]] std::vector<Round> orbit_of(const Round& round, std::vector<int>& uses) const;
  void add_option(std::span<const cover::Problem::Entry> entries, std::span<const std::uint32_t> blocks);

  const BlockTable& table_;
  BlockAction action_;
  cover::Problem problem_;
  /// For each option in turn, one of its classes; or in a base round, its block if it has one.
  std::vector<std::uint32_t> blocks_;
  std::vector<std::size_t> starts_{0};
  /// The first option of each base round.
  std::vector<std::uint32_t> bases_;
  const symmetry::Elements* elements_ = nullptr;
  /// With no group, it is filled only on demand.
  std::map<Round, std::uint32_t> option_of_;
  std::vector<int> uses_;
};

}  // namespace trigon::resolving
