// The definition of a 3-GDD, checked pair by pair. Nothing here is shared with a search.

#include <algorithm>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/verify.hpp>

#include "verify/fault_lines.hpp"

namespace trigon {
namespace {

/// A set of pairs x < y, one bit each.
class PairSet {
 public:
  explicit PairSet(int points) : stride_((points + 63) / 64), words_(stride_ * points, 0) {}

  [[nodiscard]] bool contains(int x, int y) const {
    return (words_[x * stride_ + y / 64] >> (y % 64) & 1) != 0;
  }
  /// False if the pair was there already.
  bool insert(int x, int y) {
    const bool fresh = !contains(x, y);
    words_[x * stride_ + y / 64] |= std::uint64_t{1} << (y % 64);
    return fresh;
  }

 private:
  std::size_t stride_;
  std::vector<std::uint64_t> words_;
};

void find_gaps(const Groups& groups, const PairSet& covered, DesignFaults& faults) {
  std::vector<bool> used(groups.points(), false);
  for (int x = 0; x < groups.points(); ++x) {
    for (int y = x + 1; y < groups.points(); ++y) {
      if (covered.contains(x, y)) {
        used[x] = used[y] = true;
      } else if (groups.group_of(x) != groups.group_of(y)) {
        faults.missing_pairs.add({static_cast<Point>(x), static_cast<Point>(y)});
      }
    }
    if (!used[x]) faults.points_in_no_block.add(static_cast<Point>(x));
  }
}

bool meets(const Design& design, const Constraints& constraints) {
  std::vector<Block> blocks = design.blocks;
  sort_blocks(blocks);
  const auto has = [&](int x, int y, int z) {
    return std::ranges::binary_search(blocks, make_block(x, y, z));
  };
  return std::ranges::all_of(constraints.containing, [&](const Block& b) { return has(b[0], b[1], b[2]); }) &&
         std::ranges::all_of(constraints.automorphisms, [&](const Permutation& map) {
           return std::ranges::all_of(blocks,
                                      [&](const Block& b) { return has(map[b[0]], map[b[1]], map[b[2]]); });
         });
}

}  // namespace

DesignFaults verify(const Design& design) {
  const Groups& groups = design.groups;
  DesignFaults faults;
  PairSet covered(groups.points());
  std::optional<PairSet> repeated;
  std::int64_t cross_pairs_covered = 0;
  const auto report = [&](Point x, Point y, bool fresh) {
    if (fresh) return faults.pairs_inside_groups.add({x, y});
    if (!repeated) repeated.emplace(groups.points());
    if (repeated->insert(x, y)) faults.repeated_pairs.add({x, y});
  };
  const auto cover = [&](Point x, Point y) __attribute__((always_inline)) {
    const bool fresh = covered.insert(x, y);
    if (fresh && groups.group_of(x) != groups.group_of(y)) [[likely]] {
      ++cross_pairs_covered;
    } else {
      report(x, y, fresh);
    }
  };
  for (const Block& block : design.blocks) {
    const auto [x, y, z] = make_block(block[0], block[1], block[2]);
    if (x == y || y == z || z >= groups.points()) {
      faults.malformed_blocks.add(block);
      continue;
    }
    cover(x, y);
    cover(x, z);
    cover(y, z);
  }
  if (cross_pairs_covered != groups.type().cross_pairs()) find_gaps(groups, covered, faults);
  return faults;
}

std::vector<std::string> describe(const DesignFaults& faults, std::span<const std::string> names) {
  std::vector<std::string> lines;
  const auto report = [&](const auto& kind, std::string_view noun, std::string_view fault) {
    verifying::add_fault_line(lines, kind, noun, fault, names);
  };
  report(faults.malformed_blocks, "block", "with a point twice or out of range");
  report(faults.repeated_pairs, "pair", "repeated");
  report(faults.pairs_inside_groups, "pair", "inside a group");
  report(faults.missing_pairs, "pair", "missing");
  report(faults.points_in_no_block, "point", "in no block");
  return lines;
}

void require_valid(const Design& design, const Constraints& constraints) {
  for (const Permutation& map : constraints.automorphisms) {
    if (std::ssize(map) != design.points())
      throw Error(fmt::format("an automorphism must be a permutation of the {} points", design.points()));
  }
  const DesignFaults faults = verify(design);
  if (faults.valid() && (constraints.empty() || meets(design, constraints))) return;
  throw InternalError(fmt::format("a design of type {} failed verification: {}", design.type().to_string(),
                                  faults.valid() ? "it breaks its constraints" : describe(faults).front()));
}

}  // namespace trigon
