// The definition of a design that answers a question, checked pair by pair.

#include <algorithm>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/error.hpp>
#include <trigon/permutation.hpp>
#include <trigon/verify_general.hpp>

#include "verify/fault_lines.hpp"
#include "verify/general/structure.hpp"

namespace trigon {
namespace {

/// The sound blocks, sorted. The others are added to `malformed`.
BlockList sound_blocks(const Question& question, const BlockList& blocks,
                       Faults<std::vector<Point>>& malformed) {
  const auto is_sound = [&](std::span<const Point> block) {
    return std::ssize(block) == question.block_size && block.back() < question.points() &&
           std::ranges::adjacent_find(block) == block.end();
  };
  BlockList sorted = blocks;
  sorted.sort();
  const std::uint64_t before = malformed.count;
  for (const auto block : sorted) {
    if (!is_sound(block)) malformed.add({block.begin(), block.end()});
  }
  if (malformed.count == before) return sorted;
  BlockList sound(sorted.block_size());
  for (const auto block : sorted) {
    if (is_sound(block)) sound.push_back(block);
  }
  return sound;
}

/// Counts the pairs of one point at a time, so that it needs no table of all the pairs.
void count_pairs_by_point(const Question& question, const BlockList& blocks, GeneralFaults& faults) {
  const int points = question.points();
  const std::size_t size = blocks.block_size();
  // The later points of the blocks through x end at ends[x], where those of x + 1 begin.
  std::vector<std::size_t> ends(points + 1, 0);
  for (const auto block : blocks) {
    for (std::size_t i = 0; i < size; ++i) ends[block[i] + 1] += size - 1 - i;
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<Point> later(ends.back());
  for (const auto block : blocks) {
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t j = i + 1; j < size; ++j) later[ends[block[i]]++] = block[j];
    }
  }
  std::vector<int> lacking(points);
  std::size_t next = 0;
  for (int x = 0; x < points; ++x) {
    question.host.fill_row(x, lacking);
    while (next < ends[x]) --lacking[later[next++]];
    for (int y = x + 1; y < points; ++y) {
      if (lacking[y] == 0) continue;
      const Pair pair{static_cast<Point>(x), static_cast<Point>(y)};
      if (lacking[y] > 0) {
        if (question.role != Role::packing) faults.pairs_too_seldom.add(pair);
      } else if (question.host.multiplicity(x, y) == 0) {
        faults.pairs_outside_host.add(pair);
      } else if (question.role != Role::covering) {
        faults.pairs_too_often.add(pair);
      }
    }
  }
}

void find_missing_given(const Question& question, const BlockList& blocks, GeneralFaults& faults) {
  std::size_t next = 0;
  for (const auto given : sound_blocks(question, question.containing, faults.missing_given_blocks)) {
    while (next < blocks.size() && std::ranges::lexicographical_compare(blocks[next], given)) ++next;
    if (next < blocks.size() && std::ranges::equal(blocks[next], given)) {
      ++next;
    } else {
      faults.missing_given_blocks.add({given.begin(), given.end()});
    }
  }
}

bool preserves_host(const Permutation& map, const Host& host) {
  Permutation identity(host.points());
  std::iota(identity.begin(), identity.end(), Point{0});
  Permutation images = map;
  std::ranges::sort(images);
  return images == identity && host.relabelled(map) == host;
}

bool preserves_rounds(const Permutation& map, GeneralDesign design) {
  design.sort();
  return design.relabelled(map).rounds == design.rounds;
}

/// Whether the configurations of Avoided have a meaning.
bool has_linear_triples(const Question& question) {
  return question.block_size == 3 && question.role != Role::covering &&
         question.host.largest_multiplicity() <= 1;
}

std::string describe_round(const GeneralFaults::BrokenRound& round, std::span<const std::string> names) {
  std::vector<std::string> parts;
  const auto list = [&](const std::vector<Point>& points, std::string_view fault) {
    Faults<Point> kind;
    for (const Point point : points) kind.add(point);
    verifying::add_fault_line(parts, kind, "point", fault, names);
  };
  list(round.repeated, "more than once");
  list(round.missing, "missing");
  if (parts.empty()) parts.emplace_back("no block, or points of the group that it should leave out");
  return fmt::format("round {} has {}", round.index + 1, fmt::join(parts, "; and "));
}

}  // namespace

GeneralFaults verify_design(const GeneralDesign& design) {
  const Question& question = design.question;
  GeneralFaults faults;
  const BlockList blocks = sound_blocks(question, design.blocks, faults.malformed_blocks);
  count_pairs_by_point(question, blocks, faults);
  for (std::size_t i = 1; question.simple && i < blocks.size(); ++i) {
    if (std::ranges::equal(blocks[i], blocks[i - 1]) &&
        (i == 1 || !std::ranges::equal(blocks[i], blocks[i - 2])))
      faults.repeated_blocks.add({blocks[i].begin(), blocks[i].end()});
  }
  if (!question.containing.empty()) find_missing_given(question, blocks, faults);
  const bool sound = faults.malformed_blocks.count == 0;
  if (question.has_rounds() && sound) verifying::check_rounds(design, faults);
  if (question.avoid.any() && has_linear_triples(question) && faults.valid_as_partial())
    verifying::check_avoided(design, faults);
  const bool in_rounds = question.has_rounds() && sound && faults.misplaced_blocks == 0;
  for (const Permutation& map : question.automorphisms) {
    if (!preserves_host(map, question.host) || blocks.relabelled(map) != blocks ||
        (in_rounds && !preserves_rounds(map, design)))
      ++faults.broken_automorphisms;
  }
  if (design.bound) {
    const auto count = static_cast<std::int64_t>(design.blocks.size());
    faults.beats_bound = question.role == Role::covering ? count < *design.bound : count > *design.bound;
  }
  return faults;
}

std::vector<std::string> GeneralFaults::describe(std::span<const std::string> names) const {
  std::vector<std::string> lines;
  const auto report = [&](const auto& kind, std::string_view noun, std::string_view fault) {
    verifying::add_fault_line(lines, kind, noun, fault, names);
  };
  report(malformed_blocks, "block", "of the wrong size, or with a point twice or out of range");
  report(repeated_blocks, "block", "repeated");
  report(pairs_outside_host, "pair", "inside a group or not in the graph");
  report(pairs_too_often, "pair", "in too many blocks");
  report(pairs_too_seldom, "pair", "in too few blocks");
  report(missing_given_blocks, "given block", "missing");
  report(pasch_configurations, "Pasch configuration", "present");
  report(mitres, "mitre", "present");
  if (misplaced_blocks > 0) {
    lines.push_back(fmt::format("{} {} not in exactly one round", misplaced_blocks,
                                misplaced_blocks == 1 ? "block is" : "blocks are"));
  }
  for (const BrokenRound& round : broken_rounds.listed) lines.push_back(describe_round(round, names));
  if (broken_automorphisms > 0)
    lines.push_back(fmt::format("it lacks {} of the prescribed automorphisms", broken_automorphisms));
  if (beats_bound) lines.emplace_back("its own number of blocks contradicts its bound");
  return lines;
}

void require_answers(const GeneralDesign& design) {
  const GeneralFaults faults = verify_design(design);
  if (faults.valid()) return;
  throw InternalError(
      fmt::format("a {} failed verification: {}", design.question.to_string(), faults.describe().front()));
}

void require_well_formed(const Question& question) {
  if (question.block_size < 2 || question.block_size > max_points)
    throw Error(fmt::format("the block size must be from 2 to {}, not {}", max_points, question.block_size));
  if (question.resolution == Resolution::frame && question.host.groups() == nullptr)
    throw Error("each round of a frame leaves out a group, so it needs a type and not a graph");
  if (question.avoid.any() && !has_linear_triples(question))
    throw Error("Pasch configurations and mitres are avoided only by triples that have no pair twice");
  for (const Permutation& map : question.automorphisms) {
    if (question.host.groups() != nullptr) require_preserves(map, *question.host.groups());
    if (!preserves_host(map, question.host))
      throw Error(fmt::format("a prescribed map is not an automorphism of {}", question.host.to_string()));
  }
  if (question.containing.empty()) return;
  GeneralFaults faults = verify_design(
      {{question.host, question.block_size, question.role, question.simple}, question.containing});
  if (faults.valid_as_partial()) return;
  faults.pairs_too_seldom = {};
  throw Error(fmt::format("the given blocks are not part of a {}: {}", question.to_string(),
                          fmt::join(faults.describe(), "; ")));
}

}  // namespace trigon
