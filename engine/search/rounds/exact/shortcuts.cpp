#include "search/rounds/exact/shortcuts.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "search/rounds/exact/parallel_classes.hpp"
#include "search/rounds/exact/round_problem.hpp"
#include "symmetry/general/hyper_labeller.hpp"
#include "symmetry/group/stabilisers.hpp"

namespace trigon::resolving {
namespace {

using symmetry::product;

/// What it takes to set up a problem on the blocks of a table.
std::uint64_t setting_up(const BlockTable& table) {
  return 2000 + 100 * table.blocks.flat().size();
}

/// Offers classes until the lister or the work runs out.
void offer_classes(ClassLister& lister, RoundProblem& rounds, std::uint64_t& work, const Control& control) {
  while (!rounds.full()) {
    const std::optional<Round> round = lister.next(work, control);
    if (!round) return;
    pay(work, rounds.offer(*round));
  }
}

/// An unlucky early choice can hold a walk for ever, so it has several.
std::optional<RoundList> solve_briefly(const RoundProblem& rounds, int walks, support::Random& random,
                                       std::uint64_t& work, const Control& control) {
  PaidWalk walk(rounds.problem(), random.next());
  for (; walks > 0; --walks) {
    std::uint64_t share = work / walks;
    work -= share;
    const PaidWalk::Event event = walk.next(share, control);
    work += share;
    if (event == PaidWalk::Event::solution) return rounds.rounds(walk.options());
    if (event == PaidWalk::Event::exhausted) break;
    walk.restart(random.next());
  }
  return std::nullopt;
}

Permutation power_of(const Permutation& map, std::uint64_t exponent) {
  Permutation result = symmetry::identity(static_cast<int>(map.size()));
  for (Permutation square = map; exponent > 0; exponent /= 2, square = product(square, square)) {
    if (exponent % 2 != 0) result = product(result, square);
  }
  return result;
}

/// The first power of a map, and those that take some cycle of it, or part of one, back to its start.
std::vector<std::uint64_t> useful_exponents(const Permutation& map) {
  std::set<std::uint64_t> exponents{1};
  std::vector<bool> seen(map.size(), false);
  for (std::size_t start = 0; start < map.size(); ++start) {
    std::uint64_t length = 0;
    for (std::size_t x = start; !seen[x]; x = map[x], ++length) seen[x] = true;
    for (std::uint64_t part = 2; part <= length; ++part) {
      if (length % part == 0) exponents.insert(part);
    }
  }
  std::erase_if(exponents, [&](std::uint64_t exponent) {
    return exponent > 1 && std::ranges::is_sorted(power_of(map, exponent));
  });
  return {exponents.begin(), exponents.end()};
}

/// A random commutator of commutators, to that depth. Those lie in small normal subgroups, such as
/// translations, which random elements seldom meet.
Permutation draw_element(std::vector<Permutation> steps, int depth, support::Random& random) {
  if (depth > 0) {
    const Permutation first = draw_element(steps, depth - 1, random);
    const Permutation second = draw_element(steps, depth - 1, random);
    const Permutation commutator = product(product(first, second), inverse(product(second, first)));
    return std::ranges::is_sorted(commutator) ? first : commutator;
  }
  steps.push_back(symmetry::identity(static_cast<int>(steps[0].size())));
  const auto count = static_cast<std::uint32_t>(steps.size());
  Permutation element = steps.back();
  for (std::uint32_t stirs = 30 + 4 * count; stirs > 0; --stirs) {
    const std::uint32_t first = random.below(count);
    steps[first] = product(steps[first], steps[(first + 1 + random.below(count - 1)) % count]);
    if (random.below(2) == 0) element = product(element, steps[first]);
  }
  return element;
}

}  // namespace

std::optional<RoundList> resolve_by_descent(const BlockTable& table, support::Random random,
                                            std::uint64_t work, const Control& control) {
  std::vector<int> left = table.copies;
  RoundList taken;
  // A long search for one round means that the end is near, and a long list that it is not.
  const std::uint64_t for_a_list = work / 32;
  for (bool descending = true; work > 0;) {
    std::uint64_t share = for_a_list;
    if (descending) {
      std::optional<Round> round = ClassLister(table, left, {}, random.next()).next(share, control);
      pay(work, for_a_list - share + setting_up(table) / 4);
      descending = round.has_value();
      if (!round) continue;
      for (const std::uint32_t block : *round) --left[block];
      taken.push_back(std::move(*round));
      if (std::ranges::max(left) == 0) return taken;
      continue;
    }
    if (taken.empty()) break;
    for (const std::uint32_t block : taken.back()) ++left[block];
    taken.pop_back();
    ClassLister lister(table, left, {}, random.next());
    RoundProblem rest(table, left, {});
    offer_classes(lister, rest, share, control);
    pay(work, for_a_list - share + setting_up(table));
    descending = !lister.finished();
    if (descending) continue;
    if (const std::optional<RoundList> found = solve_briefly(rest, 1, random, work, control)) {
      taken.insert(taken.end(), found->begin(), found->end());
      return taken;
    }
  }
  return std::nullopt;
}

SymmetricShortcut::SymmetricShortcut(const BlockTable& table, const Control& control) : table_(table) {
  const Host host = table.question.host.simplified();
  labelling::Hypergraph graph(host);
  for (std::size_t block = 0; block < table.copies.size(); ++block) {
    for (int copy = 0; copy < table.copies[block]; ++copy)
      graph.add(table.blocks[block], labelling::Hypergraph::block);
  }
  labelling::HyperLabeller labeller;
  const auto group_of = [&](const labelling::Hypergraph& marked) {
    return labeller.label(marked, labelling::HyperLabeller::Effort::whole_design, control).group;
  };
  whole_ = group_of(graph);
  if (!applies()) return;
  labelling::Hypergraph marked = graph;
  for (const Point x : table.blocks[0]) marked.mark(x, 0);
  fixing_block_ = group_of(marked).generators;
  if (host.groups() == nullptr || host.groups()->type().group_count() != table.question.block_size) return;
  for (int x = 0; x < host.points(); ++x) {
    const int group = host.groups()->group_of(x);
    graph.mark(x, group == 0 ? host.points() + x : group);
  }
  fixing_group_ = group_of(graph).generators;
}

SymmetricShortcut::Generators SymmetricShortcut::draw_group(std::size_t index,
                                                            support::Random& random) const {
  if (index == 0) return whole_.generators;
  if (!table_.question.automorphisms.empty()) return table_.question.automorphisms;
  if (index % 3 == 1 && !fixing_group_.empty()) return fixing_group_;
  Generators group;
  for (int more = random.below(4) == 0 ? 2 : 1; more > 0; --more) {
    const Permutation element =
        draw_element(whole_.generators, static_cast<int>(random.below(6) % 4 % 3), random);
    const std::vector<std::uint64_t> exponents = useful_exponents(element);
    const auto choices = static_cast<std::uint32_t>(exponents.size());
    group.push_back(power_of(element, exponents[std::min(random.below(choices), random.below(choices))]));
  }
  return group;
}

std::optional<RoundList> SymmetricShortcut::attempt(std::size_t index, std::span<const Round> classes,
                                                    bool all, support::Random random, std::uint64_t work,
                                                    const Control& control) const {
  constexpr std::size_t most_base_rounds = 4;
  const Generators group = draw_group(index, random);
  RoundProblem rounds(table_, table_.copies, group);
  // A sample of all the classes seldom holds a whole resolution.
  std::uint64_t for_listed = all ? work / 2 : work / 16;
  work -= for_listed;
  for (; !classes.empty() && for_listed > 0 && !rounds.full(); classes = classes.subspan(1)) {
    if (classes.size() % 256 == 0) control.throw_if_stopped();
    pay(for_listed, rounds.offer(classes.front()));
  }
  work += for_listed;
  if (all && classes.empty()) return solve_briefly(rounds, 2, random, work, control);
  // A round in a short orbit is fixed by a subgroup, and such classes are few.
  std::set<Generators> subgroups{group};
  if (index == 0 && !fixing_block_.empty()) subgroups.insert(fixing_block_);
  for (const Permutation& map : {group[0], group.size() > 1 ? draw_element(group, 0, random) : group[0]}) {
    for (const std::uint64_t exponent : useful_exponents(map)) subgroups.insert({power_of(map, exponent)});
  }
  const std::uint64_t for_each = work / 3 / subgroups.size();
  for (const Generators& fixing : subgroups) {
    std::uint64_t share = for_each;
    ClassLister lister(table_, table_.copies, fixing, random.next());
    offer_classes(lister, rounds, share, control);
    pay(work, for_each - share);
  }
  const std::vector<std::int64_t> counts = count_rounds(table_.question).rounds;
  const auto total = static_cast<std::size_t>(std::accumulate(counts.begin(), counts.end(), std::int64_t{0}));
  const symmetry::Elements elements(group, table_.question.points(), total + 1);
  // Short orbits alone come first. Then each number of full orbits has half of the work that is left, the
  // most first. Many of those would only be a colouring of the blocks, which does not end.
  std::uint64_t for_short = work / 4;
  work -= for_short;
  if (auto found = solve_briefly(rounds, 2, random, for_short, control)) return found;
  work += for_short;
  const std::size_t most = total / elements.size();
  for (std::size_t bases = most > most_base_rounds ? 1 : most; bases > 0; --bases, work /= 2) {
    RoundProblem with_bases = rounds;
    for (std::size_t i = 0; i < bases; ++i) with_bases.add_base_round(elements);
    std::uint64_t share = work / 2;
    const int walks = 1 + static_cast<int>(share / (32 * setting_up(table_)));
    if (auto found = solve_briefly(with_bases, walks, random, share, control)) return found;
    work += 2 * share;
  }
  return std::nullopt;
}

}  // namespace trigon::resolving
