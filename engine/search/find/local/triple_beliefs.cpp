#include "search/find/local/triple_beliefs.hpp"

#include <algorithm>

namespace trigon::finding {
namespace {

/// The items `first` to `end` - 1, of the pair with a greater point.
struct PairItems {
  Point other;
  cover::ShortCover::Item first;
  cover::ShortCover::Item end;
};

}  // namespace

std::unique_ptr<TripleBeliefs> TripleBeliefs::make(const Question& question, const Demand& demand,
                                                   const Control& control) {
  if (question.block_size != 3) return nullptr;
  // A dense host is not worth listing. Pairs that are spread at random make twice so many triples.
  const auto pairs = static_cast<double>(demand.pairs());
  const double degree = 2 * pairs / std::max(1, demand.points());
  if (!cover::BeliefSearch::suits(pairs, degree * degree * degree / 12)) return nullptr;
  // Only where no pair can be in two blocks are the blocks sure to be distinct.
  for (int x = 0; question.simple && x < demand.points(); ++x) {
    for (int y = 0; y < x; ++y) {
      if (demand.lack(x, y) > 0 && question.host.multiplicity(x, y) > 1) return nullptr;
    }
  }
  auto beliefs = std::make_unique<TripleBeliefs>();
  return beliefs->list_triples(demand, control) ? std::move(beliefs) : nullptr;
}

bool TripleBeliefs::list_triples(const Demand& demand, const Control& control) {
  std::vector<std::vector<PairItems>> pairs(demand.points());
  cover::ShortCover::Item items = 0;
  for (int x = 0; x < demand.points(); ++x) {
    for (int y = x + 1; y < demand.points(); ++y) {
      if (demand.lack(x, y) <= 0) continue;
      pairs[x].push_back({static_cast<Point>(y), items, items + demand.lack(x, y)});
      items = pairs[x].back().end;
    }
  }
  const auto add = [&](int x, const PairItems& xy, const PairItems& xz, const PairItems& yz) {
    const double copies = 1.0 * (xy.end - xy.first) * (xz.end - xz.first) * (yz.end - yz.first);
    if (!cover::BeliefSearch::suits(items, static_cast<double>(triples_.size()) + copies)) return false;
    for (auto a = xy.first; a < xy.end; ++a) {
      for (auto b = xz.first; b < xz.end; ++b) {
        for (auto c = yz.first; c < yz.end; ++c) cover_.options.push_back({{a, b, c}});
      }
    }
    triples_.resize(cover_.options.size(), {static_cast<Point>(x), xy.other, xz.other});
    return true;
  };
  for (int x = 0; x < demand.points(); ++x) {
    control.throw_if_stopped();
    for (const PairItems& xy : pairs[x]) {
      for (const PairItems& yz : pairs[xy.other]) {
        if (demand.lack(x, yz.other) > 0 &&
            !add(x, xy, *std::ranges::lower_bound(pairs[x], yz.other, {}, &PairItems::other), yz))
          return false;
      }
    }
  }
  cover_.index_options(items);
  return true;
}

std::optional<BlockList> TripleBeliefs::decompose(std::uint64_t seed, std::uint64_t effort,
                                                  const Control& control) {
  if (!covering_) covering_.emplace(cover_, cover::Aim::cover);
  const cover::Attempt attempt = covering_->run(seed, effort, control);
  return attempt.outcome == cover::Outcome::found ? std::optional(blocks_of(attempt)) : std::nullopt;
}

BlockList TripleBeliefs::pack(std::int64_t blocks, std::uint64_t seed, std::uint64_t effort,
                              const Control& control) {
  if (!packing_) packing_.emplace(cover_, cover::Aim::pack);
  return blocks_of(packing_->run(seed, effort, control, blocks));
}

BlockList TripleBeliefs::blocks_of(const cover::Attempt& attempt) const {
  BlockList blocks(3);
  for (const cover::Choice option : attempt.choices) blocks.push_back(triples_[option]);
  return blocks;
}

}  // namespace trigon::finding
