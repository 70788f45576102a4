#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <trigon/general.hpp>

#include "symmetry/structure.hpp"

namespace trigon::triples {

/// Triples with no pair twice, and the test of whether one more would close a configuration that is to be
/// avoided. Under a group they come and go in whole orbits.
class Avoider {
 public:
  Avoider(int points, Avoided avoid, std::vector<Permutation> generators = {});
  /// With the given blocks of a well-formed question and their images. Nothing if they hold a pair twice or a
  /// configuration, and then no design answers it.
  static std::optional<Avoider> of(const Question& question);

  [[nodiscard]] int points() const { return table_.points(); }
  [[nodiscard]] bool covered(int x, int y) const { return third(x, y) < points(); }
  [[nodiscard]] Point third(int x, int y) const { return table_.row(x)[y]; }
  /// Whether the block makes a configuration with others, in time linear in the points. It may be here or
  /// not, and those that share a pair with it count for nothing.
  [[nodiscard]] bool closes(const Block& block) const;

  /// These two take no notice of the group, and test nothing.
  void add(const Block& block) { table_.add(block); }
  void remove(const Block& block) { table_.remove(block); }
  /// Adds the orbit of a block, unless that would cover a pair twice or close a configuration.
  bool add_orbit(const Block& base);
  void remove_orbit(const Block& base);

  /// About the nanoseconds spent so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  labelling::Structure table_;
  Avoided avoid_;
  std::vector<Permutation> generators_;
  std::vector<Block> orbit_;
  mutable std::uint64_t work_ = 0;
};

/// What can occur on the host: one with three groups has no room for a mitre.
Avoided possible_configurations(const Question& question);

}  // namespace trigon::triples
