#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <trigon/control.hpp>

#include "cover/search_tree.hpp"
#include "support/random.hpp"

namespace trigon::cover {

/// A depth-first walk of one subtree, in random order, that can pause and can give work away.
class Walker {
 public:
  using Path = std::vector<Choice>;
  enum class Event : std::uint8_t { solution, paused, exhausted };

  /// Walks the subtree that `root` leads to.
  Walker(std::unique_ptr<SearchTree> tree, Path root, std::uint64_t seed);

  /// Goes on to the next solution, or for about `work`. Throws Stopped.
  Event walk(std::uint64_t work, const Control& control);
  /// After Event::solution, the choices that led to it.
  [[nodiscard]] const Path& path() const { return path_; }

  /// The depth of the highest branch that has not been tried, if there is one.
  [[nodiscard]] std::optional<std::size_t> spare_depth() const;
  /// Takes that branch out of this walk, and returns the way to it.
  Path give_away();

 private:
  /// The untried choices at one node are choices_[next..end-1].
  struct Level {
    std::size_t next;
    std::size_t end;
  };

  /// Moves to the next untried choice, going up as far as needed. False if there is none.
  bool advance();

  std::unique_ptr<SearchTree> tree_;
  support::Random random_;
  std::size_t root_depth_;
  Path path_;
  std::vector<Level> levels_;
  std::vector<Choice> choices_;
  bool at_solution_ = false;
};

}  // namespace trigon::cover
