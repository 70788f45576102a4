#include "triples/problem/problem.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/error.hpp>
#include <trigon/permutation.hpp>
#include <trigon/verify.hpp>

#include "triples/problem/triangle_tree.hpp"

namespace trigon::triples {
namespace {

std::optional<Certificate> refute_by_arithmetic(const GroupType& type) {
  if (std::ranges::any_of(type.sizes(), [&](int size) { return (type.points() - size) % 2 != 0; })) {
    return Certificate{Rule::parity};
  }
  if (type.cross_pairs() % 3 != 0) return Certificate{Rule::divisibility};
  return std::nullopt;
}

/// Throws Error unless the given blocks are a partial design of the type.
Design given_design(const GroupType& type, const std::vector<Block>& containing) {
  Design given{Groups(type), containing};
  if (containing.empty()) return given;
  sort_blocks(given.blocks);
  given.blocks.erase(std::unique(given.blocks.begin(), given.blocks.end()), given.blocks.end());
  DesignFaults faults = verify(given);
  if (faults.valid_as_partial()) return given;
  faults.missing_pairs = {};
  faults.points_in_no_block = {};
  throw Error(fmt::format("the given blocks are not a partial design of type {}: {}", type.to_string(),
                          fmt::join(describe(faults), "; ")));
}

void add_exact_cover(Problem& problem, const Control& control) {
  constexpr std::size_t max_orbits = 30'000'000;
  // A partial design can do without the list, which helps only where few triples are open.
  constexpr double max_open_triples = 500'000;
  if (problem.generators.empty() && problem.profile.open_triples > max_open_triples) return;
  problem.cover = make_orbit_cover(problem.partial, problem.generators, problem.profile, max_orbits, control);
  if (!problem.cover) {
    throw Error(fmt::format(
        "the search passes the limit of {} orbits of triples; a larger automorphism group has fewer",
        max_orbits));
  }
}

}  // namespace

std::unique_ptr<cover::SearchTree> Problem::make_tree() const {
  return generators.empty() ? make_triangle_tree(partial, profile) : cover::make_option_tree(*cover);
}

std::vector<Block> Problem::blocks_on(std::span<const cover::Choice> path) const {
  if (!generators.empty()) return blocks_of(path);
  std::vector<Block> blocks(path.size());
  std::ranges::transform(path, blocks.begin(), triangle_of);
  return blocks;
}

std::vector<Block> Problem::blocks_of(std::span<const cover::Choice> options) const {
  std::vector<Block> blocks(options.size());
  std::ranges::transform(options, blocks.begin(),
                         [&](cover::Choice option) { return cover->blocks[option]; });
  return blocks;
}

Design Problem::complete(std::vector<Block> blocks) const {
  blocks.insert(blocks.end(), partial.blocks.begin(), partial.blocks.end());
  if (!generators.empty()) blocks = close_under(generators, blocks, partial.points()).value();
  sort_blocks(blocks);
  return {partial.groups, std::move(blocks)};
}

std::variant<Problem, Certificate> prepare(const GroupType& type, const Constraints& constraints,
                                           Rigour rigour, const Control& control) {
  Design partial = given_design(type, constraints.containing);
  for (const Permutation& map : constraints.automorphisms) require_preserves(map, partial.groups);
  if (auto certificate = refute_by_arithmetic(type)) return *certificate;
  // The type alone comes first, since a proof for it says the most.
  auto analysis = analyse({partial.groups, {}}, rigour, control);
  if (!partial.blocks.empty() && std::holds_alternative<Profile>(analysis)) {
    auto closed = close_under(constraints.automorphisms, partial.blocks, type.points());
    if (!closed) return Certificate{Rule::exhaustion};
    partial.blocks = std::move(*closed);
    analysis = analyse(partial, rigour, control);
  }
  if (auto* certificate = std::get_if<Certificate>(&analysis)) return std::move(*certificate);
  Problem problem{std::move(partial), constraints.automorphisms, std::get<Profile>(std::move(analysis))};
  if (!constraints.empty()) add_exact_cover(problem, control);
  return problem;
}

}  // namespace trigon::triples
