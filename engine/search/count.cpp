#include <trigon/count.hpp>

#include <algorithm>

#include <trigon/error.hpp>

#include "support/parallel.hpp"
#include "symmetry/labeller.hpp"
#include "triples/count/merger.hpp"
#include "triples/count/splitter.hpp"
#include "triples/kernel/completer.hpp"
#include "triples/problem/enumerate.hpp"
#include "triples/problem/problem.hpp"

namespace trigon {
namespace counting {
namespace {

/// Partial designs with isomorphic leaves have equally many completions, whatever their blocks.
Identity identify_leave(const Groups& groups, const std::vector<Block>& blocks, const Leave& leave,
                        const Control& control) {
  // Below this, a search costs little more than the labellings that might spare it.
  constexpr int least_bulk_to_merge = 205;
  labelling::Structure structure(groups);
  for (const Block& block : blocks) structure.close(block);
  // Points with the same partners can change places, so any order among them is as good as another. Fixing
  // one spares nauty from finding that out.
  for (int x = 0; x < groups.points(); ++x) {
    structure.colours[x] = 0;
    for (int y = 0; y < x; ++y)
      structure.colours[x] += static_cast<int>(leave.partners(y) == leave.partners(x));
  }
  thread_local labelling::Labeller labeller;
  return {digest_of(structure, labeller.label(structure, control).labels),
          leave.bulk() < least_bulk_to_merge};
}

/// Adds the weighted completions of `starts` to `total`. Throws Stopped.
void count_completions(const Groups& groups, const std::vector<Start>& starts, BigInt& total,
                       const Control& control) {
  struct Piece {
    Leave leave;
    const BigInt* weight;
  };
  std::size_t begun = 0;
  Splitter splitter;
  // Small pieces travel together, so that handing them to a thread costs little beside them.
  const auto draw = [&]() -> std::optional<std::vector<Piece>> {
    constexpr std::size_t pieces_per_job = 8;
    std::vector<Piece> pieces;
    pieces.reserve(pieces_per_job);
    while (pieces.size() < pieces_per_job) {
      if (const auto part = splitter.next(control)) {
        pieces.push_back({part->leave, &starts[begun - 1].weight});
      } else if (begun < starts.size()) {
        splitter = Splitter({Leave(groups, starts[begun++].blocks)}, unit_bulk);
      } else {
        break;
      }
    }
    return pieces.empty() ? std::nullopt : std::optional(std::move(pieces));
  };
  const auto work = [&](const std::vector<Piece>& pieces) {
    BigInt sum = 0;
    for (const Piece& piece : pieces) {
      const std::uint64_t found = thread_completer().complete(piece.leave, {}, control);
      sum += *piece.weight * found;
      control.advance(found);
    }
    return sum;
  };
  support::map_in_order(control, draw, work, [&](BigInt&& sum) {
    total += sum;
    return true;
  });
  control.throw_if_stopped();
}

void count_small_type(const CountParameters& parameters, BigInt& total, const Control& control) {
  auto prepared = triples::prepare(
      parameters.type, {.containing = parameters.containing},
      parameters.containing.empty() ? triples::Rigour::thorough : triples::Rigour::quick, control);
  if (!std::holds_alternative<triples::Problem>(prepared)) return;
  std::vector<Block>& given = std::get<triples::Problem>(prepared).partial.blocks;
  const Groups groups(smallest_first(parameters.type));
  const Permutation map = map_onto_runs(Groups(parameters.type), groups.type());
  for (Block& block : given) block = make_block(map[block[0]], map[block[1]], map[block[2]]);
  if (!parameters.use_symmetry) return count_completions(groups, {Start{std::move(given)}}, total, control);
  Merger merger(groups, std::move(given), {}, [&](const std::vector<Block>& blocks, const Leave& leave) {
    return identify_leave(groups, blocks, leave, control);
  });
  for (auto starts = merger.next(control); !starts.empty(); starts = merger.next(control)) {
    count_completions(groups, starts, total, control);
  }
}

}  // namespace
}  // namespace counting

CountResult count(const CountParameters& parameters, const Control& control) {
  CountResult result;
  control.begin_progress("designs visited");
  if (parameters.type.points() > counting::max_leave_points) {
    const auto tally = [&](Design&&) {
      ++result.labelled;
      control.advance();
      return true;
    };
    result.complete =
        triples::enumerate_designs(parameters.type, {.containing = parameters.containing}, tally, control);
    return result;
  }
  try {
    counting::count_small_type(parameters, result.labelled, control);
    result.complete = true;
  } catch (const Stopped&) {
    result.complete = false;
  }
  return result;
}

}  // namespace trigon
