// Checkpoints of version 1 depend on the order of this search, and its shards on the digests.
//
// Relabellings that commute with the prescribed automorphisms take solutions to solutions. That group, the
// centraliser, trims the top of the search, and the solutions are sorted first into its orbits, whose sizes
// give the double count, and then into classes under all relabellings.

#include "search/classify/constrained.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <unordered_map>

#include <trigon/verify.hpp>

#include "cover/walker.hpp"
#include "support/parallel.hpp"
#include "symmetry/labeller.hpp"
#include "triples/count/merger.hpp"
#include "triples/problem/problem.hpp"

namespace trigon::classifying {
namespace {

using labelling::Digest;

/// Whether some permutation of `extra` moves a point out of its orbit under `prescribed`.
bool joins_orbits(const std::vector<Permutation>& prescribed, const std::vector<Permutation>& extra,
                  int points) {
  std::vector<int> orbit_of(points);
  std::iota(orbit_of.begin(), orbit_of.end(), 0);
  const auto join = [&](const std::vector<Permutation>& maps) {
    bool joined = false;
    for (const Permutation& map : maps) {
      for (int x = 0; x < points; ++x) {
        const int from = orbit_of[x];
        const int to = orbit_of[map[x]];
        if (from != to) std::ranges::replace(orbit_of, from, to);
        joined |= from != to;
      }
    }
    return joined;
  };
  join(prescribed);
  return join(extra);
}

struct Labelled {
  Digest digest;
  AutomorphismGroup group;
};

Labelled label_commuting(const Design& design, const std::vector<Permutation>& commuting,
                         const Control& control) {
  labelling::Structure structure(design);
  structure.commuting = commuting;
  labelling::Labeller labeller;
  const labelling::Labelling& labelling = labeller.label(structure, control);
  return {digest_of(structure, labelling.labels), labelling.group};
}

/// Takes the solutions of the search, and passes on the first of each class.
class ClassSieve {
 public:
  ClassSieve(const Groups& groups, const std::vector<Permutation>& automorphisms, Shard shard,
             const ClassVisitor& visit, ClassifyState& totals, const Control& control)
      : groups_(groups),
        automorphisms_(automorphisms),
        shard_(shard),
        visit_(visit),
        totals_(totals),
        control_(control) {}

  /// Each design stands for `weight` solutions. Returns false if the visitor ended the run.
  bool sift(const std::vector<Design>& designs, const BigInt& weight) {
    std::vector<Labelled> orbits(designs.size());
    std::vector<Labelled> classes(designs.size());
    support::parallel_for(designs.size(), control_, [&](std::size_t i) {
      orbits[i] = label_commuting(designs[i], automorphisms_, control_);
      if (in_shard_.contains(orbits[i].digest)) return;
      classes[i] = automorphisms_.empty() ? orbits[i] : label_commuting(designs[i], {}, control_);
    });
    control_.throw_if_stopped();
    for (std::size_t i = 0; i < designs.size(); ++i) {
      const auto [entry, fresh] =
          in_shard_.try_emplace(orbits[i].digest, classes[i].digest.high % shard_.count == shard_.index);
      if (!entry->second) continue;
      totals_.expected += weight;
      if (!fresh) continue;
      totals_.labelled += centraliser_order() / orbits[i].group.order;
      if (!classes_.insert(classes[i].digest).second) continue;
      require_valid(designs[i], {.automorphisms = automorphisms_});
      ++totals_.classes;
      if (!visit_(designs[i], classes[i].group.order)) return false;
    }
    return true;
  }

 private:
  const BigInt& centraliser_order() {
    if (centraliser_order_ == 0) {
      centraliser_order_ = automorphisms_.empty()
                               ? relabelling_count(groups_.type())
                               : label_commuting({groups_, {}}, automorphisms_, control_).group.order;
    }
    return centraliser_order_;
  }

  const Groups& groups_;
  const std::vector<Permutation>& automorphisms_;
  Shard shard_;
  const ClassVisitor& visit_;
  ClassifyState& totals_;
  const Control& control_;
  BigInt centraliser_order_ = 0;
  /// For each orbit of the centraliser met so far, whether its class is this shard's.
  std::unordered_map<Digest, bool, labelling::DigestHash> in_shard_;
  labelling::DigestSet classes_;
};

}  // namespace

bool classify_constrained(const GroupType& type, const Constraints& constraints, Shard shard,
                          const ClassVisitor& visit, ClassifyState& totals,
                          const std::function<void()>& settled, const Control& control) {
  auto prepared = triples::prepare(type, constraints, triples::Rigour::thorough, control);
  if (!std::holds_alternative<triples::Problem>(prepared)) return true;
  triples::Problem& problem = std::get<triples::Problem>(prepared);
  const Groups groups(type);
  const std::vector<Permutation>& automorphisms = constraints.automorphisms;
  ClassSieve sieve(groups, automorphisms, shard, visit, totals, control);
  // Batches start small, so that the first designs of a slow search come out at once.
  const std::size_t largest_batch = type.points() > counting::max_leave_points ? 8 : 512;
  std::size_t batch_size = 1;
  // Visits the completions of problem.partial.
  const auto search = [&](const BigInt& weight) {
    cover::Walker walker(problem.make_tree(), {}, 0);
    for (bool more = true; more; batch_size = std::min(largest_batch, batch_size + 1)) {
      std::vector<Design> batch;
      while (more && batch.size() < batch_size) {
        more =
            walker.walk(std::numeric_limits<std::uint64_t>::max(), control) == cover::Walker::Event::solution;
        if (more) batch.push_back(problem.complete(problem.blocks_on(walker.path())));
      }
      if (!sieve.sift(batch, weight)) return false;
      settled();
    }
    return true;
  };
  if (type.points() > counting::max_leave_points) return search(1);

  const auto identify = [&](const std::vector<Block>& blocks, const counting::Leave&) {
    const Labelled labelled = label_commuting({groups, blocks}, automorphisms, control);
    return counting::Identity{labelled.digest,
                              !joins_orbits(automorphisms, labelled.group.generators, type.points())};
  };
  counting::Merger merger(groups, problem.partial.blocks, automorphisms, identify);
  for (auto starts = merger.next(control); !starts.empty(); starts = merger.next(control)) {
    for (counting::Start& start : starts) {
      // A pattern that is in no design stays so as blocks are added, so the first profile serves every start.
      problem.partial.blocks = std::move(start.blocks);
      sort_blocks(problem.partial.blocks);
      if (!automorphisms.empty()) {
        problem.cover = triples::make_orbit_cover(problem.partial, automorphisms, problem.profile,
                                                  std::numeric_limits<std::size_t>::max(), control);
      }
      if (!search(start.weight)) return false;
    }
  }
  return true;
}

}  // namespace trigon::classifying
