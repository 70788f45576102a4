#pragma once

// Rounds as the verifier finds them: it lists them all, and tries every way to use up the blocks.

#include <functional>
#include <map>
#include <vector>

#include "verify/general/open_host.hpp"

namespace trigon::verifying {

/// The rounds that can be made of some different blocks, in their orbits under the prescribed group.
class RoundOrbits {
 public:
  /// The numbers of the blocks in all the rounds of an orbit, in increasing order, and each as often as it is
  /// used.
  using Uses = std::vector<int>;

  /// The blocks are sorted, and the group permutes them. The work counts towards the budget of `open`.
  RoundOrbits(const Question& question, const std::vector<OpenHost::PointSet>& blocks, OpenHost& open);

  /// False if the budget or the room ran out.
  [[nodiscard]] bool complete() const { return !open_.spent() && entries_ <= most_entries; }
  [[nodiscard]] const std::vector<Uses>& orbits() const { return orbits_; }

 private:
  static constexpr std::size_t most_entries = 20'000'000;

  void extend(int point, int to_skip);
  void keep_if_least();

  const std::vector<OpenHost::PointSet>& blocks_;
  OpenHost& open_;
  /// For each point, the blocks that start with it, and for each prescribed map the image of each block.
  std::vector<std::vector<int>> starting_;
  std::vector<std::vector<int>> images_;
  std::vector<char> taken_;
  std::vector<int> round_;
  std::vector<Uses> orbits_;
  std::size_t entries_ = 0;
};

/// Valid if the blocks in `open` do not fall into rounds that the prescribed group permutes.
Validity refute_rounds(const Question& question, OpenHost& open);

/// Each block that is in `open` or could be added, in increasing order. Incomplete if the budget runs out.
std::vector<OpenHost::PointSet> possible_blocks(OpenHost& open);

}  // namespace trigon::verifying
