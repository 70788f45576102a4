// Proofs on file rest on the order of all this.

#include "verify/clauses/structure_clauses.hpp"

#include <algorithm>
#include <array>

#include <trigon/error.hpp>

#include "verify/general/plain_rounds.hpp"

namespace trigon::verifying {
namespace {

/// The copies of a block that are given, and the variables that each add one.
struct BlockSupply {
  int given = 0;
  std::vector<int> variables{};
};
using BlockSupplies = std::map<OpenHost::PointSet, BlockSupply>;

/// Each block is in as many of the chosen rounds as it has copies.
void add_round_sums(const Question& question, const BlockSupplies& supplies, StructureClauses& out,
                    const Control& control) {
  constexpr std::uint64_t listing_steps = 1'000'000'000;
  constexpr std::int64_t most_counters = 500'000;
  std::vector<OpenHost::PointSet> blocks;
  for (const auto& [block, supply] : supplies) {
    blocks.push_back(block);
    StructureClauses::Sum& sum = out.sums.emplace_back();
    sum.sum = supply.given + static_cast<int>(supply.variables.size());
    for (const int variable : supply.variables) sum.literals.push_back(-variable);
    sum.amounts.assign(sum.literals.size(), 1);
  }
  OpenHost budget(question, control, listing_steps);
  const RoundOrbits rounds(question, blocks, budget);
  control.throw_if_stopped();
  const Error too_many(
      "the clauses have a variable for each possible round, and those are too many or too costly to list");
  if (!rounds.complete()) throw Error(too_many);
  std::int64_t counters = 0;
  for (const RoundOrbits::Uses& uses : rounds.orbits()) {
    std::map<int, int> amounts;
    for (const int block : uses) ++amounts[block];
    int copies = max_multiplicity;
    for (const auto& [block, amount] : amounts) copies = std::min(copies, out.sums[block].sum / amount);
    for (int copy = 0; copy < copies; ++copy) {
      const int variable = ++out.variables;
      // The copies are taken in order.
      if (copy > 0) out.clauses.insert(out.clauses.end(), {variable - 1, -variable, 0});
      for (const auto& [block, amount] : amounts) {
        out.sums[block].literals.push_back(variable);
        out.sums[block].amounts.push_back(amount);
        counters += out.sums[block].sum;
      }
      if (counters > most_counters) throw Error(too_many);
    }
  }
}

/// One clause for each configuration that the blocks could make. No block has two copies.
class ConfigurationBarrer {
 public:
  ConfigurationBarrer(const Question& question, const BlockSupplies& supplies, std::vector<int>& clauses)
      : avoid_(question.avoid), supplies_(supplies), clauses_(clauses), through_(question.points()) {
    for (const auto& [block, supply] : supplies) {
      for (int turn = 0; turn < 3; ++turn) {
        const Point x = block[turn];
        const Point y = block[(turn + 1) % 3];
        const Point z = block[(turn + 2) % 3];
        through_[z].push_back({std::min(x, y), std::max(x, y)});
        thirds_[{x, y}].push_back(z);
        thirds_[{y, x}].push_back(z);
      }
    }
  }

  void run(const Control& control) {
    for (std::size_t centre = 0; centre < through_.size(); ++centre) {
      const auto a = static_cast<Point>(centre);
      for (const auto& [b, c] : through_[a]) {
        control.throw_if_stopped();
        for (const auto& [d, e] : through_[a]) {
          if (d <= b || d == c || e == c) continue;
          complete(a, b, c, d, e);
          complete(a, b, c, e, d);
        }
      }
    }
  }

 private:
  /// The letters are those of Avoided. Of the ways to name a configuration, the least stands for all.
  void complete(Point a, Point b, Point c, Point d, Point e) {
    for (const Point f : thirds_[{b, d}]) {
      if (f == a || f == c || f == e) continue;
      if (avoid_.pasch && a < std::min(b, f)) bar({{a, b, c}, {a, d, e}, {b, d, f}, {c, e, f}});
      if (!avoid_.mitre) continue;
      for (const Point g : thirds_[{c, e}]) {
        if (g != f && g != a && g != b && g != d && std::min(f, g) > std::min(d, e))
          bar({{a, f, g}, {a, b, c}, {a, d, e}, {b, d, f}, {c, e, g}});
      }
    }
  }

  void bar(std::initializer_list<Block> blocks) {
    constexpr std::size_t most_literals = 30'000'000;
    const std::size_t start = clauses_.size();
    for (const Block& block : blocks) {
      const Block sorted = make_block(block[0], block[1], block[2]);
      const auto entry = supplies_.find({sorted.begin(), sorted.end()});
      if (entry == supplies_.end()) return clauses_.resize(start);
      if (entry->second.given == 0) clauses_.push_back(-entry->second.variables[0]);
    }
    // Under a group, several of the blocks may have one variable.
    const auto first = clauses_.begin() + static_cast<std::ptrdiff_t>(start);
    std::sort(first, clauses_.end());
    clauses_.erase(std::unique(first, clauses_.end()), clauses_.end());
    clauses_.push_back(0);
    if (clauses_.size() > most_literals)
      throw Error("there are too many configurations to avoid for a clause each");
  }

  Avoided avoid_;
  const BlockSupplies& supplies_;
  std::vector<int>& clauses_;
  std::vector<std::vector<Pair>> through_;
  std::map<Pair, std::vector<Point>> thirds_;
};

}  // namespace

StructureClauses structure_clauses(const Question& question, const OpenHost& open, const BlockList& blocks,
                                   const Control& control) {
  StructureClauses out{static_cast<int>(blocks.size())};
  if (!question.has_rounds() && !question.avoid.any()) return out;
  BlockSupplies supplies;
  for (const auto& [block, times] : open.blocks()) supplies[block].given = times;
  for (int variable = 0; const auto base : blocks) {
    if (++variable % 1024 == 0) control.throw_if_stopped();
    for (const OpenHost::PointSet& block : open.orbit_of({base.begin(), base.end()}))
      supplies[block].variables.push_back(variable);
  }
  if (question.has_rounds()) add_round_sums(question, supplies, out, control);
  if (question.avoid.any()) ConfigurationBarrer(question, supplies, out.clauses).run(control);
  return out;
}

}  // namespace trigon::verifying
