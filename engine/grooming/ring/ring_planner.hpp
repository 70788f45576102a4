#pragma once

#include <map>
#include <optional>

#include <trigon/block_list.hpp>

#include "grooming/ring/recipe.hpp"

namespace trigon::grooming::ring {

/// The constructions that suit a factor.
struct Style {
  int factor = 0;
  int block_size = 0;
  /// The weights, from the first to the second, at which a block splits into the densest wavelengths.
  std::array<int, 2> weights{};
  /// The most nodes of a piece that is searched, and the most that groups share.
  int most_searched = 0;
  int most_shared = 0;
  /// The work of a piece's search, over the square of its requests.
  std::uint64_t work = 0;
};

/// The ingredients that have been sought.
struct Stock {
  struct Searched {
    Wavelengths wavelengths;
    std::int64_t adms = 0;
  };
  struct Master {
    /// None if the search gave up.
    BlockList blocks{};
    /// Its line of the explanation.
    std::string source{};
  };

  std::map<Piece, Searched> pieces;
  std::map<MasterType, Master> masters;
};

struct RingPlan {
  Recipe recipe;
  std::int64_t adms = 0;
  /// A guess at the work of getting its ingredients, which settles ties.
  std::int64_t toil = 0;
};

/// Finds the recipes with the fewest ADMs for all-to-all traffic on `nodes` nodes and for its pieces.
class RingPlanner {
 public:
  RingPlanner(const Style& style, int nodes, const Stock& stock)
      : style_(style), whole_{nodes}, stock_(stock) {}

  /// Plans anew. If `hopeful`, it supposes that a design not yet sought will be found, and that a piece not
  /// yet searched will meet its bound. Otherwise it uses the stock alone. There is no plan for a whole that
  /// is small enough to search, unless it meets the bound.
  std::optional<RingPlan> replan(bool hopeful);
  /// The same for a piece.
  const std::optional<RingPlan>& plan(Piece piece);
  std::int64_t bound(Piece piece);

 private:
  std::optional<RingPlan> by_search(Piece piece);
  void try_designs(Piece piece, int weight, int shared, std::optional<RingPlan>& best);
  void try_transversals(Piece piece, int shared, std::optional<RingPlan>& best);
  void consider(Piece piece, const Recipe& recipe, std::optional<RingPlan>& best);

  Style style_;
  Piece whole_;
  const Stock& stock_;
  bool hopeful_ = true;
  std::map<Piece, std::optional<RingPlan>> plans_;
  std::map<Piece, std::int64_t> bounds_;
};

}  // namespace trigon::grooming::ring
