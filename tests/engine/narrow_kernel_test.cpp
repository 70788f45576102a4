#include "triples/kernel/narrow.hpp"

#include <algorithm>
#include <bit>
#include <memory>
#include <tuple>
#include <vector>

#include <catch2/catch.hpp>

#include "support/instruction_sets.hpp"
#include "support/random.hpp"

namespace trigon::test {
namespace {

using counting::AllowedThirds;
using counting::Level;
using counting::narrow_points;
using counting::NarrowRows;

/// A subgraph of `host` that keeps each pair with a chance of so many eighths, and keeps at least one.
NarrowRows random_subgraph(const NarrowRows& host, std::uint32_t eighths, support::Random& random) {
  NarrowRows rows{};
  for (int x = 0; x < narrow_points; ++x) {
    for (int y = x + 1; y < narrow_points; ++y) {
      if ((host[x] >> y & 1) == 0 || random.below(8) >= eighths) continue;
      rows[x] |= counting::narrow_singles[y];
      rows[y] |= counting::narrow_singles[x];
    }
  }
  return rows == NarrowRows{} ? host : rows;
}

void allow_at_random(AllowedThirds& allowed, bool all, support::Random& random) {
  for (int x = 0; x < narrow_points; ++x) {
    for (int y = x + 1; y < narrow_points; ++y) {
      const std::uint64_t bits = random.next();
      allowed.by_pair[x][y] = allowed.by_pair[y][x] =
          all ? 0xffff : static_cast<std::uint16_t>(bits | bits >> 16);
    }
  }
  for (int shift = 0; shift < narrow_points / 2; ++shift) {
    for (int x = 0; x < narrow_points; ++x)
      allowed.by_shift[shift][x] = allowed.by_pair[x][(x + shift + 1) % narrow_points];
  }
  allowed.tabulated = false;
}

/// A parent, a block, and what that leaves.
using NarrowChild = std::tuple<int, unsigned, NarrowRows>;

/// The plain twin of both steps. Returns the pair and its thirds.
std::pair<unsigned, unsigned> branch_plainly(const Level& level, int index, const AllowedThirds& allowed,
                                             std::vector<NarrowChild>& children) {
  const NarrowRows& rows = level.leaves[index];
  unsigned pair = 0;
  unsigned fewest = ~0U;
  for (int x = 0; x < narrow_points; ++x) {
    for (int y = x + 1; y < narrow_points; ++y) {
      const unsigned thirds = rows[x] & rows[y] & allowed.by_pair[x][y];
      if ((rows[x] >> y & 1) == 0 || std::popcount(thirds) >= std::popcount(fewest)) continue;
      pair = 1U << x | 1U << y;
      fewest = thirds;
    }
  }
  for (int z = 0; z < narrow_points; ++z) {
    if ((fewest >> z & 1) == 0) continue;
    const unsigned block = pair | 1U << z;
    NarrowRows rest = rows;
    for (int x = 0; x < narrow_points; ++x) {
      if ((block >> x & 1) != 0) rest[x] &= static_cast<std::uint16_t>(~block);
    }
    children.emplace_back(index, block, rest);
  }
  return {pair, fewest};
}

void compare_steps(Level& level, const AllowedThirds& allowed) {
  const counting::NarrowKernel kernel = counting::best_narrow_kernel();
  kernel.choose(level, allowed);
  std::vector<NarrowChild> plain;
  int wrong_choices = 0;
  for (int i = 0; i < level.size; ++i) {
    const auto [pair, thirds] = branch_plainly(level, i, allowed, plain);
    wrong_choices += static_cast<int>(level.pairs[i] != pair || level.thirds[i] != thirds);
  }
  REQUIRE(wrong_choices == 0);
  std::vector<NarrowChild> tuned;
  const auto below = std::make_unique<Level>();
  for (int next = 0; next < level.size;) {
    next = kernel.expand(level, next, *below);
    REQUIRE(below->size < Level::capacity + narrow_points);
    for (int i = 0; i < below->size; ++i)
      tuned.emplace_back(below->parents[i], below->blocks[i], below->leaves[i]);
  }
  CHECK((tuned == plain));
}

/// The sizes lie on both sides of each point where a kernel changes its stride. The leaves range from nearly
/// empty to complete, so a pair has from no thirds to 14.
void check_random_batches(InstructionSet path) {
  const support::InstructionCap cap(path);
  support::Random random(1);
  NarrowRows complete;
  for (int x = 0; x < narrow_points; ++x)
    complete[x] = static_cast<std::uint16_t>(~counting::narrow_singles[x]);
  const auto level = std::make_unique<Level>();
  const auto allowed = std::make_unique<AllowedThirds>();
  for (const int size : {1, 7, 9, 10, 32, 33, 41, 42, 64, 74, 131, Level::capacity + 13}) {
    for (const auto& [host_eighths, least_eighths] : {std::pair{8U, 6U}, {6U, 7U}, {7U, 1U}, {1U, 1U}}) {
      CAPTURE(size, host_eighths);
      const NarrowRows host = random_subgraph(complete, host_eighths, random);
      allow_at_random(*allowed, random.below(2) == 0, random);
      level->size = size;
      for (int i = 0; i < size; ++i)
        level->leaves[i] = random_subgraph(host, least_eighths + random.below(9 - least_eighths), random);
      compare_steps(*level, *allowed);
    }
  }
}

}  // namespace

TEST_CASE("the portable narrow kernel agrees with its plain twin on random batches") {
  check_random_batches(InstructionSet::baseline);
}

TEST_CASE("the AVX2 narrow kernel agrees with its plain twin on random batches") {
  if (can_run(InstructionSet::avx2)) check_random_batches(InstructionSet::avx2);
}

TEST_CASE("the AVX-512 narrow kernel agrees with its plain twin on random batches") {
  if (can_run(InstructionSet::avx512)) check_random_batches(InstructionSet::avx512);
}

}  // namespace trigon::test
