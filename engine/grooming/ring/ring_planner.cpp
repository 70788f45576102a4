#include "grooming/ring/ring_planner.hpp"

#include <trigon/bounds.hpp>

#include "construct/transversals.hpp"

namespace trigon::grooming::ring {
namespace {

bool has_one_size(MasterType master) {
  return master.last == 0 || master.last == master.size;
}

/// Triples are always found. Blocks of 4 are found under groups, which a type with one group size has more
/// of.
bool within_reach(MasterType master, int block_size) {
  return block_size == 3 || master.points() <= (has_one_size(master) ? 300 : 100);
}

std::int64_t design_toil(const Recipe& recipe) {
  // A higher weight needs a smaller design, and fills its wavelengths better.
  if (recipe.block_size == 3) return 1'000'000 / recipe.weight;
  return recipe.master.pairs() / (has_one_size(recipe.master) ? 10 : 1);
}

}  // namespace

std::optional<RingPlan> RingPlanner::replan(bool hopeful) {
  hopeful_ = hopeful;
  plans_.clear();
  const std::optional<RingPlan>& best = plan(whole_);
  if (best && whole_.nodes <= style_.most_searched && best->adms > bound(whole_)) return std::nullopt;
  return best;
}

const std::optional<RingPlan>& RingPlanner::plan(Piece piece) {
  if (const auto known = plans_.find(piece); known != plans_.end()) return known->second;
  std::optional<RingPlan> best = by_search(piece);
  if (piece.run > 1) {
    const MasterType runs{piece.run, piece.nodes / piece.run};
    if (runs.admits(style_.block_size))
      consider(piece, {Recipe::Method::design, runs, style_.block_size}, best);
  } else if (piece.nodes > style_.block_size) {
    for (int shared = 0; shared <= style_.most_shared; ++shared) {
      for (int weight = style_.weights[0]; weight <= style_.weights[1]; ++weight) {
        if ((piece.nodes - shared) % weight == 0) try_designs(piece, weight, shared, best);
      }
      if (style_.block_size == 4) try_transversals(piece, shared, best);
    }
  }
  return plans_[piece] = best;
}

std::int64_t RingPlanner::bound(Piece piece) {
  const auto [place, added] = bounds_.try_emplace(piece);
  if (added) place->second = lower_bounds(piece.problem(style_.factor)).adms;
  return place->second;
}

std::optional<RingPlan> RingPlanner::by_search(Piece piece) {
  if (piece.nodes > style_.most_searched || piece == whole_) return std::nullopt;
  if (const auto known = stock_.pieces.find(piece); known != stock_.pieces.end()) {
    return RingPlan{{}, known->second.adms};
  }
  if (!hopeful_) return std::nullopt;
  const std::int64_t adms = bound(piece);
  // A hole makes the search harder, at any number of requests.
  return RingPlan{{}, adms, adms * adms * (4 + piece.hole) / 4};
}

void RingPlanner::try_designs(Piece piece, int weight, int shared, std::optional<RingPlan>& best) {
  const int points = (piece.nodes - shared) / weight;
  const int largest = (style_.most_searched - shared) / weight;
  for (int size = 1; size <= largest; ++size) {
    for (int last = points % size; last >= 0 && last <= largest; last += size) {
      const MasterType master{size, (points - last) / size, last};
      if (!master.admits(style_.block_size) || !within_reach(master, style_.block_size)) continue;
      consider(piece, {Recipe::Method::design, master, style_.block_size, weight, shared}, best);
    }
  }
}

/// At weight 3, blocks of both 4 and 5 points split into K4s.
void RingPlanner::try_transversals(Piece piece, int shared, std::optional<RingPlan>& best) {
  constexpr int weight = 3;
  if ((piece.nodes - shared) % weight != 0) return;
  const int points = (piece.nodes - shared) / weight;
  for (int order = points / 4; order >= 4 && 5 * order >= points; --order) {
    if (constructing::Transversals::most_groups(order) < 5) continue;
    consider(piece, {Recipe::Method::transversal, {order, 4, points - 4 * order}, 4, weight, shared}, best);
  }
}

void RingPlanner::consider(Piece piece, const Recipe& recipe, std::optional<RingPlan>& best) {
  if (recipe.last_piece(piece).nodes < piece.hole) return;
  RingPlan candidate{recipe};
  if (recipe.method == Recipe::Method::design) {
    const auto known = stock_.masters.find(recipe.master);
    if (known == stock_.masters.end() ? !hopeful_ : known->second.blocks.empty()) return;
    candidate.toil = design_toil(recipe);
  }
  for (const auto& [part, copies] : recipe.parts(piece)) {
    if (copies == 0) continue;
    const std::optional<RingPlan>& inner = plan(part);
    if (!inner) return;
    candidate.adms += copies * inner->adms;
    candidate.toil += inner->toil;
  }
  if (!best || std::pair(candidate.adms, candidate.toil) < std::pair(best->adms, best->toil))
    best = candidate;
}

}  // namespace trigon::grooming::ring
