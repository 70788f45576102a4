#include "search/avoid/pruning.hpp"

#include <algorithm>

#include "triples/avoid/sparse_completer.hpp"

namespace trigon::general {
namespace {

bool suits_sparse_completer(const Root& root) {
  const Question& question = root.space.question();
  return root.space.guard && question.points() <= counting::max_leave_points &&
         question.automorphisms.empty() && &root.problem == &root.space.translation.exact();
}

/// Null if the part has a configuration.
counting::SparseCompleter* start_sparse_completer(const Root& root, const cover::Part& part) {
  const Space& space = root.space;
  if (!OptionGuard(*space.guard).admits(part.taken)) return nullptr;
  std::vector<counting::PointSet> rows(space.question().points());
  for (std::uint32_t item = 0; item < part.covered.size(); ++item) {
    if (!part.lacks(root.problem, item)) continue;
    const auto [x, y] = space.translation.pairs().orbits()[item].first;
    rows[x] |= counting::only(y);
    rows[y] |= counting::only(x);
  }
  const auto with_blocks = [&](std::vector<Block> blocks, std::span<const std::uint32_t> options) {
    for (const std::uint32_t option : options)
      std::ranges::copy(space.blocks_of(option), blocks.emplace_back().begin());
    return blocks;
  };
  counting::SparseCompleter& completer = counting::thread_sparse_completer();
  completer.start(counting::Leave(rows), with_blocks({}, part.options),
                  with_blocks(space.translation.given().triples(), part.taken),
                  triples::possible_configurations(space.question()));
  return &completer;
}

}  // namespace

void narrow_by_avoiding(const Root& root, cover::Part& part) {
  if (!root.space.guard) return;
  OptionGuard guard = *root.space.guard;
  if (!guard.admits(part.taken)) part.options.clear();
  std::erase_if(part.options, [&](std::uint32_t option) { return guard.bars(option); });
}

std::optional<std::uint64_t> complete_avoiding(const Root& root, const cover::Part& part,
                                               const cover::Enumerator::Visitor& visit,
                                               const Control& control) {
  if (!suits_sparse_completer(root)) return std::nullopt;
  counting::SparseCompleter* const completer = start_sparse_completer(root, part);
  if (completer == nullptr) return 0;
  std::vector<std::uint32_t> more;
  const auto pass_on = [&](std::span<const Block> blocks) {
    more.clear();
    for (const Block& block : blocks) more.push_back(root.space.option_of(block));
    visit(more);
  };
  return completer->complete(visit ? counting::SparseCompleter::Visitor(pass_on) : nullptr, control);
}

std::optional<double> estimate_avoiding(const Root& root, const cover::Part& part, double enough) {
  if (!suits_sparse_completer(root)) return std::nullopt;
  counting::SparseCompleter* const completer = start_sparse_completer(root, part);
  return completer != nullptr ? completer->estimate(enough) : 0;
}

}  // namespace trigon::general
