#pragma once

// The two complete searches for a design with a given number of blocks. Each goes on from where it paused.

#include <cstdint>
#include <memory>
#include <optional>

#include "cover/backtrack.hpp"
#include "cover/bit_tree.hpp"
#include "search/avoid/option_guard.hpp"
#include "search/general/translation.hpp"

namespace trigon::finding {

struct BlockAttempt {
  cover::Outcome outcome = cover::Outcome::unknown;
  /// With Outcome::found, all the blocks, not yet verified.
  BlockList blocks{};
};

/// Backtracking for a decomposition, a packing with at least `blocks`, or a covering with at most so many.
class CoverSearch {
 public:
  /// The translation must outlive the search.
  CoverSearch(const general::Translation& translation, std::int64_t blocks, std::uint64_t seed);
  CoverSearch(const CoverSearch&) = delete;
  CoverSearch& operator=(const CoverSearch&) = delete;

  /// Short random walks and the one exhaustive search each get about `work`. Throws Stopped.
  BlockAttempt run(std::uint64_t work, const Control& control);

 private:
  const general::Translation& translation_;
  std::optional<cover::Problem> bounded_;
  /// Null if counting rules the number out.
  const cover::Problem* problem_;
  std::optional<cover::BitRows> rows_;
  std::optional<general::OptionGuard> guard_;
  cover::TreeMaker make_tree_;
  support::Random random_;
  std::optional<cover::Backtracker> exhaustive_;
};

/// The search of classify_general(), which rejects isomorphs and so proves more. No packing may have more
/// than `blocks`, and no covering fewer.
class StarSearch {
 public:
  /// Whether it could end. It goes point by point, and cannot pause until it has all the blocks through one.
  static bool suits(const Question& question);

  /// Throws Error for a search that is too large to begin, and Stopped.
  StarSearch(const Question& question, std::int64_t blocks, const Control& control);
  StarSearch(const StarSearch&) = delete;
  StarSearch& operator=(const StarSearch&) = delete;
  ~StarSearch();

  /// Goes on for about `work`. Throws Stopped.
  BlockAttempt run(std::uint64_t work, const Control& control);

 private:
  struct State;

  std::unique_ptr<State> state_;
};

/// A packing or covering from the options in a random order, for a question with a prescribed group. For a
/// covering, the translation can_cover().
BlockList choose_greedily(const general::Translation& translation, support::Random& random);

}  // namespace trigon::finding
